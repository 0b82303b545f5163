package energy.lookahead.internal.optimiser;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import energy.lookahead.internal.core.markets.Tariff;
import energy.lookahead.internal.core.strategies.Strategy;
import energy.lookahead.internal.optimiser.model.BatteryModel;
import energy.lookahead.internal.optimiser.model.CycleLimit;
import energy.lookahead.internal.optimiser.model.WindowEnd;
import energy.lookahead.internal.optimiser.proof.ProvenHorizon;
import energy.lookahead.internal.optimiser.window.Commitments;
import energy.lookahead.internal.optimiser.window.Solution;
import energy.lookahead.internal.optimiser.window.Trading;
import energy.lookahead.internal.optimiser.window.Window;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each failure names its seed, which replays the window. */
class ProvenHorizonTest {

    private static final BatteryModel UNIT = new BatteryModel(0, 1, 1, 1, 1, 1, 0);
    private final Solvers solvers = new Solvers();

    private Solution solve(Window window) {
        return solvers.solve(window, Strategy.SolverChoice.AUTO);
    }

    private OptionalInt end(Window window, int from, int to) {
        return ProvenHorizon.end(window, solve(window), from, to);
    }

    private static Window empty(BatteryModel storage, CycleLimit cycles, double... prices) {
        return new Window(prices, Tariff.SPOT, storage, 0, WindowEnd.within(0, storage.maxMwh()), cycles);
    }

    /** The window up to interval {@code steps}, which may end at any level. */
    private static Window cut(Window window, int steps, double endValue) {
        CycleLimit cycles = window.cycles();
        if (cycles != null) {
            int[] ends = IntStream.concat(
                            Arrays.stream(cycles.dayEnds()).filter(end -> end < steps), IntStream.of(steps))
                    .toArray();
            cycles = new CycleLimit(ends, Arrays.copyOf(cycles.budgetsMwh(), ends.length), Double.POSITIVE_INFINITY);
        }
        BatteryModel storage = window.storage();
        return new Window(
                Arrays.copyOf(window.prices(), steps),
                Arrays.copyOf(window.sellPrices(), steps),
                window.tariff(),
                storage,
                window.initialMwh(),
                new WindowEnd(storage.minMwh(), storage.maxMwh(), endValue, 0, 0),
                cycles,
                window.hours(),
                window.outlook(),
                window.trading());
    }

    /** What the best plan gains on the best one that keeps the steps, as a share of what the dearest price pays for the whole battery. */
    private double gain(Window window, double[] plan, int from, int to) {
        IntToDoubleFunction bestAfter = firm -> window.objective(solve(window.with(
                        window.outlook(),
                        new Trading(
                                Trading.EACH_INTERVAL,
                                0,
                                new Commitments(Arrays.copyOf(plan, firm), firm, List.of()),
                                List.of())))
                .netExportMwh());
        return (bestAfter.applyAsDouble(from) - bestAfter.applyAsDouble(to))
                / (window.storage().maxMwh() * (1 + window.dearest()));
    }

    private static Window positive(Window window) {
        double[] prices =
                Arrays.stream(window.prices()).map(price -> 5 + Math.abs(price)).toArray();
        return new Window(prices, Tariff.PAPER, window.storage(), window.initialMwh(), window.end(), window.cycles());
    }

    private static Window window(String kind, long seed) {
        RandomWindows windows = new RandomWindows(seed);
        return switch (kind) {
            case "any prices" -> windows.reachable(48);
            case "cycle limit" -> windows.limited(windows.reachable(24), 5);
            case "cycle limit on positive prices" -> windows.limited(positive(windows.reachable(24)), 6);
            default -> SitePropertyTest.random(seed, seed % 4 == 0, false);
        };
    }

    /** Runs of one price, which is ordinary, a spike or deeply negative. */
    private static Window withOtherPrices(Window window, int from, SplittableRandom random) {
        double[] buy = window.prices().clone();
        double[] sell = window.sellPrices().clone();
        double price = 0;
        int run = 1 + random.nextInt(8);
        for (int step = from; step < buy.length; step++) {
            if (step == from || random.nextInt(run) == 0) {
                price = random.nextInt(3) == 0
                        ? 40 + 60 * random.nextGaussian()
                        : random.nextBoolean() ? 20_000 : -20_000;
            }
            buy[step] = sell[step] = price;
        }
        return window.withPrices(buy, sell);
    }

