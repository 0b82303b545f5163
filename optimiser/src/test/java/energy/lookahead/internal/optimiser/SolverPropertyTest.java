package energy.lookahead.internal.optimiser;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import energy.lookahead.internal.core.markets.Tariff;
import energy.lookahead.internal.optimiser.dp.DpSolver;
import energy.lookahead.internal.optimiser.milp.MilpSolver;
import energy.lookahead.internal.optimiser.model.BatteryModel;
import energy.lookahead.internal.optimiser.model.WindowEnd;
import energy.lookahead.internal.optimiser.window.Window;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

/** Each failure names its seed, which replays the window. */
class SolverPropertyTest {
    private final DpSolver dp = new DpSolver();

    /** A hundred-millionth of what the battery could turn over in the window. */
    private static double tolerance(Window window) {
        double step = Math.max(window.storage().riseMwh(), window.storage().fallMwh());
        return 1e-8
                * step
                * Arrays.stream(window.prices())
                        .map(price -> 10 + Math.abs(price))
                        .sum();
    }

    private static void assertOptimal(Window window, double[] plan, double optimum, String what) {
        assertThat(window.admits(plan)).as("%s is feasible", what).isTrue();
        assertThat(window.objective(plan)).as(what).isCloseTo(optimum, within(tolerance(window)));
    }

    @Test
    void bothSolversReachTheOptimumOfThePapersFullMilp() {
        for (long seed = 0; seed < 3_000; seed++) {
            Window window = new RandomWindows(seed).reachable(seed % 100 == 0 ? 72 : 16);
            double optimum = PaperMilp.optimum(window);
            assertOptimal(window, dp.solve(window), optimum, "dp, seed " + seed);
            assertOptimal(window, MilpSolver.solve(window).netExportMwh(), optimum, "milp, seed " + seed);
        }
    }

    @Test
    void solversAgreeWhenBoundsOrTheEndAreOutOfReach() {
        for (long seed = 0; seed < 1_000; seed++) {
            Window window = new RandomWindows(seed).strained(16);
            double[] milp = MilpSolver.solve(window).netExportMwh();
            assertThat(window.admits(milp)).as("milp, seed %d", seed).isTrue();
            assertOptimal(window, dp.solve(window), window.objective(milp), "dp, seed " + seed);
        }
    }

    @Test
    void aWindowOfSeveralBlocksIsStillOptimal() {
        SplittableRandom random = new SplittableRandom(7);
        double[] prices = DoubleStream.generate(() -> 60 + 30 * random.nextGaussian())
                .limit(2_500)
                .toArray();
        Window window = new Window(
                prices, Tariff.PAPER, new BatteryModel(1, 10, 0.6, 0.7, 0.9, 0.95, 1), 2, WindowEnd.within(5, 5), null);
        assertOptimal(
                window,
                dp.solve(window),
                window.objective(MilpSolver.solve(window).netExportMwh()),
                "dp");
    }

    @Test
    void onATieDpMovesTheLeastEnergy() {
        for (long seed = 0; seed < 500; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            double[] prices = random.ints(10, -2, 3).mapToDouble(i -> 10.0 * i).toArray();
            double efficiency = random.nextBoolean() ? 1 : 0.5;
            int initial = random.nextInt(3);
            Window window = new Window(
                    prices,
                    Tariff.SPOT,
                    new BatteryModel(0, 2, 1, 1, efficiency, 1, 0),
                    initial,
                    WindowEnd.within(0, 2),
                    null);
            // Profits come in whole steps here, so a cent on each MWh moved can only break ties.
            Tariff perMwhMoved = new Tariff(1, 0.01 * efficiency, 1, 0.01);
            Window charged = new Window(prices, perMwhMoved, window.storage(), initial, window.end(), null);
            assertThat(charged.objective(dp.solve(window)))
                    .as("seed %d", seed)
                    .isCloseTo(charged.objective(MilpSolver.solve(charged).netExportMwh()), within(1e-6));
        }
    }

    /** A solver takes over the policy of its last window where it can, which must never show. */
    @Test
    void aPlanDoesNotDependOnTheWindowsThatWereSolvedBeforeIt() {
        DpSolver used = new DpSolver();
        for (long seed = 0; seed < 1_500; seed++) {
            Window whole = new RandomWindows(seed).reachable(72);
            SplittableRandom random = new SplittableRandom(seed);
            double[] prices = whole.prices().clone();
            for (int turn = 1; turn <= 24; turn++) {
                int steps = seed % 2 == 0 ? 1 + (turn * prices.length - 1) / 24 : 1 + random.nextInt(prices.length);
                prices[random.nextInt(prices.length)] += random.nextInt(8) == 0 ? random.nextDouble(-50, 50) : 0;
                BatteryModel storage = whole.storage();
                Window window = new Window(
                        Arrays.copyOf(prices, steps),
                        whole.tariff(),
                        storage,
                        random.nextDouble(storage.minMwh(), storage.maxMwh()),
                        WindowEnd.within(storage.minMwh(), storage.maxMwh()),
                        null);
                assertThat(used.solve(window))
                        .as("seed %d, turn %d", seed, turn)
                        .isEqualTo(new DpSolver().solve(window));
            }
        }
    }
}
