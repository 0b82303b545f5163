package energy.lookahead.internal.optimiser.window;

import energy.lookahead.internal.core.sites.Meter;
import energy.lookahead.internal.optimiser.model.BatteryModel;
import energy.lookahead.internal.optimiser.model.Stages;
import energy.lookahead.internal.optimiser.model.StagesBuilder;
import java.util.Arrays;

/**
 * States a {@link SiteWindow} as the general problem, but for its peak charge. An interval's bill is a piecewise-linear function
 * of the battery's flow, with the best curtailment built in, so it needs no variable for the grid and no binary.
 */
public final class SiteStages {
    /** Of plans that cost the same, the one wins that leaves the least to the grid. This outweighs the general tie-break. */
    private static final double EXCHANGE_PER_MWH = 100 * Stages.TIE_BREAK_PER_MWH;

    /**
     * The tie-breaks have their stated size at this price, and are in proportion at any other. Fixed amounts would be lost in the
     * rounding of large costs, and the plan would depend on the unit of the prices.
     */
    private static final double TIE_BREAK_PRICE = 1e3;

    /** A flow over a limit of the grid costs this many times what keeping it could, so it is always kept if it can be. */
    private static final double EXCESS_FACTOR = 100;

    private final SiteWindow problem;
    private final BatteryModel storage;
    private final StagesBuilder builder;
    private final double dearest;
    private final double excessPrice;
    private final double sliverMwh;

    /** The flows of the battery at which the bill of a step may bend. */
    private final double[] bendsMwh = new double[9];

    private int bends;

    private SiteStages(SiteWindow problem) {
        this.problem = problem;
        Window window = problem.window();
        storage = window.storage();
        builder = new StagesBuilder(window.initialMwh(), window.steps() + 1);
        sliverMwh = 1e-13 * storage.maxMwh();
        double dearest = 0;
        for (int step = 0; step < window.steps(); step++) {
            dearest = Math.max(
                    dearest,
                    Math.max(
                            Math.abs(problem.outlook().buy()[step]),
                            Math.abs(problem.outlook().sell()[step])));
        }
        this.dearest = dearest;
        double others = storage.wearCostPerMwh()
                + problem.site().peakChargePerMwMonth() / problem.hours()
                + Math.abs(window.end().valuePerMwh())
                + window.end().targetPenalty();
        excessPrice =
                EXCESS_FACTOR * (1 + dearest + others) / (storage.chargeEfficiency() * storage.dischargeEfficiency());
    }

    public static Stages of(SiteWindow problem) {
        return new SiteStages(problem).build();
    }

    private Stages build() {
        Window window = problem.window();
        int steps = window.steps();
        double[] dischargesMwh = new double[steps];
        double[] chargesMwh = new double[steps];
        double[] risenMwh = new double[steps];
        double mostDischargeMwh = Math.min(storage.exportMwh(), window.spanMwh() * storage.dischargeEfficiency());
        double mostChargeMwh = Math.min(storage.importMwh(), window.spanMwh() / storage.chargeEfficiency());
        for (int step = 0; step < steps; step++) {
            Meter meter = problem.meter(step);
            dischargesMwh[step] = Math.min(mostDischargeMwh, meter.mostDischargeMwh());
            chargesMwh[step] = Math.min(mostChargeMwh, meter.mostChargeMwh());
            risenMwh[step] = (step == 0 ? 0 : risenMwh[step - 1]) + storage.storedMwh(-chargesMwh[step]);
        }
        Corridor corridor =
                new Corridor(window, step -> -storage.storedMwh(dischargesMwh[step]), step -> risenMwh[step]);
        for (int step = 0; step < steps; step++) {
            builder.step(
                    storage.storedMwh(dischargesMwh[step]) + 0.0, corridor.floorMwh(step), corridor.ceilingMwh(step));
            add(step, dischargesMwh[step], 0 - chargesMwh[step]);
        }
        return window.ended(builder, corridor);
    }

    /** The step's segments, from its highest net export down to its lowest. */
    private void add(int step, double highestMwh, double lowestMwh) {
        Meter meter = problem.meter(step);
        bends = 0;
        double curtailableMwh = meter.curtailableMwh(0);
        addBends(meter, meter.netLoadMwh(), highestMwh, lowestMwh);
        if (curtailableMwh > 0) {
            addBends(meter, meter.netLoadMwh() + curtailableMwh, highestMwh, lowestMwh);
            addBend(meter.site().gridCharging() ? highestMwh : -curtailableMwh, highestMwh, lowestMwh);
        }
        if (highestMwh > 0 && lowestMwh < 0) {
            bendsMwh[bends++] = 0;
        }
        bendsMwh[bends++] = lowestMwh;
        Arrays.sort(bendsMwh, 0, bends);
        double fromMwh = highestMwh;
        for (int i = bends - 1; i >= 0; i--) {
            if (fromMwh - bendsMwh[i] > (i == 0 || bendsMwh[i] == 0 ? 0 : sliverMwh)) {
                addPiece(step, meter, fromMwh, bendsMwh[i]);
                fromMwh = bendsMwh[i];
            }
        }
    }

