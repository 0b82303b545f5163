package energy.lookahead.internal.optimiser.bids;

import energy.lookahead.internal.core.markets.Tariff;
import energy.lookahead.internal.core.sites.GridPrice;
import energy.lookahead.internal.core.sites.Meter;
import energy.lookahead.internal.optimiser.model.BatteryModel;
import energy.lookahead.internal.optimiser.window.FeasibleMoves;
import energy.lookahead.internal.optimiser.window.Window;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;

/**
 * The backward pass under uncertainty, for a battery that will see each price before it moves. It only prices a curve's steps.
 * What may be offered is settled exactly by the {@link FeasibleMoves}, so a coarse grid and coarse time are enough here.
 */
final class StochasticDp {
    /** Later steps are taken in blocks. A block's length is a power of two, and at most its lead over this. */
    private static final int LEAD_A_STEP = 4;

    private static final int FEWEST_CELLS = 10;
    private static final int MOST_CELLS = 32;
    private static final int MOST_CELLS_WITH_BUDGET = 16;

    /** A cycle limit over this is kept, but not priced. */
    private static final double MOST_CYCLES = 4;

    private final FeasibleMoves feasible;
    private final Uncertainty uncertainty;
    private final Window window;
    private final BatteryModel storage;
    private final ValueFunction values;
    private OptionalDouble penalty = OptionalDouble.empty();
    private final boolean emptyMeter;
    private int day;

    private StochasticDp(FeasibleMoves feasible, Uncertainty uncertainty) {
        this.feasible = feasible;
        this.uncertainty = uncertainty;
        window = feasible.window();
        storage = window.storage();
        emptyMeter = window.hasEmptyMeter();
        double usableMwh = storage.maxMwh() - storage.minMwh();
        double budgetMwh = 0;
        for (double dailyMwh : feasible.budgetsMwh()) {
            budgetMwh = Math.max(budgetMwh, dailyMwh);
        }
        budgetMwh = budgetMwh > MOST_CYCLES * usableMwh ? 0 : budgetMwh;
        // The worth bends where the level is whole discharges from empty, so nodes go there if they can.
        int discharges = (int) Math.max(
                1,
                Math.min(
                        budgetMwh > 0 ? MOST_CELLS_WITH_BUDGET : MOST_CELLS, Math.rint(usableMwh / storage.fallMwh())));
        int cells = (FEWEST_CELLS + discharges - 1) / discharges * discharges;
        values = new ValueFunction(storage.minMwh(), storage.maxMwh(), cells, budgetMwh);
        day = feasible.dayEnds().length - 1;
    }

    /** What is still to come after the window's first step, by the class of that step's error. */
    static ValueFunction afterFirstStep(FeasibleMoves feasible, Uncertainty uncertainty) {
        return new StochasticDp(feasible, uncertainty).backward();
    }

    /** Of the block that holds this step. */
    private static int lengthAt(int step) {
        return Math.max(1, Integer.highestOneBit(step / LEAD_A_STEP));
    }

    private ValueFunction backward() {
        List<double[]> overLength = new ArrayList<>(List.of(uncertainty.transitions()));
        while (1 << overLength.size() <= lengthAt(window.steps() - 1)) {
            double[] half = overLength.get(overLength.size() - 1);
            overLength.add(Uncertainty.after(half, half));
        }
        values.add(window.end()::worth);
        for (int end = window.steps(); end > 1; ) {
            int start = end - 1 - (end - 1) % lengthAt(end - 1);
            passMidnightsAfter(start);
            penaliseOutside(feasible.floorMwh(end - 1), feasible.ceilingMwh(end - 1));
            trade(start, end);
            values.beforeTransition(overLength.get(Integer.numberOfTrailingZeros(lengthAt(start - 1))));
            end = start;
        }
        passMidnightsAfter(0);
        return values;
    }

    private void passMidnightsAfter(int step) {
        while (day > 0 && feasible.dayEnds()[day - 1] > step) {
            values.beforeDay(feasible.budgetsMwh()[day--]);
        }
    }

    /** The penalty only outweighs an ordinary trade. A larger one would spread over the grid, and drown the prices. */
    private void penaliseOutside(double floorMwh, double ceilingMwh) {
        if (floorMwh > storage.minMwh() || ceilingMwh < storage.maxMwh()) {
            double perMwh = penalty();
            values.add(levelMwh -> -perMwh * Math.max(0, Math.max(floorMwh - levelMwh, levelMwh - ceilingMwh)));
        }
    }

