package energy.lookahead.internal.optimiser.milp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import energy.lookahead.internal.optimiser.model.Effort;
import energy.lookahead.internal.optimiser.simplex.BranchAndBound;
import energy.lookahead.internal.optimiser.simplex.LinearProgram;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The project's own search against SCIP, on random programs that always have a solution. */
class BranchAndBoundTest {
    private static LinearProgram random(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        LinearProgram program = new LinearProgram();
        List<LinearProgram.Variable> variables = Stream.generate(() -> random.nextBoolean()
                        ? program.whole(1 + random.nextInt(6))
                        : program.continuous(0, random.nextDouble(5)))
                .limit(2 + random.nextInt(14))
                .toList();
        variables.forEach(variable -> variable.price = random.nextInt(-3, 9) + 0.5);
        for (int row = random.nextInt(1, 12); row > 0; row--) {
            boolean equal = random.nextInt(8) == 0;
            LinearProgram.Constraint sum =
                    program.between(equal ? 0 : Double.NEGATIVE_INFINITY, equal ? 0 : random.nextInt(20));
            variables.stream()
                    .filter(variable -> random.nextInt(3) == 0)
                    .forEach(variable -> sum.plus(random.nextInt(-4, 12) / 2.0, variable));
        }
        return program;
    }

    private static double optimum(LinearProgram program) {
        return Backends.solve(program, MilpSolver.Backend.SCIP, "", new Effort(0))
                .profit();
    }

    private static void assertFeasible(LinearProgram program, LinearProgram.Answer answer, long seed) {
        for (LinearProgram.Variable variable : program.variables()) {
            double value = answer.of(variable);
            assertThat(value)
                    .as("seed %d", seed)
                    .isBetween(-1e-9, variable.highest + 1e-9)
                    .isCloseTo(variable.whole ? Math.rint(value) : value, within(1e-9));
        }
        for (LinearProgram.Constraint row : program.constraints()) {
            assertThat(IntStream.range(0, row.terms())
                            .mapToDouble(term -> row.weight(term) * answer.values()[row.variable(term)])
                            .sum())
                    .as("seed %d", seed)
                    .isBetween(row.lowest - 1e-8, row.highest + 1e-8);
        }
    }

    @Test
    void itProvesTheOptimumOfScip() {
        for (long seed = 0; seed < 400; seed++) {
            LinearProgram program = random(seed);
            LinearProgram.Answer answer =
                    BranchAndBound.solve(program, new Effort(Long.MAX_VALUE)).orElseThrow();
            assertFeasible(program, answer, seed);
            assertThat(answer.profit())
                    .as("seed %d", seed)
                    .isCloseTo(optimum(program), within(1e-5))
                    .isEqualTo(answer.bound());
        }
    }

    @Test
    void aSearchThatIsCutShortGivesASolutionAndABoundThatHoldTheOptimumBetweenThem() {
        int unproven = 0;
        for (long seed = 0; seed < 2_000; seed++) {
            LinearProgram program = random(seed);
            LinearProgram.Answer answer =
                    BranchAndBound.solve(program, new Effort(1_000)).orElse(null);
            if (answer != null && answer.bound() > answer.profit()) {
                unproven++;
                assertFeasible(program, answer, seed);
                assertThat(optimum(program))
                        .as("seed %d", seed)
                        .isBetween(answer.profit() - 1e-5, answer.bound() + 1e-5);
            }
        }
        assertThat(unproven).isGreaterThan(20);
    }

    @Test
    void itLeavesALargeProgramToOrTools() {
        LinearProgram program = new LinearProgram();
        IntStream.range(0, 2_001).forEach(i -> program.continuous(0, 1));
        assertThat(BranchAndBound.solve(program, new Effort(Long.MAX_VALUE))).isEmpty();
    }
}