    /** Where a net load, less the battery's flow, meets a limit of the grid or changes its sign. */
    private void addBends(Meter meter, double netLoadMwh, double highestMwh, double lowestMwh) {
        addBend(netLoadMwh + meter.exportLimitMwh(), highestMwh, lowestMwh);
        addBend(netLoadMwh, highestMwh, lowestMwh);
        addBend(netLoadMwh - meter.importLimitMwh(), highestMwh, lowestMwh);
    }

    private void addBend(double batteryMwh, double highestMwh, double lowestMwh) {
        if (batteryMwh < highestMwh - sliverMwh
                && batteryMwh > lowestMwh + sliverMwh
                && Math.abs(batteryMwh) > sliverMwh) {
            bendsMwh[bends++] = batteryMwh;
        }
    }

    /** Between two bends, aiming to export and aiming to import each have a straight bill. The two may cross once. */
    private void addPiece(int step, Meter meter, double fromMwh, double toMwh) {
        double buy = problem.outlook().buy()[step];
        double exportingMwh = meter.bestExportMwh(problem.outlook().sell()[step]);
        double importingMwh = meter.bestImportMwh(buy);
        double leadFrom =
                buy >= 0 ? 0 : bill(step, meter, exportingMwh, fromMwh) - bill(step, meter, importingMwh, fromMwh);
        double leadTo = buy >= 0 ? 0 : bill(step, meter, exportingMwh, toMwh) - bill(step, meter, importingMwh, toMwh);
        double crossingMwh =
                leadFrom * leadTo < 0 ? fromMwh + (toMwh - fromMwh) * leadFrom / (leadFrom - leadTo) : fromMwh;
        if (Math.min(fromMwh - crossingMwh, crossingMwh - toMwh) > sliverMwh) {
            addSegment(step, meter, leadFrom > 0 ? importingMwh : exportingMwh, fromMwh, crossingMwh);
            addSegment(step, meter, leadTo > 0 ? importingMwh : exportingMwh, crossingMwh, toMwh);
        } else {
            addSegment(step, meter, leadFrom + leadTo > 0 ? importingMwh : exportingMwh, fromMwh, toMwh);
        }
    }

    private double bill(int step, Meter meter, double wantedMwh, double batteryMwh) {
        return Meter.cost(
                meter.nearestMwh(wantedMwh, batteryMwh),
                problem.outlook().buy()[step],
                problem.outlook().sell()[step]);
    }

    private void addSegment(int step, Meter meter, double wantedMwh, double fromMwh, double toMwh) {
        double batteryMwh = (fromMwh + toMwh) / 2;
        double uncurtailedMwh = meter.netLoadMwh() - batteryMwh;
        double curtailableMwh = meter.curtailableMwh(batteryMwh);
        double price;
        if (wantedMwh <= uncurtailedMwh || curtailableMwh == 0) {
            price = marginal(step, meter, uncurtailedMwh);
        } else if (wantedMwh >= uncurtailedMwh + curtailableMwh
                && (batteryMwh > 0 || meter.site().gridCharging())) {
            price = marginal(step, meter, uncurtailedMwh + curtailableMwh);
        } else {
            // The battery only changes what is curtailed.
            price = 0;
        }
        double cost = batteryMwh > 0
                ? (price - storage.wearCostPerMwh()) * storage.dischargeEfficiency()
                : price / storage.chargeEfficiency();
        double tieBreak = tieBreak(step, Math.signum(uncurtailedMwh));
        builder.upTo(storage.storedMwh(toMwh) + 0.0, cost + inProportion(tieBreak, price, batteryMwh));
    }

    /**
     * Scales a segment's tie-break to the size of the prices. The second term scales the general tie-break, which the builder
     * adds. Under a peak charge the factor is at least 1: the peak search depends on the tie-breaks to the last bit, and a
     * resumed run must plan as its release did.
     */
    private double inProportion(double tieBreak, double price, double batteryMwh) {
        double factor = (Math.abs(price) > dearest ? excessPrice : dearest) / TIE_BREAK_PRICE;
        factor = factor == 0 || problem.site().hasPeakCharge() ? Math.max(1, factor) : factor;
        return factor * tieBreak + (factor - 1) * Math.copySign(Stages.TIE_BREAK_PER_MWH, -batteryMwh);
    }

    /** What one more MWh of net import costs. */
    private double marginal(int step, Meter meter, double gridMwh) {
        return gridMwh > 0
                ? problem.outlook().buy()[step] + (gridMwh > meter.importLimitMwh() ? excessPrice : 0)
                : problem.outlook().sell()[step] - (-gridMwh > meter.exportLimitMwh() ? excessPrice : 0);
    }

    /**
     * What is left to the grid is left as late as can be, since the present is measured and the rest may not come. But under a peak
     * charge the battery fills early and empties late, to be ready for a peak that no forecast shows.
     *
     * @param direction 1 where the site imports, and -1 where it has a surplus
     */
    private double tieBreak(int step, double direction) {
        double earliness = Stages.TIE_BREAK_PER_MWH * (problem.steps() - step) / problem.steps();
        return direction * EXCHANGE_PER_MWH + (problem.site().hasPeakCharge() ? -earliness : direction * earliness);
    }
}