    /** It is worked out only once it is needed, as most windows need none. */
    private double penalty() {
        penalty = penalty.isPresent() ? penalty : OptionalDouble.of(dearest());
        return penalty.getAsDouble();
    }

    private double dearest() {
        double dearest = 0;
        for (int step = 0; step < window.steps(); step++) {
            double price = Math.max(Math.abs(window.chargeCost(step)), Math.abs(window.dischargeGain(step)));
            dearest = Math.max(dearest, price + uncertainty.scales()[step]);
        }
        return dearest;
    }

    /**
     * On a site, a move's price changes where the meter turns or meets a limit: energy that would be curtailed is free, and a load
     * beyond the import limit is dear. The block's middle interval stands for all of them.
     */
    private void tradeOnTheSite(int start, int end, int errorClass, double price, double riseMwh, double fallMwh) {
        int count = end - start;
        Meter meter = window.meter((start + end) / 2);
        GridPrice grid = window.gridPrice((start + end) / 2, price, price);
        double lowestMwh = -riseMwh / count / storage.chargeEfficiency();
        double highestMwh = fallMwh / count * storage.dischargeEfficiency();
        double[] bendsMwh = meter.bendsMwh();
        double[] flowsMwh = {lowestMwh, 0, highestMwh, bendsMwh[0], bendsMwh[1], bendsMwh[2]};
        Arrays.setAll(flowsMwh, i -> Math.max(lowestMwh, Math.min(highestMwh, flowsMwh[i])));
        Arrays.sort(flowsMwh);
        double excessPrice = 2 * penalty();
        double cheapest = Double.POSITIVE_INFINITY;
        for (int i = 1; i < flowsMwh.length; i++) {
            double lengthMwh = storage.storedMwh(flowsMwh[i - 1]) - storage.storedMwh(flowsMwh[i]);
            if (lengthMwh > 1e-9 * storage.maxMwh()) {
                double cost = (Window.meterCost(meter, grid, flowsMwh[i - 1], excessPrice)
                                - Window.meterCost(meter, grid, flowsMwh[i], excessPrice))
                        / lengthMwh;
                // A cost never rises toward export, so that the value function stays concave.
                cheapest = Math.min(
                        cheapest,
                        flowsMwh[i] > 0 ? cost - storage.wearCostPerMwh() * storage.dischargeEfficiency() : cost);
                if (flowsMwh[i] > 0) {
                    values.beforeFall(errorClass, count * lengthMwh, cheapest);
                } else {
                    values.beforeRise(errorClass, count * lengthMwh, cheapest);
                }
            }
        }
    }

    private void trade(int start, int end) {
        double expected = 0;
        double scale = 0;
        double riseMwh = 0;
        double fallMwh = 0;
        double tradedMwh = 0;
        for (int step = start; step < end; step++) {
            expected += window.prices()[step];
            scale += uncertainty.scales()[step];
            riseMwh += feasible.riseMwh(step);
            fallMwh += feasible.fallMwh(step);
            tradedMwh += storage.storedMwh(window.trading().bound().positionIn(step));
        }
        expected /= end - start;
        scale /= end - start;
        if (!emptyMeter) {
            for (int each = 0; each < Uncertainty.CLASSES; each++) {
                tradeOnTheSite(start, end, each, expected + scale * Uncertainty.error(each), riseMwh, fallMwh);
            }
            return;
        }
        // As far as the position goes, a move saves the fee. Past that, it pays it.
        double fee = window.trading().feePerMwh();
        double boughtMwh = fee == 0 ? 0 : Math.max(0, Math.min(riseMwh, tradedMwh));
        double soldMwh = fee == 0 ? 0 : Math.max(0, Math.min(fallMwh, -tradedMwh));
        Tariff tariff = window.tariff();
        for (int each = 0; each < Uncertainty.CLASSES; each++) {
            double price = expected + scale * Uncertainty.error(each);
            // At a negative price, charging and discharging at once would pay. A cap on the gain rules that out.
            double cheapest = storage.chargeCost(tariff, boughtMwh > 0 ? price - fee : price + fee);
            if (boughtMwh > 0) {
                values.beforeRise(each, boughtMwh, cheapest);
            }
            values.beforeRise(each, riseMwh - boughtMwh, storage.chargeCost(tariff, price + fee));
            if (soldMwh > 0) {
                values.beforeFall(each, soldMwh, Math.min(cheapest, storage.dischargeGain(tariff, price + fee)));
            }
            values.beforeFall(each, fallMwh - soldMwh, Math.min(cheapest, storage.dischargeGain(tariff, price - fee)));
        }
    }
}
