package energy.lookahead.internal.optimiser.window;

import energy.lookahead.internal.core.markets.Headroom;
import energy.lookahead.internal.core.sites.Meter;
import energy.lookahead.internal.optimiser.model.BatteryModel;
import energy.lookahead.internal.optimiser.model.CycleLimit;
import java.util.Arrays;

/**
 * What a {@link Window} allows in each product, with none of its offers sold. A battery may have drifted or broken
 * down since it sold a reserve, so a bound that is out of reach is relaxed to a path that heads for it as fast as it may.
 */
final class Bounds {
    final Headroom[] held;
    final double[] lowestMovesMwh;
    final double[] highestMovesMwh;
    final double[] floorsMwh;
    final double[] ceilingsMwh;

    /** The levels after each product from which all later bounds stay within reach. */
    final double[] safeFloorsMwh;

    final double[] safeCeilingsMwh;

    /** The level after each product on the path that moves least. It keeps every bound. */
    final double[] pathMwh;

    /** So many products are firm. What they draw is already taken from the budgets. */
    final int firm;

    final int[] dayEnds;
    final double[] budgetsMwh;

    /** What the window ends above this counts as drawn on its last day. */
    final double keptMwh;

    /** What later bounds leave of the first day's budget for the first product. */
    double spareDrawMwh;

    /** The highest level after the first product from which that budget still keeps them. */
    double drawableMwh;

    private final Commitments bound;
    private final Window window;
    private final BatteryModel storage;
    private final boolean restricted;
    final int[] ends;

    /** What an earlier plan leaves of the first interval's flows. A negative limit forces a flow the other way. */
    private double firstExportMwh = Double.POSITIVE_INFINITY;

    private double firstImportMwh = Double.POSITIVE_INFINITY;

    Bounds(Window window) {
        this.window = window;
        bound = window.trading().bound();
        restricted = window.outlook().site().restrictsTheBattery();
        storage = window.storage();
        ends = window.productEnds();
        held = new Headroom[ends.length];
        lowestMovesMwh = new double[ends.length];
        highestMovesMwh = new double[ends.length];
        floorsMwh = new double[ends.length];
        ceilingsMwh = new double[ends.length];
        safeFloorsMwh = new double[ends.length];
        safeCeilingsMwh = new double[ends.length];
        pathMwh = new double[ends.length];
        firm = productsBefore(bound.firmSteps());
        CycleLimit cycles = window.cycles();
        dayEnds = cycles == null
                ? new int[] {ends.length}
                : Arrays.stream(cycles.dayEnds()).map(this::productsBefore).toArray();
        budgetsMwh = cycles == null
                ? new double[] {Double.POSITIVE_INFINITY}
                : cycles.budgetsMwh().clone();
        double wantedKeptMwh =
                cycles == null ? Double.POSITIVE_INFINITY : cycles.endCeilingMwh() - budgetsMwh[budgetsMwh.length - 1];

        narrow();
        if (bound.firstStep().oldShare() > 0) {
            shareFirstStep();
        }
        ReachableLevels past = pastTheEnd();
        narrowEnd(past);
        if (cycles != null && bound.heldCycles() != null) {
            wantedKeptMwh = Math.min(wantedKeptMwh, past.keptMwh);
            budgetsMwh[budgetsMwh.length - 1] = Math.max(0, budgetsMwh[budgetsMwh.length - 1] - past.forcedMwh);
        }
        followFirm();
        lookBack(wantedKeptMwh);
        double unusedMwh = relax();
        keptMwh = Math.max(wantedKeptMwh, pathMwh[ends.length - 1] - unusedMwh);
    }

    /** How many products end at or before this interval. */
    int productsBefore(int interval) {
        int found = Arrays.binarySearch(ends, interval);
        return found >= 0 ? found + 1 : -found - 1;
    }

    int start(int product) {
        return product == 0 ? 0 : ends[product - 1];
    }

    double mean(double[] byInterval, int product) {
        if (ends.length == byInterval.length) {
            return byInterval[product];
        }
        double sum = 0;
        for (int interval = start(product); interval < ends[product]; interval++) {
            sum += byInterval[interval];
        }
        return sum / (ends[product] - start(product));
    }

