package energy.lookahead.internal.optimiser;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import energy.lookahead.internal.core.markets.Tariff;
import energy.lookahead.internal.core.strategies.Strategy;
import energy.lookahead.internal.optimiser.dp.DpSolver;
import energy.lookahead.internal.optimiser.milp.MilpSolver;
import energy.lookahead.internal.optimiser.model.BatteryModel;
import energy.lookahead.internal.optimiser.model.CycleLimit;
import energy.lookahead.internal.optimiser.model.Effort;
import energy.lookahead.internal.optimiser.model.WindowEnd;
import energy.lookahead.internal.optimiser.window.Solution;
import energy.lookahead.internal.optimiser.window.Window;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** Each failure names its seed, which replays the window. */
class CycleLimitTest {
    private final Solvers solvers = new Solvers();
    private int binding;
    private int fallbacks;

    /** A ten-millionth of the optimum, or near an optimum of 0, of a step at full power at the mean price. */
    private static double tolerance(Window window, double optimum) {
        double stepMwh = Math.max(window.storage().riseMwh(), window.storage().fallMwh());
        return 1e-7
                * Math.max(
                        Math.abs(optimum),
                        stepMwh
                                * Arrays.stream(window.prices())
                                        .map(price -> 10 + Math.abs(price))
                                        .average()
                                        .orElseThrow());
    }

    private void assertOptimal(Window window, double optimum, long seed) {
        Solution solution = solvers.solve(window, Strategy.SolverChoice.AUTO);
        assertThat(window.admits(solution.netExportMwh()))
                .as("seed %d is feasible", seed)
                .isTrue();
        assertThat(window.objective(solution.netExportMwh()))
                .as("seed %d", seed)
                .isCloseTo(optimum, within(tolerance(window, optimum)));
        binding += window.admits(new DpSolver().solve(window)) ? 0 : 1;
        fallbacks += solution.solver().equals("milp") ? 1 : 0;
    }

    private static double milp(Window window) {
        return window.objective(MilpSolver.solve(window).netExportMwh());
    }

    @Test
    void reachesTheOptimumOfThePapersFullMilp() {
        for (long seed = 0; seed < 3_000; seed++) {
            RandomWindows random = new RandomWindows(seed);
            Window window =
                    seed % 30 == 0 ? random.limited(random.reachable(72), 24) : random.limited(random.reachable(18), 6);
            double optimum = PaperMilp.optimum(window);
            if (!Double.isNaN(optimum)) {
                assertOptimal(window, optimum, seed);
            }
        }
        assertThat(binding).isGreaterThan(1_000);
        assertThat(fallbacks).isLessThan(binding / 100);
    }

    @Test
    void agreesWithTheMilpWhenBoundsOrTheEndAreOutOfReach() {
        for (long seed = 0; seed < 1_500; seed++) {
            RandomWindows random = new RandomWindows(seed);
            Window window = random.limited(seed % 3 == 0 ? random.reachable(18) : random.strained(18), 6);
            assertOptimal(window, milp(window), seed);
        }
        assertThat(binding).isGreaterThan(500);
        assertThat(fallbacks).isLessThan(binding / 100);
    }

    @Test
    void windowsOfManyDaysAreStillOptimal() {
        for (long seed = 0; seed < 300; seed++) {
            RandomWindows random = new RandomWindows(seed);
            Window window = random.limited(seed % 3 == 0 ? random.strained(90) : random.reachable(90), 5);
            assertOptimal(window, milp(window), seed);
        }
        assertThat(binding).isGreaterThan(150);
        assertThat(fallbacks).isLessThan(binding / 20);
    }

    @Test
    void withTooLittleEffortThePlanIsFeasibleAndTheBoundIsTrue() {
        int unproven = 0;
        for (long seed = 0; seed < 600; seed++) {
            RandomWindows random = new RandomWindows(seed);
            Window window = seed % 3 == 0 ? random.strained(50) : random.reachable(50);
            window = seed % 4 == 0 ? window : random.limited(window, 6);
            double optimum = window.objective(
                    solvers.solve(window, Strategy.SolverChoice.AUTO).netExportMwh());
            for (long effort = 1; effort < 100_000; effort *= 3) {
                Solution outcome = Solvers.within(window, new Effort(effort));
                double value = window.objective(outcome.netExportMwh());
                assertThat(window.admits(outcome.netExportMwh()))
                        .as("seed %d, effort %d is feasible", seed, effort)
                        .isTrue();
                assertThat(optimum)
                        .as("seed %d, effort %d", seed, effort)
                        .isBetween(
                                value - tolerance(window, optimum), value + outcome.gap() + tolerance(window, optimum));
                unproven += outcome.proven() ? 0 : 1;
            }
        }
        assertThat(unproven).isGreaterThan(500);
    }

    @Test
    void theMilpTakesWhatIsNotProvenWithinTheEffort() {
        Solvers hasty = new Solvers(MilpSolver::solve, 1);
        for (long seed = 0; seed < 200; seed++) {
            RandomWindows random = new RandomWindows(seed);
            Window window = random.limited(random.reachable(30), 8);
            Solution solution = hasty.solve(window, Strategy.SolverChoice.AUTO);
            assertOptimal(window, window.objective(solution.netExportMwh()), seed);
            fallbacks += solution.solver().equals("milp") ? 1 : 0;
        }
        assertThat(fallbacks).isGreaterThan(50);
    }

    @Test
    void aPlanDoesNotDependOnWhatWasSolvedBefore() {
        List<Window> windows = LongStream.range(0, 1_000)
                .mapToObj(RandomWindows::new)
                .map(random -> random.limited(random.reachable(40), 12))
                .toList();
        List<double[]> plans = windows.stream()
                .map(window -> solvers.solve(window, Strategy.SolverChoice.AUTO).netExportMwh())
                .toList();
        for (int i = windows.size() - 1; i >= 0; i--) {
            assertThat(solvers.solve(windows.get(i), Strategy.SolverChoice.AUTO).netExportMwh())
                    .as("seed %d", i)
                    .isEqualTo(plans.get(i));
        }
    }

    @Test
    void whatIsNotProvenAndTooLongForTheMilpIsRefused() {
        Window window = new Window(
                new SplittableRandom(1).doubles(10_008, 0, 100).toArray(),
                Tariff.SPOT,
                new BatteryModel(0, 1, 1, 1, 1, 1, 0),
                0,
                WindowEnd.within(0, 1),
                new CycleLimit(
                        IntStream.rangeClosed(1, 417).map(day -> 24 * day).toArray(),
                        DoubleStream.generate(() -> 1).limit(417).toArray(),
                        Double.POSITIVE_INFINITY));
        assertThat(solvers.solve(window, Strategy.SolverChoice.AUTO).solver()).isEqualTo("dp");
        assertThatThrownBy(() -> new Solvers(MilpSolver::solve, 1).solve(window, Strategy.SolverChoice.AUTO))
                .hasMessageContaining("too long for the MILP");
    }
}
