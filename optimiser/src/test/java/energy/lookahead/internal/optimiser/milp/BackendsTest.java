package energy.lookahead.internal.optimiser.milp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import energy.lookahead.internal.optimiser.model.Effort;
import energy.lookahead.internal.optimiser.simplex.LinearProgram;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class BackendsTest {
    /** Few choices of 18 numbers add up to two given sums, so one node of search finds none. */
    @Test
    void aSearchThatHasNoSolutionAtItsNodeLimitGoesOnToItsFirst() {
        SplittableRandom random = new SplittableRandom(1);
        int[][] weights = {
            random.ints(18, 100, 1000).toArray(), random.ints(18, 100, 1000).toArray()
        };
        LinearProgram program = new LinearProgram();
        List<LinearProgram.Variable> chosen =
                Stream.generate(() -> program.whole(1)).limit(18).toList();
        chosen.forEach(variable -> variable.price = variable.index);
        for (int[] row : weights) {
            LinearProgram.Constraint sum = program.between(total(row), total(row));
            chosen.forEach(variable -> sum.plus(row[variable.index], variable));
        }

        LinearProgram.Answer answer =
                Backends.solve(program, MilpSolver.Backend.SCIP, Backends.QUICK_SCIP + 1, new Effort(0));

        for (double value : answer.values()) {
            assertThat(value).isCloseTo(Math.rint(value), within(1e-6));
        }
        for (int[] row : weights) {
            assertThat(chosen.stream()
                            .mapToDouble(variable -> row[variable.index] * answer.of(variable))
                            .sum())
                    .isCloseTo(total(row), within(1e-3));
        }
    }

    private static int total(int[] row) {
        return IntStream.range(0, 9).map(i -> row[2 * i]).sum();
    }
}
