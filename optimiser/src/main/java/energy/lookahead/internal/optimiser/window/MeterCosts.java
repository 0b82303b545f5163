package energy.lookahead.internal.optimiser.window;

import energy.lookahead.internal.core.sites.GridPrice;
import energy.lookahead.internal.core.sites.Meter;
import energy.lookahead.internal.optimiser.model.BatteryModel;
import energy.lookahead.internal.optimiser.model.Stages;
import energy.lookahead.internal.optimiser.model.StagesBuilder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * States the costs of a meter with a site behind it as steps of the general problem, but for the peak charge. An
 * interval's bill is a piecewise-linear function of the battery's flow, with the best curtailment built in, so it needs no
 * variable for the grid and no binary. A product's bill is the sum of its intervals' bills.
 */
final class MeterCosts {
    /** Of plans that cost the same, the one wins that leaves the least to the grid. This outweighs the general tie-break. */
    private static final double EXCHANGE_PER_MWH = 100 * Stages.TIE_BREAK_PER_MWH;

    /**
     * The tie-breaks have their stated size at this price, and are in proportion at any other. Fixed amounts would be lost
     * in the rounding of large costs, and the plan would depend on the unit of the prices.
     */
    private static final double TIE_BREAK_PRICE = 1e3;

    private static final int MOST_BENDS_AN_INTERVAL = 9;

    /** One interval of the product that is being added, with the net imports that its curtailment aims for. */
    private record Interval(int step, Meter meter, GridPrice price, double exportingMwh, double importingMwh) {
        /** How much cheaper it is to aim for an import than for an export, at this flow of the battery. */
        double lead(double batteryMwh) {
            return price.buy() - price.feePerMwh() >= 0
                    ? 0
                    : price.cost(meter.nearestMwh(exportingMwh, batteryMwh))
                            - price.cost(meter.nearestMwh(importingMwh, batteryMwh));
        }
    }

    private final Window window;
    private final Bounds bounds;
    private final BatteryModel storage;
    private final StagesBuilder builder;
    private final double dearest;
    private final double excessPrice;
    private final double sliverMwh;
    private final double spanMwh;
    private final boolean peakCharge;
    private final List<Interval> intervals = new ArrayList<>();

    /** The flows of the battery at which the product's bill may bend, within the range that follows. */
    private double[] bendsMwh = {};

    private int bends;
    private double highestMwh;
    private double lowestMwh;

    MeterCosts(Window window, Bounds bounds, StagesBuilder builder) {
        this.window = window;
        this.bounds = bounds;
        this.builder = builder;
        storage = window.storage();
        sliverMwh = 1e-13 * storage.maxMwh();
        spanMwh = window.spanMwh();
        peakCharge = window.peakPricePerMwh() > 0;
        dearest = window.dearest();
        excessPrice = window.excessPrice(dearest);
    }

    /** Adds a product's step, with its segments from its highest net export down to its lowest. */
    void add(int product) {
        int count = bounds.ends[product] - bounds.start(product);
        highestMwh = Math.min(bounds.mostExportMwh(product), spanMwh * storage.dischargeEfficiency() / count);
        lowestMwh = 0 - Math.min(bounds.mostImportMwh(product), spanMwh / storage.chargeEfficiency() / count);
        if (bendsMwh.length < count * MOST_BENDS_AN_INTERVAL + 2) {
            bendsMwh = new double[count * MOST_BENDS_AN_INTERVAL + 2];
        }
        bends = 0;
        intervals.clear();
        double buyBasis = bounds.mean(window.prices(), product);
        double sellBasis = bounds.mean(window.sellPrices(), product);
        for (int step = bounds.start(product); step < bounds.ends[product]; step++) {
            addInterval(step, window.meter(step), window.gridPrice(step, buyBasis, sellBasis));
        }
        if (highestMwh > 0 && lowestMwh < 0) {
            bendsMwh[bends++] = 0;
        }
        bendsMwh[bends++] = lowestMwh;
        Arrays.sort(bendsMwh, 0, bends);
        builder.step(
                count * storage.storedMwh(highestMwh) + 0.0, bounds.floorsMwh[product], bounds.ceilingsMwh[product]);
        double fromMwh = highestMwh;
        for (int i = bends - 1; i >= 0; i--) {
            if (fromMwh - bendsMwh[i] > (i == 0 || bendsMwh[i] == 0 ? 0 : sliverMwh)) {
                addPiece(0, fromMwh, bendsMwh[i]);
                fromMwh = bendsMwh[i];
            }
        }
    }

    private void addInterval(int step, Meter meter, GridPrice price) {
        intervals.add(new Interval(step, meter, price, meter.bestExportMwh(price), meter.bestImportMwh(price)));
        double curtailableMwh = meter.curtailableMwh(0);
        addBends(meter, price, meter.netLoadMwh());
        if (curtailableMwh > 0) {
            addBends(meter, price, meter.netLoadMwh() + curtailableMwh);
            addBend(meter.site().gridCharging() ? highestMwh : -curtailableMwh);
        }
    }