    @ParameterizedTest
    @CsvSource({
        "any prices, 5000, 0.6",
        "cycle limit, 300, 0.1",
        "cycle limit on positive prices, 300, 0.3",
        "site, 5000, 0.25"
    })
    void noPricesBeyondAProvenHorizonImproveOnTheKeptSteps(String kind, int seeds, double leastShareProven) {
        int proven = 0;
        for (long seed = 0; seed < seeds; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            Window drawn = window(kind, seed);
            Window whole = cut(drawn, drawn.steps(), 0);
            Window seen = cut(whole, Math.max(1, whole.steps() - random.nextInt(5)), 0);
            int from = random.nextBoolean() ? 0 : random.nextInt(Math.min(4, seen.steps()));
            int to = Math.min(seen.steps(), from + 1 + random.nextInt(2) * random.nextInt(4));
            Solution solution = solve(seen);
            OptionalInt end = ProvenHorizon.end(seen, solution, from, to);
            proven += end.isPresent() ? 1 : 0;
            for (int trial = 0; end.isPresent() && trial < 8; trial++) {
                assertThat(gain(withOtherPrices(whole, end.getAsInt(), random), solution.netExportMwh(), from, to))
                        .as("seed %d", seed)
                        .isLessThan(1e-8);
            }
        }

        assertThat((double) proven / seeds).isGreaterThan(leastShareProven);
    }

    /** An extreme worth of the energy that is left stands for a long run of extreme prices. */
    @Test
    void onPositivePricesOneIntervalLessIsNeverProven() {
        for (long seed = 0; seed < 5000; seed++) {
            Window drawn = positive(new RandomWindows(seed).reachable(48));
            Window window = cut(drawn, drawn.steps(), 0);
            int to = Math.min(window.steps(), 1 + (int) (seed % 3));
            Solution solution = solve(window);
            int less = ProvenHorizon.end(window, solution, 0, to).orElse(window.steps() + 1) - 1;
            if (less >= to) {
                assertThat(Math.max(
                                gain(cut(window, less, 1e5), solution.netExportMwh(), 0, to),
                                gain(cut(window, less, -1e5), solution.netExportMwh(), 0, to)))
                        .as("seed %d", seed)
                        .isGreaterThan(1e-10);
            }
        }
    }

    @Test
    void aPurchaseIsProvenByTheFirstDearerPrice() {
        assertThat(end(empty(UNIT, null, 10, 30, 100, 20), 0, 1)).hasValue(2);
        assertThat(end(empty(UNIT, null, 10, 30, 100, 20), 2, 3)).hasValue(4);
        assertThat(end(empty(UNIT, null, 10, 30, 100), 2, 3)).isEmpty();
    }

    @Test
    void itIsEnoughThatOneOfSeveralBestPlansKeepsTheSteps() {
        assertThat(end(empty(UNIT, null, 50, 50, 50), 0, 1)).hasValue(2);
    }

    /** Waiting first is best for ending empty and for ending full. To end half full, it pays more to charge, sell and charge again. */
    @Test
    void onNegativePricesTheEmptiestAndTheFullestEndProveNothing() {
        Window window = empty(new BatteryModel(0, 2, 2, 1, 0.5, 1, 0), null, -40, -40, -40);
        double[] waiting = {0, -2, -2};
        assertThat(gain(cut(window, 3, 1e5), waiting, 0, 1)).isCloseTo(0, within(1e-9));
        assertThat(gain(cut(window, 3, -1e5), waiting, 0, 1)).isCloseTo(0, within(1e-9));
        assertThat(ProvenHorizon.end(window, new Solution(waiting, 0, Solution.DP), 0, 1))
                .isEmpty();
    }

    @Test
    void pricesThatNeverBeatTheLossesProveNothing() {
        BatteryModel lossy = new BatteryModel(0, 1, 1, 1, 0.8, 1, 0);
        assertThat(end(empty(lossy, null, 50, 55, 52, 58, 51, 56), 0, 1)).isEmpty();
    }

    /** A spike later on the same day would have been the better use of the day's one cycle. */
    @Test
    void aCycleLimitIsProvenNoSoonerThanMidnight() {
        CycleLimit oneADay = new CycleLimit(new int[] {4, 6}, new double[] {1, 1}, Double.POSITIVE_INFINITY);
        assertThat(end(empty(UNIT, null, 10, 60, 20, 30, 20, 90), 1, 2)).hasValue(3);
        assertThat(end(empty(UNIT, oneADay, 10, 60, 20, 30, 20, 90), 1, 2)).hasValue(4);
    }

    @Test
    void aPeakChargeAndReservesOnOfferAreNeverProven() {
        for (long seed = 0; seed < 20; seed++) {
            Window auction = new TradingPropertyTest().window(seed, 1);
            Window site = SitePropertyTest.random(seed, false, true);
            assertThat(end(site, 0, 1)).isEmpty();
            assertThat(auction.offers().isEmpty() || end(auction, 0, 1).isEmpty())
                    .isTrue();
        }
    }
}
