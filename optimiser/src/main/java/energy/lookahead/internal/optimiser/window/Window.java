package energy.lookahead.internal.optimiser.window;

import static java.util.Objects.requireNonNullElse;

import energy.lookahead.internal.core.markets.Tariff;
import energy.lookahead.internal.core.sites.GridPrice;
import energy.lookahead.internal.core.sites.Meter;
import energy.lookahead.internal.core.sites.Site;
import energy.lookahead.internal.optimiser.model.BatteryModel;
import energy.lookahead.internal.optimiser.model.CycleLimit;
import energy.lookahead.internal.optimiser.model.WindowEnd;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One planning problem. Its solution is the battery's net export in each interval, in MWh at the grid side. The site and
 * the markets each add their costs and bounds to the battery's; a battery that stands by itself in one market is the case
 * in which both add nothing.
 *
 * @param prices the price that imports go by in each interval, before the tariff's factor and fee
 * @param sellPrices the price that exports go by; it differs from {@code prices} only under a retail tariff
 * @param cycles null if the battery has no cycle limit
 * @param hours the length of an interval
 */
public record Window(
        double[] prices,
        double[] sellPrices,
        Tariff tariff,
        BatteryModel storage,
        double initialMwh,
        WindowEnd end,
        @Nullable CycleLimit cycles,
        double hours,
        SiteOutlook outlook,
        Trading trading) {
    /** A flow over a limit of the grid costs this many times what keeping the limit could, so a plan keeps it if it can. */
    private static final double EXCESS_FACTOR = 100;

    public Window {
        // No input can bring such a price, but the solvers' searches would never end on one that a fault made.
        for (int step = 0; step < prices.length; step++) {
            if (!Double.isFinite(prices[step] + sellPrices[step])) {
                throw new IllegalArgumentException(
                        "a window cannot be planned on the price " + (prices[step] + sellPrices[step]));
            }
        }
    }

    /** For a battery that stands by itself in one market, with intervals of an hour. */
    public Window(
            double[] prices,
            Tariff tariff,
            BatteryModel storage,
            double initialMwh,
            WindowEnd end,
            @Nullable CycleLimit cycles) {
        this(prices, prices, tariff, storage, initialMwh, end, cycles, 1, SiteOutlook.EMPTY, Trading.FREE);
    }

    public Window withPrices(double[] buy, double[] sell) {
        return new Window(buy, sell, tariff, storage, initialMwh, end, cycles, hours, outlook, trading);
    }

    public Window with(SiteOutlook site, Trading terms) {
        return new Window(prices, sellPrices, tariff, storage, initialMwh, end, cycles, hours, site, terms);
    }

    /** Returns the same window with its first interval shared with an earlier plan. The window must be traded interval by interval. */
    public Window sharing(SharedStep first) {
        Commitments bound = trading.bound();
        return first.oldShare() == 0 && bound.firstStep().oldShare() == 0
                ? this
                : with(
                        outlook,
                        new Trading(
                                trading.productEnds(),
                                trading.feePerMwh(),
                                new Commitments(
                                        bound.positionMwh(),
                                        bound.firmSteps(),
                                        bound.held(),
                                        bound.heldCycles(),
                                        first),
                                offers()));
    }

    public SharedStep firstStep() {
        return trading.bound().firstStep();
    }

    /** Returns the same window with no peak charge, and with no import above this many MWh in an interval. */
    public Window withPeakAtMost(double peakMwh) {
        Site site = outlook.site();
        double limitMw = Math.min(peakMwh / hours, requireNonNullElse(site.importLimitMw(), Double.POSITIVE_INFINITY));
        Site limited = new Site(
                Double.isInfinite(limitMw) ? null : limitMw,
                site.exportLimitMw(),
                site.curtail(),
                site.gridCharging(),
                site.batteryExport(),
                0);
        return with(
                new SiteOutlook(
                        limited, outlook.loadMwh(), outlook.generationMwh(), outlook.tradedMwh(), new int[0], 0),
                trading);
    }

    /** The highest import in one interval, in the first month so far and under the steps of a plan. */
    public double peakUnder(double... netExportMwh) {
        return IntStream.range(0, netExportMwh.length)
                .mapToDouble(step -> meter(step).uncurtailedMwh(netExportMwh[step]))
                .reduce(outlook.peakMwh(), Math::max);
    }

    /** Returns the window that is left when so many MW of each offer are sold. */
    public Window afterSelling(double[] soldMw) {
        return with(outlook, trading.afterSelling(soldMw, steps()));
    }

    public int steps() {
        return prices.length;
    }

    public List<Offer> offers() {
        return trading.offers();
    }

    /** Whether the battery's flow is the meter's, and is bought and sold by one price. */
    public boolean hasEmptyMeter() {
        return outlook.isEmpty() && Arrays.equals(prices, sellPrices);
    }

    /**
     * Whether reserves on offer compete with the site for a limited connection. What is curtailed then depends on what is
     * sold, so the MILP models the meter's flows, and the stages hold the battery's wear alone.
     */
    public boolean sharesTheConnection() {
        return !offers().isEmpty()
                && (outlook.site().importLimitMw() != null || outlook.site().exportLimitMw() != null);
    }

    /** Whether {@link #chargeCost} and {@link #dischargeGain} say all about each interval, so that the fast route can solve it. */
    public boolean hasTwoPrices() {
        return trading.isFree() && hasEmptyMeter();
    }

    public double chargeCost(int step) {
        return storage.chargeCost(tariff, prices[step]);
    }

    public double dischargeGain(int step) {
        return storage.dischargeGain(tariff, sellPrices[step]);
    }

    /** The meter of one interval, which keeps room for the reserves that are sold. */
    public Meter meter(int step) {
        return new Meter(
                outlook.site(),
                hours,
                SiteOutlook.at(outlook.loadMwh(), step),
                SiteOutlook.at(outlook.generationMwh(), step),
                trading.bound().heldIn(step));
    }

    /** What the meter's flow costs in one interval, if imports and exports go by these prices. */
    public GridPrice gridPrice(int step, double buyBasis, double sellBasis) {
        return new GridPrice(
                tariff.buy(buyBasis),
                tariff.sell(sellBasis),
                trading.feePerMwh(),
                trading.bound().positionIn(step) + SiteOutlook.at(outlook.tradedMwh(), step));
    }

    /** What the meter costs with the best curtailment, if each MWh beyond a limit of the connection costs {@code excessPrice} more. */
    public static double meterCost(Meter meter, GridPrice price, double batteryMwh, double excessPrice) {
        double gridMwh = meter.gridMwh(batteryMwh, price);
        return price.cost(gridMwh) + excessPrice * meter.excessMwh(gridMwh);
    }

    /** The largest size of any price, with the tariff and the market's fee. */
    public double dearest() {
        double dearest = 0;
        for (int step = 0; step < steps(); step++) {
            dearest = Math.max(
                    dearest, Math.max(Math.abs(tariff.buy(prices[step])), Math.abs(tariff.sell(sellPrices[step]))));
        }
        return dearest + trading.feePerMwh();
    }

    /** What a plan is charged for each MWh beyond a limit of the connection. */
    public double excessPrice() {
        return excessPrice(dearest());
    }

    double excessPrice(double dearest) {
        double others =
                storage.wearCostPerMwh() + peakPricePerMwh() + Math.abs(end.valuePerMwh()) + end.targetPenalty();
        return EXCESS_FACTOR * (1 + dearest + others) / (storage.chargeEfficiency() * storage.dischargeEfficiency());
    }

    /** The charge on each MWh by which a month's highest import in one interval rises. */
    public double peakPricePerMwh() {
        return outlook.site().peakChargePerMwMonth() / hours;
    }

    /** No step can move the level further. */
    double spanMwh() {
        return Math.max(storage.maxMwh(), initialMwh) - Math.min(storage.minMwh(), initialMwh);
    }

    /** The interval, exclusive, at which each product ends. */
    public int[] productEnds() {
        if (trading.productEnds().length > 0) {
            return trading.productEnds();
        }
        int[] ends = new int[steps()];
        for (int step = 0; step < ends.length; step++) {
            ends[step] = step + 1;
        }
        return ends;
    }

    /** Returns the values with each interval's replaced by the mean of its product. */
    public double[] byProduct(double[] values) {
        if (trading.productEnds().length == 0) {
            return values;
        }
        double[] means = new double[values.length];
        int start = 0;
        for (int productEnd : productEnds()) {
            double mean = Arrays.stream(values, start, productEnd).average().orElseThrow();
            Arrays.fill(means, start, productEnd, mean);
            start = productEnd;
        }
        return means;
    }

    /** What the solvers maximise, with nothing sold of the offers: the worth of the end level, less the meter's costs and the wear. */
    public double objective(double[] netExportMwh) {
        double excessPrice = excessPrice();
        double total = 0;
        double levelMwh = initialMwh;
        double peakMwh = outlook.peakMwh();
        for (int step = 0, month = 0; step < steps(); step++) {
            if (month < outlook.monthEnds().length && step == outlook.monthEnds()[month]) {
                month++;
                peakMwh = 0;
            }
            Meter meter = meter(step);
            GridPrice price = gridPrice(step, prices[step], sellPrices[step]);
            double gridMwh = meter.gridMwh(netExportMwh[step], price);
            total -= price.cost(gridMwh)
                    + excessPrice * meter.excessMwh(gridMwh)
                    + peakPricePerMwh() * Math.max(0, gridMwh - peakMwh)
                    + storage.wearCostPerMwh() * Math.max(0, netExportMwh[step]);
            peakMwh = Math.max(peakMwh, gridMwh);
            levelMwh += storage.storedMwh(netExportMwh[step]);
        }
        return total + end.worth(levelMwh);
    }

    /** Whether a plan keeps every constraint, to within rounding. The plan must be constant within each product. */
    public boolean admits(double[] netExportMwh) {
        return new Layout(this).admits(netExportMwh);
    }

    /** Whether a plan that keeps every other constraint keeps the cycle limit too. It is much quicker than {@link #admits}. */
    public boolean keepsCycleLimit(double[] netExportMwh) {
        for (int day = 0; cycles != null && day < cycles.dayEnds().length; day++) {
            double drawnMwh = 0;
            for (int step = cycles.dayStart(day); step < cycles.dayEnds()[day]; step++) {
                drawnMwh -= netExportMwh[step] > 0 ? storage.storedMwh(netExportMwh[step]) : 0;
            }
            if (drawnMwh > cycles.budgetsMwh()[day] + slackMwh()) {
                return false;
            }
        }
        return cycles == null || cycles.endCeilingMwh() == Double.POSITIVE_INFINITY || admits(netExportMwh);
    }

    double slackMwh() {
        return 1e-10 * storage.maxMwh();
    }
}
