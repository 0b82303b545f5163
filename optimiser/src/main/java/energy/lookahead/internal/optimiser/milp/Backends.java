package energy.lookahead.internal.optimiser.milp;

import static java.util.Objects.requireNonNull;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPObjective;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverParameters;
import com.google.ortools.linearsolver.MPVariable;
import energy.lookahead.internal.optimiser.model.Effort;
import energy.lookahead.internal.optimiser.simplex.LinearProgram;
import energy.lookahead.internal.optimiser.simplex.LinearProgram.Answer;
import energy.lookahead.internal.optimiser.simplex.LinearProgram.Constraint;
import energy.lookahead.internal.optimiser.simplex.LinearProgram.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;

/** Runs the back ends of OR-Tools: to a gap of 0, never by a clock, and without losing the process its Ctrl-C. */
final class Backends {

    /** CBC swaps the process's Ctrl-C handler for its own while it works. Two at once would never put the right one back. */
    private static final Lock CBC = new ReentrantLock(true);

    /**
     * For models that are small and many, and to be followed by a number of nodes. SCIP's defaults spend five times as long on
     * preparing a search as it then takes.
     */
    static final String QUICK_SCIP = """
            presolving/maxrestarts = 0
            separating/maxrounds = 0
            separating/maxroundsroot = 3
            conflict/enable = FALSE
            branching/relpscost/maxreliable = 1
            heuristics/alns/freq = -1
            heuristics/crossover/freq = -1
            heuristics/gins/freq = -1
            heuristics/rens/freq = -1
            heuristics/rins/freq = -1
            limits/totalnodes =\s""";

    /** For a search that reached its node limit with no solution. The first solution is the same every time, too. */
    private static final String UNTIL_A_SOLUTION = "\nlimits/totalnodes = -1\nlimits/solutions = 1";

    /** What an iteration of a search costs, with all that goes on around it, in iterations of GLOP. */
    private static final long SEARCH_WEIGHT = 4;

    static {
        NativeCode.load();
    }

    private Backends() {}

    /**
     * Solves a program, or with GLOP its relaxation. Only a limit among the settings can leave the answer unproven.
     *
     * @param settings in the back end's own syntax
     * @param effort is told the work, in iterations times constraints, and does not limit it
     */
    static Answer solve(LinearProgram program, MilpSolver.Backend backend, String settings, Effort effort) {
        MPSolver solver = requireNonNull(MPSolver.createSolver(backend.name()), backend.name());
        try {
            MPObjective profit = solver.objective();
            profit.setMaximization();
            List<MPVariable> variables = new ArrayList<>();
            for (Variable variable : program.variables()) {
                variables.add(solver.makeVar(variable.lowest, variable.highest, variable.whole, ""));
                profit.setCoefficient(variables.get(variable.index), variable.price);
            }
            List<MPConstraint> constraints = new ArrayList<>();
            for (Constraint constraint : program.constraints()) {
                MPConstraint sum = solver.makeConstraint(constraint.lowest, constraint.highest);
                for (int term = 0; term < constraint.terms(); term++) {
                    sum.setCoefficient(variables.get(constraint.variable(term)), constraint.weight(term));
                }
                constraints.add(sum);
            }
            boolean proven = run(solver, backend, settings);
            boolean relaxed = backend == MilpSolver.Backend.GLOP;
            effort.spend((1 + solver.iterations()) * constraints.size() * (relaxed ? 1 : SEARCH_WEIGHT));
            return new Answer(
                    variables.stream().mapToDouble(MPVariable::solutionValue).toArray(),
                    profit.value(),
                    proven ? profit.value() : profit.bestBound(),
                    relaxed
                            ? constraints.stream()
                                    .mapToDouble(MPConstraint::dualValue)
                                    .toArray()
                            : new double[0]);
        } finally {
            solver.delete();
        }
    }

    /** Returns whether the solution is proven the best. */
    private static boolean run(MPSolver solver, MilpSolver.Backend backend, String settings) {
        // SCIP would take Ctrl-C for itself, and report a failure.
        String all = backend == MilpSolver.Backend.SCIP ? "misc/catchctrlc = FALSE\n" + settings : settings;
        configure(solver, backend, all);
        MPSolverParameters parameters = new MPSolverParameters();
        try {
            parameters.setDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 0);
            MPSolver.ResultStatus status =
                    backend == MilpSolver.Backend.CBC ? oneAtATime(solver, parameters) : solver.solve(parameters);
            // Every model has a solution. SCIP's presolve can lose it, where a level's range is about as thin as its
            // tolerance.
            if (status == MPSolver.ResultStatus.INFEASIBLE && backend == MilpSolver.Backend.SCIP) {
                solver.reset();
                parameters.setIntegerParam(
                        MPSolverParameters.IntegerParam.PRESOLVE,
                        MPSolverParameters.PresolveValues.PRESOLVE_OFF.swigValue());
                status = solver.solve(parameters);
            }
            if (status == MPSolver.ResultStatus.NOT_SOLVED && backend == MilpSolver.Backend.SCIP) {
                solver.reset();
                configure(solver, backend, all + UNTIL_A_SOLUTION);
                status = solver.solve(parameters);
            }
            if (status != MPSolver.ResultStatus.OPTIMAL
                    && (settings.isEmpty() || status != MPSolver.ResultStatus.FEASIBLE)) {
                throw new IllegalStateException("the MILP solver ended with status " + status);
            }
            return status == MPSolver.ResultStatus.OPTIMAL;
        } finally {
            parameters.delete();
        }
    }

    private static void configure(MPSolver solver, MilpSolver.Backend backend, String settings) {
        if (!settings.isEmpty() && !solver.setSolverSpecificParametersAsString(settings)) {
            throw new IllegalStateException(backend + " refused its settings");
        }
    }

    private static MPSolver.ResultStatus oneAtATime(MPSolver solver, MPSolverParameters parameters) {
        CBC.lock();
        try {
            // A Ctrl-C that falls into its first LP may cut that short, which must not fail a run.
            MPSolver.ResultStatus status = solver.solve(parameters);
            return status == MPSolver.ResultStatus.OPTIMAL ? status : solver.solve(parameters);
        } finally {
            CBC.unlock();
        }
    }
}