    /** A reserve binds the level at both ends of its intervals, so also at the end of the product before. */
    private void narrow() {
        double spanMwh = window.spanMwh();
        // In the commonest window every interval has the same bounds, which are then worked out only once.
        boolean alike = !restricted && bound.held().isEmpty() && ends.length == window.steps();
        Headroom next = bound.heldIn(window.steps());
        for (int product = ends.length - 1; product >= 0; product--) {
            Headroom kept = bound.heldIn(start(product));
            for (int interval = start(product) + 1; interval < ends[product]; interval++) {
                kept = kept.orAtLeast(bound.heldIn(interval));
            }
            int count = ends[product] - start(product);
            held[product] = kept;
            if (alike && product + 1 < ends.length) {
                lowestMovesMwh[product] = lowestMovesMwh[product + 1];
                highestMovesMwh[product] = highestMovesMwh[product + 1];
                floorsMwh[product] = floorsMwh[product + 1];
                ceilingsMwh[product] = ceilingsMwh[product + 1];
                continue;
            }
            lowestMovesMwh[product] =
                    -Math.min(spanMwh, count * mostExportMwh(product) / storage.dischargeEfficiency());
            highestMovesMwh[product] = Math.min(spanMwh, count * mostImportMwh(product) * storage.chargeEfficiency());
            floorsMwh[product] = Math.min(storage.maxMwh(), Math.max(storage.floorMwh(kept), storage.floorMwh(next)));
            ceilingsMwh[product] =
                    Math.max(floorsMwh[product], Math.min(storage.ceilingMwh(kept), storage.ceilingMwh(next)));
            next = kept;
        }
    }

    /** An earlier plan may force a flow in the first interval, but only as far as the battery can deliver that flow. */
    private void shareFirstStep() {
        double wholeExportMwh = mostExportMwh(0);
        double wholeImportMwh = mostImportMwh(0);
        double drawableNowMwh = Math.min(budgetsMwh[0], Math.max(0, window.initialMwh() - storage.minMwh()));
        double storableNowMwh = Math.max(0, storage.maxMwh() - window.initialMwh());
        firstExportMwh = ReachableLevels.clamped(
                bound.firstStep().mostExportMwh(wholeExportMwh),
                0 - Math.min(wholeImportMwh, storableNowMwh / storage.chargeEfficiency()),
                wholeExportMwh);
        firstImportMwh = ReachableLevels.clamped(
                bound.firstStep().mostImportMwh(wholeImportMwh),
                0 - Math.min(wholeExportMwh, drawableNowMwh * storage.dischargeEfficiency()),
                wholeImportMwh);
        lowestMovesMwh[0] = Math.max(lowestMovesMwh[0], storage.storedMwh(firstExportMwh));
        highestMovesMwh[0] = Math.min(highestMovesMwh[0], storage.storedMwh(0 - firstImportMwh));
    }

    /** What the battery's power, its sold reserves, its site and an earlier plan leave of the export in each interval of a product. */
    double mostExportMwh(int product) {
        double mostMwh = storage.exportMwh(held[product], window.hours());
        for (int interval = start(product); restricted && interval < ends[product]; interval++) {
            mostMwh = Math.min(mostMwh, window.meter(interval).mostDischargeMwh());
        }
        return product == 0 ? Math.min(mostMwh, firstExportMwh) : mostMwh;
    }

    double mostImportMwh(int product) {
        double mostMwh = storage.importMwh(held[product], window.hours());
        for (int interval = start(product); restricted && interval < ends[product]; interval++) {
            mostMwh = Math.min(mostMwh, window.meter(interval).mostChargeMwh());
        }
        return product == 0 ? Math.min(mostMwh, firstImportMwh) : mostMwh;
    }

    /** What the reserves that are sold past the window ask of its end. */
    private ReachableLevels pastTheEnd() {
        ReachableLevels reach = new ReachableLevels(Double.POSITIVE_INFINITY);
        CycleLimit cycles = bound.heldCycles();
        int day = cycles == null ? 0 : cycles.dayEnds().length - 1;
        for (int interval = bound.held().size() - 1; interval >= window.steps(); interval--) {
            Headroom kept = bound.heldIn(interval);
            Headroom atEnd = kept.orAtLeast(bound.heldIn(interval + 1));
            reach.within(storage.floorMwh(atEnd), storage.ceilingMwh(atEnd));
            Meter meter = window.meter(interval);
            double mostExportMwh = Math.min(storage.exportMwh(kept, window.hours()), meter.mostDischargeMwh());
            double mostImportMwh = Math.min(storage.importMwh(kept, window.hours()), meter.mostChargeMwh());
            double neededImportMwh = meter.chargeForReservesMwh();
            double neededExportMwh = meter.dischargeForReservesMwh();
            reach.beforeStep(
                    storage.storedMwh(neededImportMwh > 0 ? -Math.min(neededImportMwh, mostImportMwh) : mostExportMwh),
                    storage.storedMwh(neededExportMwh > 0 ? Math.min(neededExportMwh, mostExportMwh) : -mostImportMwh));
            if (cycles != null && interval == cycles.dayStart(day)) {
                reach.beforeDay(cycles.budgetsMwh()[day--]);
            }
        }
        return reach;
    }

