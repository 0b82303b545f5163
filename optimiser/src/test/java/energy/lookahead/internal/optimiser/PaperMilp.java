package energy.lookahead.internal.optimiser;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPVariable;
import energy.lookahead.internal.optimiser.model.BatteryModel;
import energy.lookahead.internal.optimiser.model.CycleLimit;
import energy.lookahead.internal.optimiser.model.WindowEnd;
import energy.lookahead.internal.optimiser.window.Window;
import java.util.ArrayList;
import java.util.List;

/** Equations 7 to 14 of the paper with both binaries in every step: an oracle that shares no code with the solvers. */
final class PaperMilp extends Oracle {
    private PaperMilp() {
        super("");
    }

    /** The optimum of a window that starts within its bounds; NaN if it cannot reach its end. */
    static double optimum(Window window) {
        try (PaperMilp milp = new PaperMilp()) {
            return milp.solve(window);
        }
    }

    private double solve(Window window) {
        BatteryModel battery = window.storage();
        double unit = Math.max(battery.importMwh(), battery.exportMwh());
        double maxIn = battery.importMwh() / unit;
        double maxOut = battery.exportMwh() / unit;
        MPVariable level = solver.makeNumVar(window.initialMwh() / unit, window.initialMwh() / unit, "");
        List<MPVariable> discharges = new ArrayList<>();
        for (double spot : window.prices()) {
            MPVariable charge = solver.makeNumVar(0, INFINITY, "");
            MPVariable discharge = solver.makeNumVar(0, INFINITY, "");
            MPVariable bought = solver.makeNumVar(0, INFINITY, "");
            MPVariable sold = solver.makeNumVar(0, INFINITY, "");
            MPVariable next = solver.makeNumVar(battery.minMwh() / unit, battery.maxMwh() / unit, "");
            MPVariable z = solver.makeBoolVar("");
            MPVariable y = solver.makeBoolVar("");
            row(0, 0, List.of(bought, discharge, sold, charge), 1, 1, -1, -1);
            row(
                    0,
                    0,
                    List.of(next, level, charge, discharge),
                    -1,
                    1,
                    battery.chargeEfficiency(),
                    -1 / battery.dischargeEfficiency());
            row(-INFINITY, 0, List.of(charge, z), 1, -maxIn);
            row(-INFINITY, maxOut, List.of(discharge, z), 1, maxOut);
            row(-INFINITY, 0, List.of(bought, y), 1, -maxIn);
            row(-INFINITY, maxOut, List.of(sold, y), 1, maxOut);
            solver.objective().setCoefficient(sold, window.tariff().sell(spot) - battery.wearCostPerMwh());
            solver.objective().setCoefficient(bought, -window.tariff().buy(spot));
            level = next;
            discharges.add(discharge);
        }
        CycleLimit cycles = window.cycles();
        for (int day = 0; cycles != null && day < cycles.dayEnds().length; day++) {
            MPConstraint budget = solver.makeConstraint(-INFINITY, cycles.budgetsMwh()[day] / unit);
            MPConstraint left = solver.makeConstraint(
                    -INFINITY, day == cycles.dayEnds().length - 1 ? cycles.endCeilingMwh() / unit : INFINITY);
            left.setCoefficient(level, 1);
            for (MPVariable discharge : discharges.subList(cycles.dayStart(day), cycles.dayEnds()[day])) {
                budget.setCoefficient(discharge, 1 / battery.dischargeEfficiency());
                left.setCoefficient(discharge, 1 / battery.dischargeEfficiency());
            }
        }
        WindowEnd end = window.end();
        row(end.lowestMwh() / unit, end.highestMwh() / unit, List.of(level), 1);
        MPVariable over = solver.makeNumVar(0, INFINITY, "");
        MPVariable under = solver.makeNumVar(0, INFINITY, "");
        row(end.targetMwh() / unit, end.targetMwh() / unit, List.of(level, over, under), 1, -1, 1);
        solver.objective().setCoefficient(level, end.valuePerMwh());
        solver.objective().setCoefficient(over, -end.targetPenalty());
        solver.objective().setCoefficient(under, -end.targetPenalty());
        return maximum() * unit;
    }
}
