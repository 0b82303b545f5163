package energy.lookahead.internal.optimiser.window;

import energy.lookahead.internal.core.markets.Tariff;
import energy.lookahead.internal.optimiser.model.BatteryModel;
import energy.lookahead.internal.optimiser.model.CycleLimit;
import energy.lookahead.internal.optimiser.model.Stages;
import energy.lookahead.internal.optimiser.model.StagesBuilder;
import energy.lookahead.internal.optimiser.model.WindowEnd;
import org.jspecify.annotations.Nullable;

/** One planning problem. A solution is the net export of each step, in MWh at the grid side; negative is import. */
public record Window(
        double[] prices,
        Tariff tariff,
        BatteryModel storage,
        double initialMwh,
        WindowEnd end,
        @Nullable CycleLimit cycles)
        implements Problem {
    public Window {
        // No input can bring such a price, but the solvers' searches would never end on one that a fault made.
        for (double price : prices) {
            if (!Double.isFinite(price)) {
                throw new IllegalArgumentException("a window cannot be planned on the price " + price);
            }
        }
    }

    @Override
    public int steps() {
        return prices.length;
    }

    public Window withPrices(double[] others) {
        return new Window(others, tariff, storage, initialMwh, end, cycles);
    }

    public double chargeCost(int step) {
        return storage.chargeCost(tariff, prices[step]);
    }

    public double dischargeGain(int step) {
        return storage.dischargeGain(tariff, prices[step]);
    }

    /** Revenue less wear, plus the worth of the end level. */
    @Override
    public double objective(double[] netExportMwh) {
        double total = 0;
        double levelMwh = initialMwh;
        for (int step = 0; step < steps(); step++) {
            double storedMwh = storage.storedMwh(netExportMwh[step]);
            total -= storedMwh * (storedMwh > 0 ? chargeCost(step) : dischargeGain(step));
            levelMwh += storedMwh;
        }
        return total + end.worth(levelMwh);
    }

    /** This window as the general problem, which has one more step, for the worth of the end. */
    public Stages stages() {
        Corridor corridor = new Corridor(this);
        double spanMwh = spanMwh();
        double fallMwh = Math.min(spanMwh, storage.fallMwh());
        double riseMwh = Math.min(spanMwh, storage.riseMwh());
        StagesBuilder stages = new StagesBuilder(initialMwh, steps() + 1);
        for (int step = 0; step < steps(); step++) {
            stages.step(-fallMwh, corridor.floorMwh(step), corridor.ceilingMwh(step))
                    .upTo(0, dischargeGain(step))
                    .upTo(riseMwh, chargeCost(step));
        }
        return ended(stages, corridor);
    }

    /** No step can move the level further. */
    public double spanMwh() {
        return Math.max(storage.maxMwh(), initialMwh) - Math.min(storage.minMwh(), initialMwh);
    }

    /** Adds the end and the cycle limit to stages that have a step for each of the window's. */
    public Stages ended(StagesBuilder stages, Corridor corridor) {
        if (cycles == null) {
            return stages.end(end, Double.POSITIVE_INFINITY).build();
        }
        double[] budgetsMwh = cycles.budgetsMwh();
        return stages.end(end, corridor.endCeilingMwh() - budgetsMwh[budgetsMwh.length - 1])
                .build(cycles.dayEnds(), budgetsMwh);
    }

    /** A plan as a solution of {@link #stages}. */
    public double[] movesMwh(double[] netExportMwh) {
        double[] movesMwh = new double[steps() + 1];
        double levelMwh = initialMwh;
        for (int step = 0; step < steps(); step++) {
            if (netExportMwh[step] != 0) {
                movesMwh[step] = storage.storedMwh(netExportMwh[step]);
                levelMwh += movesMwh[step];
            }
        }
        movesMwh[steps()] = -levelMwh;
        return movesMwh;
    }

    /** A solution of {@link #stages} as a plan. */
    public double[] netExportMwh(double[] movesMwh) {
        double[] netExportMwh = new double[steps()];
        double noiseMwh = 1e-13 * storage.maxMwh();
        for (int step = 0; step < steps(); step++) {
            netExportMwh[step] = storage.netExportMwh(movesMwh[step], noiseMwh);
        }
        return netExportMwh;
    }

    @Override
    public boolean admits(double[] netExportMwh) {
        double slackMwh = 1e-10 * storage.maxMwh();
        double drawnMwh = 0;
        for (int day = 0; cycles != null && day < cycles.dayEnds().length; day++) {
            drawnMwh = 0;
            for (int step = cycles.dayStart(day); step < cycles.dayEnds()[day]; step++) {
                drawnMwh -= netExportMwh[step] > 0 ? storage.storedMwh(netExportMwh[step]) : 0;
            }
            if (drawnMwh > cycles.budgetsMwh()[day] + slackMwh) {
                return false;
            }
        }
        Corridor corridor = new Corridor(this);
        double levelMwh = initialMwh;
        for (int step = 0; step < steps(); step++) {
            double net = netExportMwh[step];
            levelMwh += storage.storedMwh(net);
            if (net > storage.exportMwh() + slackMwh
                    || -net > storage.importMwh() + slackMwh
                    || levelMwh < corridor.floorMwh(step) - slackMwh
                    || levelMwh > corridor.ceilingMwh(step) + slackMwh) {
                return false;
            }
        }
        return levelMwh + drawnMwh <= corridor.endCeilingMwh() + slackMwh;
    }
}