    /** The bill bends where a net load, less the battery's flow, changes its sign or meets a limit or the position. */
    private void addBends(Meter meter, GridPrice price, double netLoadMwh) {
        addBend(netLoadMwh + meter.exportLimitMwh());
        addBend(netLoadMwh);
        addBend(netLoadMwh - meter.importLimitMwh());
        if (price.feePerMwh() > 0) {
            addBend(netLoadMwh + price.positionMwh());
        }
    }

    private void addBend(double batteryMwh) {
        if (batteryMwh < highestMwh - sliverMwh
                && batteryMwh > lowestMwh + sliverMwh
                && Math.abs(batteryMwh) > sliverMwh) {
            bendsMwh[bends++] = batteryMwh;
        }
    }

    /**
     * Between two bends, aiming to export and aiming to import each have a straight bill. The two may cross once in each
     * interval, so the piece is cut at the crossings of the intervals from {@code first} on.
     */
    private void addPiece(int first, double fromMwh, double toMwh) {
        for (int i = first; i < intervals.size(); i++) {
            double leadFrom = intervals.get(i).lead(fromMwh);
            double leadTo = intervals.get(i).lead(toMwh);
            double crossingMwh =
                    leadFrom * leadTo < 0 ? fromMwh + (toMwh - fromMwh) * leadFrom / (leadFrom - leadTo) : fromMwh;
            if (Math.min(fromMwh - crossingMwh, crossingMwh - toMwh) > sliverMwh) {
                addPiece(i + 1, fromMwh, crossingMwh);
                addPiece(i + 1, crossingMwh, toMwh);
                return;
            }
        }
        double cost = 0;
        for (int i = 0; i < intervals.size(); i++) {
            cost += cost(intervals.get(i), (fromMwh + toMwh) / 2);
        }
        builder.upTo(intervals.size() * storage.storedMwh(toMwh) + 0.0, cost / intervals.size());
    }

    /** Returns what one more MWh in store costs in one interval, at this flow of the battery. */
    private double cost(Interval interval, double batteryMwh) {
        Meter meter = interval.meter;
        double wantedMwh = interval.lead(batteryMwh) > 0 ? interval.importingMwh : interval.exportingMwh;
        double uncurtailedMwh = meter.netLoadMwh() - batteryMwh;
        double curtailableMwh = meter.curtailableMwh(batteryMwh);
        double price;
        if (wantedMwh <= uncurtailedMwh || curtailableMwh == 0) {
            price = marginal(interval, uncurtailedMwh);
        } else if (wantedMwh >= uncurtailedMwh + curtailableMwh
                && (batteryMwh > 0 || meter.site().gridCharging())) {
            price = marginal(interval, uncurtailedMwh + curtailableMwh);
        } else {
            // The battery only changes what is curtailed.
            price = 0;
        }
        double cost = batteryMwh > 0
                ? (price - storage.wearCostPerMwh()) * storage.dischargeEfficiency()
                : price / storage.chargeEfficiency();
        return cost + inProportion(tieBreak(interval.step, Math.signum(uncurtailedMwh)), price, batteryMwh);
    }

    private double marginal(Interval interval, double gridMwh) {
        return interval.price.marginal(gridMwh)
                + (gridMwh > interval.meter.importLimitMwh() ? excessPrice : 0)
                - (-gridMwh > interval.meter.exportLimitMwh() ? excessPrice : 0);
    }

    /**
     * Scales a segment's tie-break to the size of the prices. The second term scales the general tie-break, which the
     * builder adds. Under a peak charge the factor is at least 1: the peak search depends on the tie-breaks to the last
     * bit, and a resumed run must plan as its release did.
     */
    private double inProportion(double tieBreak, double price, double batteryMwh) {
        double factor = (Math.abs(price) > dearest ? excessPrice : dearest) / TIE_BREAK_PRICE;
        factor = factor == 0 || peakCharge ? Math.max(1, factor) : factor;
        return factor * tieBreak + (factor - 1) * Math.copySign(Stages.TIE_BREAK_PER_MWH, -batteryMwh);
    }

    /**
     * What is left to the grid is left as late as can be, since the present is measured and the rest may not come. But
     * under a peak charge the battery fills early and empties late, to be ready for a peak that no forecast shows.
     *
     * @param direction 1 where the site imports, and -1 where it has a surplus
     */
    private double tieBreak(int step, double direction) {
        double earliness = Stages.TIE_BREAK_PER_MWH * (window.steps() - step) / window.steps();
        return direction * EXCHANGE_PER_MWH + (peakCharge ? -earliness : direction * earliness);
    }
}
