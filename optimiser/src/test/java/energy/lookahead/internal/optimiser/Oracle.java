package energy.lookahead.internal.optimiser;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverParameters;
import com.google.ortools.linearsolver.MPVariable;
import java.util.List;

/** What the tests' own MILPs share: SCIP, held to tight tolerances. None of it is the solvers' code. */
abstract class Oracle implements AutoCloseable {
    static final double INFINITY = Double.POSITIVE_INFINITY;

    final MPSolver solver;

    Oracle(String settings) {
        Loader.loadNativeLibraries();
        solver = MPSolver.createSolver("SCIP");
        solver.setSolverSpecificParametersAsString("numerics/feastol = 1e-9\n" + settings);
    }

    void row(double lowest, double highest, List<MPVariable> variables, double... weights) {
        MPConstraint row = solver.makeConstraint(lowest, highest);
        for (int i = 0; i < weights.length; i++) {
            row.setCoefficient(variables.get(i), weights[i]);
        }
    }

    /** NaN if nothing is feasible. */
    double maximum() {
        solver.objective().setMaximization();
        MPSolverParameters parameters = new MPSolverParameters();
        parameters.setDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 0);
        MPSolver.ResultStatus status = solver.solve(parameters);
        if (status == MPSolver.ResultStatus.INFEASIBLE) {
            return Double.NaN;
        }
        assertThat(status).isEqualTo(MPSolver.ResultStatus.OPTIMAL);
        return solver.objective().value();
    }

    @Override
    public void close() {
        solver.delete();
    }
}
