package energy.lookahead.internal.optimiser.milp;

import com.google.ortools.linearsolver.MPVariable;
import energy.lookahead.internal.optimiser.model.BatteryModel;
import energy.lookahead.internal.optimiser.model.Stages;
import energy.lookahead.internal.optimiser.window.Layout;
import energy.lookahead.internal.optimiser.window.Peaks;
import java.util.List;

/**
 * The MILP of a window, or of some days of one. Each feature adds its own constraints, and adds none where the window
 * lacks it. With GLOP the model is the relaxation, in which reserves come in any size and a step may fill its pieces in any order.
 */
final class WindowModel implements AutoCloseable {
    final BatteryConstraints battery;
    private final MilpSolver.Backend backend;
    private final LinearModel model;
    private final ReserveConstraints reserves;
    private final MeterConstraints meter;

    WindowModel(Layout layout, Part part, MilpSolver.Backend backend) {
        this.backend = backend;
        model = new LinearModel(layout.window().storage(), backend);
        battery = new BatteryConstraints(model, layout.stages(), part);
        reserves = new ReserveConstraints(model, battery, layout, part);
        meter = new MeterConstraints(model, battery, reserves, layout, part);
        monthlyPeaks(new Peaks(layout));
    }

    /** A month's variable is the rise over the lowest peak that there could be. The part must be the whole window. */
    private void monthlyPeaks(Peaks peaks) {
        Layout layout = peaks.layout();
        Stages stages = layout.stages();
        BatteryModel storage = layout.window().storage();
        double[] lowestMwh = peaks.lowestMwh();
        model.addFixedProfit(-peaks.costAt(lowestMwh));
        for (int month = 0; month < peaks.months(); month++) {
            MPVariable rise = model.earning(model.energy(0, Double.POSITIVE_INFINITY), -peaks.pricePerMwh());
            for (int step = peaks.start(month), end = peaks.start(month + 1); step < end; step++) {
                double roomMwh = lowestMwh[month] - peaks.netLoadMwh(step);
                double charging = layout.count(step) * storage.chargeEfficiency();
                if (charging * roomMwh < stages.movesMwh()[stages.last(step)]) {
                    moveUnderPeak(step, charging, roomMwh, rise);
                }
                if (roomMwh < 0) {
                    moveUnderPeak(step, layout.count(step) / storage.dischargeEfficiency(), roomMwh, rise);
                }
            }
        }
    }

    /** Adds {@code move <= storedPerMwh * (roomMwh + rise)}. Charging and discharging each need such a line. */
    private void moveUnderPeak(int step, double storedPerMwh, double roomMwh, MPVariable rise) {
        model.atMost(
                storedPerMwh * roomMwh,
                List.of(
                        new LinearModel.Term(battery.levelBefore(step + 1), 1),
                        new LinearModel.Term(battery.levelBefore(step), -1)),
                List.of(new LinearModel.Term(rise, -storedPerMwh)));
    }

    int constraints() {
        return model.solver.numConstraints();
    }

    /** The work of the last solve, in iterations times constraints. */
    long work() {
        return (1 + model.solver.iterations()) * constraints();
    }

    /** {@code settings} are in the back end's own syntax. Only a limit among them can leave the solution unproven. */
    Part.Solved solve(String settings) {
        boolean proven = Backends.solve(model.solver, backend, settings);
        double[] levelsMwh = battery.levelsMwh();
        return new Part.Solved(
                levelsMwh,
                reserves.soldMw(),
                meter.values(levelsMwh.length - 1),
                model.value(),
                proven ? model.value() : model.bound(),
                backend == MilpSolver.Backend.GLOP ? battery.levelPrices() : new double[0]);
    }

    /** Whether the solution keeps the rules that the relaxation drops. */
    boolean isWhole() {
        return battery.isWhole() && reserves.isWhole() && meter.isWhole();
    }

    @Override
    public void close() {
        model.close();
    }
}