    /** Sold reserves come before {@code final_mwh}. */
    private void narrowEnd(ReachableLevels past) {
        int last = ends.length - 1;
        double lowestMwh = ReachableLevels.clamped(past.lowestMwh, floorsMwh[last], ceilingsMwh[last]);
        double highestMwh = ReachableLevels.clamped(past.highestMwh, lowestMwh, ceilingsMwh[last]);
        floorsMwh[last] = ReachableLevels.clamped(window.end().lowestMwh(), lowestMwh, highestMwh);
        ceilingsMwh[last] = ReachableLevels.clamped(window.end().highestMwh(), floorsMwh[last], highestMwh);
    }

    /** The battery will deliver of a firm position what it can. */
    private void followFirm() {
        double levelMwh = window.initialMwh();
        int day = 0;
        for (int product = 0; product < firm; product++) {
            double moveMwh = 0;
            for (int interval = start(product); interval < ends[product]; interval++) {
                moveMwh += storage.deliveredMoveMwh(levelMwh + moveMwh, bound.positionIn(interval));
            }
            levelMwh += moveMwh;
            lowestMovesMwh[product] = highestMovesMwh[product] = moveMwh;
            floorsMwh[product] = ceilingsMwh[product] = levelMwh;
            safeFloorsMwh[product] = safeCeilingsMwh[product] = pathMwh[product] = levelMwh;
            day += product == dayEnds[day] ? 1 : 0;
            budgetsMwh[day] = Math.max(0, budgetsMwh[day] + Math.min(0, moveMwh));
        }
    }

    private void lookBack(double wantedKeptMwh) {
        ReachableLevels reach = new ReachableLevels(wantedKeptMwh);
        int day = dayEnds.length - 1;
        for (int product = ends.length - 1; product >= firm; product--) {
            if (day > 0 && product == dayEnds[day - 1] - 1) {
                reach.beforeDay(budgetsMwh[day--]);
            }
            reach.within(floorsMwh[product], ceilingsMwh[product]);
            safeFloorsMwh[product] = reach.lowestMwh;
            safeCeilingsMwh[product] = reach.highestMwh;
            if (product == 0) {
                spareDrawMwh = Math.max(0, budgetsMwh[0] - reach.forcedMwh);
                drawableMwh = reach.keptMwh + spareDrawMwh;
            }
            double lowestMwh = lowestMovesMwh[product];
            double highestMwh = highestMovesMwh[product];
            int count = ends[product] - start(product);
            for (int interval = start(product);
                    restricted
                            && interval < Math.min(ends[product], bound.held().size());
                    interval++) {
                Meter meter = window.meter(interval);
                if (meter.chargeForReservesMwh() > 0) {
                    lowestMwh = ReachableLevels.clamped(
                            count * storage.storedMwh(-meter.chargeForReservesMwh()), lowestMwh, highestMwh);
                } else if (meter.dischargeForReservesMwh() > 0) {
                    highestMwh = ReachableLevels.clamped(
                            count * storage.storedMwh(meter.dischargeForReservesMwh()), lowestMwh, highestMwh);
                }
            }
            reach.beforeStep(lowestMwh, highestMwh);
        }
    }

    /** The cycle limit is never relaxed. Returns what the path leaves of the last day's budget. */
    private double relax() {
        double levelMwh = firm == 0 ? window.initialMwh() : pathMwh[firm - 1];
        int day = 0;
        double unusedMwh = budgetsMwh[0];
        for (int product = 0; product < ends.length; product++) {
            if (product == dayEnds[day]) {
                unusedMwh = budgetsMwh[++day];
            }
            if (product < firm) {
                continue;
            }
            boolean mustMove = lowestMovesMwh[product] > 0 || highestMovesMwh[product] < 0;
            if (mustMove || levelMwh < safeFloorsMwh[product] || levelMwh > safeCeilingsMwh[product]) {
                double wantedMwh = ReachableLevels.clamped(levelMwh, safeFloorsMwh[product], safeCeilingsMwh[product]);
                double nextMwh = ReachableLevels.clamped(
                        wantedMwh,
                        levelMwh + Math.max(lowestMovesMwh[product], -unusedMwh),
                        levelMwh + highestMovesMwh[product]);
                unusedMwh = Math.max(0, unusedMwh - Math.max(0, levelMwh - nextMwh));
                levelMwh = nextMwh;
                floorsMwh[product] = Math.min(floorsMwh[product], levelMwh);
                ceilingsMwh[product] = Math.max(ceilingsMwh[product], levelMwh);
                safeFloorsMwh[product] = Math.min(safeFloorsMwh[product], levelMwh);
                safeCeilingsMwh[product] = Math.max(safeCeilingsMwh[product], levelMwh);
            }
            pathMwh[product] = levelMwh;
        }
        return unusedMwh;
    }
}
