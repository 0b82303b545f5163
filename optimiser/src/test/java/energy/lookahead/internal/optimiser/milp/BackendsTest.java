package energy.lookahead.internal.optimiser.milp;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BackendsTest {
    /** Few choices of 18 numbers add up to two given sums, so one node of search finds none. */
    @Test
    void aSearchThatHasNoSolutionAtItsNodeLimitGoesOnToItsFirst() {
        SplittableRandom random = new SplittableRandom(1);
        int[][] weights = {
            random.ints(18, 100, 1000).toArray(), random.ints(18, 100, 1000).toArray()
        };
        MPSolver solver = Backends.create(MilpSolver.Backend.SCIP);
        try {
            MPVariable[] chosen = solver.makeBoolVarArray(18);
            for (int[] row : weights) {
                int total = IntStream.range(0, 9).map(i -> row[2 * i]).sum();
                MPConstraint sum = solver.makeConstraint(total, total);
                IntStream.range(0, 18).forEach(i -> sum.setCoefficient(chosen[i], row[i]));
            }
            IntStream.range(0, 18).forEach(i -> solver.objective().setCoefficient(chosen[i], i));

            Backends.solve(solver, MilpSolver.Backend.SCIP, Backends.QUICK_SCIP + 1);

            assertThat(solver.verifySolution(1e-6, false)).isTrue();
        } finally {
            solver.delete();
        }
    }
}
