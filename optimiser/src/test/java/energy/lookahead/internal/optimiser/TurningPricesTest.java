package energy.lookahead.internal.optimiser;

import static org.assertj.core.api.Assertions.assertThat;

import energy.lookahead.internal.core.decisions.Thresholds;
import energy.lookahead.internal.core.markets.Tariff;
import energy.lookahead.internal.core.strategies.Strategy;
import energy.lookahead.internal.optimiser.model.BatteryModel;
import energy.lookahead.internal.optimiser.model.WindowEnd;
import energy.lookahead.internal.optimiser.reasons.EnergyMatch;
import energy.lookahead.internal.optimiser.reasons.TurningPrices;
import energy.lookahead.internal.optimiser.window.Solution;
import energy.lookahead.internal.optimiser.window.Window;
import java.util.Arrays;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each failure names its seed, which replays the window. */
class TurningPricesTest {
    private static final TurningPrices.Sides BOTH = new TurningPrices.Sides(true, true);

    private final Solvers solvers = new Solvers();

    private Solution solve(Window window) {
        return solvers.solve(window, Strategy.SolverChoice.AUTO);
    }

    private static Window window(String kind, long seed) {
        RandomWindows windows = new RandomWindows(seed);
        return switch (kind) {
            case "alone" -> windows.reachable(24);
            case "cycle limit" -> windows.limited(windows.reachable(12), 5);
            case "shared step" -> SharedStepTest.shared(windows.reachable(6), seed);
            case "site" -> SitePropertyTest.random(seed, false, seed % 3 == 0);
            default -> new TradingPropertyTest().window(seed, 1);
        };
    }

    /** The sign of the step's net export, with the price of its product moved. */
    private double directionAt(Window window, int step, double price) {
        int length = window.productEnds()[0];
        double[] buy = window.prices().clone();
        double[] sell = window.sellPrices().clone();
        Arrays.fill(buy, step / length * length, (step / length + 1) * length, price);
        Arrays.fill(sell, step / length * length, (step / length + 1) * length, price);
        double mwh = solve(window.withPrices(buy, sell)).netExportMwh()[step];
        return Math.abs(mwh) <= 1e-6 * window.storage().maxMwh() ? 0 : Math.signum(mwh);
    }

    @ParameterizedTest
    @CsvSource({"alone, 600", "cycle limit, 200", "shared step, 200", "site, 200", "auction, 60"})
    void thePlanTurnsJustPastEachThresholdAndNotBefore(String kind, int seeds) {
        int found = 0;
        for (long seed = 0; seed < seeds; seed++) {
            Window any = window(kind, seed);
            Window window = any.withPrices(any.prices(), any.prices());
            int step = new SplittableRandom(seed).nextInt(window.steps());
            Thresholds thresholds = new TurningPrices(window, this::solve, BOTH, step).around(solve(window));
            for (double sign : new double[] {-1, 1}) {
                OptionalDouble threshold = sign < 0 ? thresholds.chargeBelow() : thresholds.dischargeAbove();
                if (threshold.isEmpty()) {
                    assertThat(directionAt(window, step, 1e5) == sign)
                            .as("seed %d never turns", seed)
                            .isEqualTo(directionAt(window, step, -1e5) == sign);
                    continue;
                }
                double price = threshold.getAsDouble();
                double past = sign * 1e-4 * Math.max(1, Math.abs(price));
                assertThat(directionAt(window, step, price + past))
                        .as("seed %d past %s", seed, price)
                        .isEqualTo(sign);
                assertThat(directionAt(window, step, price - past))
                        .as("seed %d short of %s", seed, price)
                        .isNotEqualTo(sign);
                found++;
            }
        }
        assertThat(found).isGreaterThan(seeds / 2);
    }

    @Test
    void lossesAndWearWidenTheGapBetweenTheThresholds() {
        Window window = new Window(
                new double[] {50, 100, 20},
                Tariff.SPOT,
                new BatteryModel(0, 1, 1, 1, 0.9, 1, 5),
                0,
                WindowEnd.within(0, 1),
                null);
        assertThat(new TurningPrices(window, this::solve, BOTH, 0).around(solve(window)))
                .isEqualTo(new Thresholds(OptionalDouble.of(0.9 * 95), OptionalDouble.empty()));
        assertThat(new TurningPrices(window, this::solve, BOTH, 1)
                        .around(solve(window))
                        .dischargeAbove())
                .hasValue(60.555556);
    }

    @Test
    void energyIsMatchedLastInFirstOut() {
        BatteryModel lossless = new BatteryModel(0, 10, 5, 5, 1, 1, 0);
        double[] plan = {-4, -1, 2, 0, 1, -3, 4};
        assertThat(EnergyMatch.of(lossless, plan, 0))
                .isEqualTo(new EnergyMatch(new TreeMap<>(Map.of(2, 0.25, 4, 0.25, 6, 0.25)), 0.25));
        assertThat(EnergyMatch.of(lossless, plan, 2)).isEqualTo(new EnergyMatch(new TreeMap<>(Map.of(5, 1.0)), 0));
    }
}
