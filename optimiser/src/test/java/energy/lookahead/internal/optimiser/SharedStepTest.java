package energy.lookahead.internal.optimiser;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import energy.lookahead.internal.core.sites.Meter;
import energy.lookahead.internal.core.strategies.Strategy;
import energy.lookahead.internal.optimiser.model.BatteryModel;
import energy.lookahead.internal.optimiser.model.Measurement;
import energy.lookahead.internal.optimiser.window.FeasibleMoves;
import energy.lookahead.internal.optimiser.window.Opening;
import energy.lookahead.internal.optimiser.window.SharedStep;
import energy.lookahead.internal.optimiser.window.Window;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Windows whose first interval an earlier plan shares. Each failure names its seed. */
class SharedStepTest {
    private static final int GRID = 24;

    private final Solvers solvers = new Solvers();

    /** The old step is one that the battery can deliver. */
    static Window shared(Window window, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        FeasibleMoves.Moves safe = new FeasibleMoves(window)
                .first(Opening.certain(new Measurement(window.initialMwh(), 1, 0, Meter.EMPTY, 0)), 0);
        double place = List.of(0.0, 1.0, random.nextDouble()).get(random.nextInt(3));
        double moveMwh = safe.lowestMwh() + place * (safe.highestMwh() - safe.lowestMwh());
        return window.sharing(new SharedStep(
                List.of(0.2, 0.5, 0.9).get(random.nextInt(3)), window.storage().netExportMwh(moveMwh, 0)));
    }

    /** The best plan whose first step is this one, from a window that starts an interval later. */
    private double[] bestAfter(Window window, double firstMwh) {
        Window rest = new Window(
                Arrays.copyOfRange(window.prices(), 1, window.steps()),
                window.tariff(),
                window.storage(),
                window.initialMwh() + window.storage().storedMwh(firstMwh),
                window.end(),
                null);
        return DoubleStream.concat(
                        DoubleStream.of(firstMwh),
                        Arrays.stream(
                                solvers.solve(rest, Strategy.SolverChoice.AUTO).netExportMwh()))
                .toArray();
    }

    @Test
    void noOtherFirstStepWithinReachEarnsMore() {
        int bound = 0;
        for (long seed = 0; seed < 600; seed++) {
            Window whole = new RandomWindows(seed).reachable(12);
            if (whole.steps() < 2) {
                continue;
            }
            Window window = shared(whole, seed);
            SharedStep first = window.firstStep();
            BatteryModel storage = window.storage();
            double lowestMwh = first.oldPartMwh() - (1 - first.oldShare()) * storage.importMwh();
            double highestMwh = first.oldPartMwh() + (1 - first.oldShare()) * storage.exportMwh();
            double slackMwh = 1e-9 * storage.maxMwh();
            double[] plan = solvers.solve(window, Strategy.SolverChoice.AUTO).netExportMwh();

            assertThat(plan[0]).as("seed %d", seed).isBetween(lowestMwh - slackMwh, highestMwh + slackMwh);
            assertThat(whole.admits(plan)).as("seed %d is feasible", seed).isTrue();
            for (int i = 0; i <= GRID; i++) {
                double[] other = bestAfter(whole, lowestMwh + (highestMwh - lowestMwh) * i / GRID);
                if (whole.admits(other)) {
                    assertThat(whole.objective(plan))
                            .as("seed %d", seed)
                            .isGreaterThan(whole.objective(other) - 1e3 * slackMwh);
                }
            }
            bound += Math.abs(plan[0]
                                    - solvers.solve(whole, Strategy.SolverChoice.AUTO)
                                            .netExportMwh()[0])
                            > slackMwh
                    ? 1
                    : 0;
        }
        assertThat(bound).as("windows in which the old plan's share binds").isGreaterThan(100);
    }

    @ParameterizedTest(name = "on a site {0}, cycle limit {1}, peak charge {2}")
    @CsvSource({
        "false, false, false",
        "false, true, false",
        "true, false, false",
        "true, true, false",
        "true, false, true"
    })
    void theDynamicProgramAndTheMilpAgree(boolean onSite, boolean cycleLimit, boolean peakCharge) {
        for (long seed = 0; seed < 200; seed++) {
            RandomWindows windows = new RandomWindows(seed);
            Window battery = cycleLimit ? windows.limited(windows.strained(12), 5) : windows.strained(12);
            Window window = shared(onSite ? SitePropertyTest.random(seed, cycleLimit, peakCharge) : battery, seed);
            double[] quick = solvers.solve(window, Strategy.SolverChoice.AUTO).netExportMwh();
            double[] milp = solvers.solve(window, Strategy.SolverChoice.MILP).netExportMwh();

            assertThat(window.admits(quick)).as("seed %d is feasible", seed).isTrue();
            assertThat(window.firstStep().nearestMwh(quick[0], window.storage()))
                    .as("seed %d", seed)
                    .isCloseTo(quick[0], within(1e-9 * window.storage().maxMwh()));
            assertThat(window.objective(quick))
                    .as("seed %d", seed)
                    .isCloseTo(
                            window.objective(milp),
                            within(1e-6 * window.storage().maxMwh() * window.excessPrice()));
        }
    }
}
