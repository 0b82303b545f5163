package energy.lookahead.internal.optimiser;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverParameters;
import com.google.ortools.linearsolver.MPVariable;
import energy.lookahead.internal.optimiser.model.BatteryModel;
import energy.lookahead.internal.optimiser.model.CycleLimit;
import energy.lookahead.internal.optimiser.model.Window;
import energy.lookahead.internal.optimiser.model.WindowEnd;
import java.util.ArrayList;
import java.util.List;

/** Equations 7 to 14 of the paper with both binaries in every step: an oracle that shares no code with the solvers. */
final class PaperMilp {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    private final MPSolver solver;

    private PaperMilp() {
        Loader.loadNativeLibraries();
        solver = MPSolver.createSolver("SCIP");
        solver.setSolverSpecificParametersAsString("numerics/feastol = 1e-9");
    }

    /** The optimum of a window that starts within its bounds; NaN if it cannot reach its end. */
    static double optimum(Window window) {
        PaperMilp milp = new PaperMilp();
        try {
            return milp.solve(window);
        } finally {
            milp.solver.delete();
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
        solver.objective().setMaximization();
        MPSolverParameters parameters = new MPSolverParameters();
        parameters.setDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 0);
        MPSolver.ResultStatus status = solver.solve(parameters);
        if (status == MPSolver.ResultStatus.INFEASIBLE) {
            return Double.NaN;
        }
        assertThat(status).isEqualTo(MPSolver.ResultStatus.OPTIMAL);
        return solver.objective().value() * unit;
    }

    private void row(double lowest, double highest, List<MPVariable> variables, double... weights) {
        MPConstraint row = solver.makeConstraint(lowest, highest);
        for (int i = 0; i < weights.length; i++) {
            row.setCoefficient(variables.get(i), weights[i]);
        }
    }
}
