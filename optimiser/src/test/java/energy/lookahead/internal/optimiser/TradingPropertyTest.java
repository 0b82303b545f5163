package energy.lookahead.internal.optimiser;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import energy.lookahead.internal.core.markets.Headroom;
import energy.lookahead.internal.core.markets.ReserveCatalogue;
import energy.lookahead.internal.core.markets.ReserveProduct;
import energy.lookahead.internal.core.markets.Tariff;
import energy.lookahead.internal.core.strategies.Strategy;
import energy.lookahead.internal.optimiser.model.BatteryModel;
import energy.lookahead.internal.optimiser.model.CycleLimit;
import energy.lookahead.internal.optimiser.model.Effort;
import energy.lookahead.internal.optimiser.model.WindowEnd;
import energy.lookahead.internal.optimiser.window.Commitments;
import energy.lookahead.internal.optimiser.window.Offer;
import energy.lookahead.internal.optimiser.window.Solution;
import energy.lookahead.internal.optimiser.window.Window;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Seeded windows with products, fees and reserves, against {@link MarketMilp}. A test's name shows its seed. */
class TradingPropertyTest {
    private static final List<ReserveProduct> PRODUCTS = List.copyOf(ReserveCatalogue.ALL.values());
    private static final int DAY = 8;

    private SplittableRandom random;

    static LongStream seeds() {
        return LongStream.range(0, Long.getLong("seeds", 60));
    }

    private double pick(double... options) {
        return options[random.nextInt(options.length)];
    }

    /** Days of eight intervals of three hours, and blocks of two or four. */
    Window window(long seed, int days) {
        random = new SplittableRandom(seed);
        int steps = DAY * days;
        double capacity = pick(0.002, 2, 20, 1000);
        double power = capacity * pick(0.05, 0.1, 0.2, 0.5);
        BatteryModel storage = new BatteryModel(
                capacity * pick(0, 0.05),
                capacity * pick(1, 0.95),
                3 * power,
                3 * power * pick(1, 0.7),
                pick(1, 0.95, 0.8),
                pick(1, 0.95),
                pick(0, 8));
        double mean = pick(60, 60, 0);
        double[] prices = DoubleStream.generate(() -> mean + 40 * random.nextGaussian())
                .limit(steps)
                .toArray();
        double initial = pick(storage.minMwh(), storage.maxMwh(), capacity / 2, capacity / 2);
        WindowEnd end = random.nextBoolean()
                ? WindowEnd.within(initial, initial)
                : new WindowEnd(storage.minMwh(), storage.maxMwh(), pick(0, 40), 0, 0);
        double budget = capacity * pick(0.3, 1);
        CycleLimit cycles = random.nextInt(3) > 0
                ? null
                : new CycleLimit(
                        IntStream.rangeClosed(1, days).map(day -> day * DAY).toArray(),
                        DoubleStream.generate(() -> budget).limit(days).toArray(),
                        Double.POSITIVE_INFINITY);
        List<Offer> offers = new ArrayList<>();
        for (int reserve = random.nextInt(3); reserve >= 0; reserve--) {
            Headroom perMw = PRODUCTS.get(random.nextInt(PRODUCTS.size())).perMw();
            int block = (int) pick(2, 4);
            double stepMw = power * pick(0, 0, 0.25, 0.6);
            for (int from = 0; from < steps; from += block) {
                offers.add(new Offer(
                        reserve,
                        from,
                        from + block,
                        perMw,
                        block * random.nextDouble(-3, 40),
                        power * pick(1, 0.6),
                        stepMw));
            }
        }
        int product = (int) pick(1, 2);
        return Windows.traded(
                new Window(
                        prices,
                        random.nextBoolean() ? Tariff.SPOT : new Tariff(1, pick(2, -3), 1, 1),
                        storage,
                        initial,
                        end,
                        cycles),
                3,
                IntStream.rangeClosed(1, steps / product).map(i -> i * product).toArray(),
                pick(0, 3),
                Commitments.NONE,
                offers);
    }

    private static double value(Window problem, Solution trade) {
        return problem.objective(trade.netExportMwh())
                + IntStream.range(0, trade.soldMw().length)
                        .mapToDouble(
                                i -> trade.soldMw()[i] * problem.offers().get(i).valuePerMw())
                        .sum();
    }

    private static void assertBest(Window problem, Solution trade) {
        double value = value(problem, trade);
        Offset<Double> close = within(2e-4 * problem.storage().maxMwh());
        assertThat(trade.gap()).isZero();
        assertThat(MarketMilp.optimum(problem, trade))
                .as("the trade, if it is feasible")
                .isCloseTo(value, close);
        assertThat(value).isCloseTo(MarketMilp.optimum(problem, null), close);
    }

    private static List<Headroom> held(Window problem, Solution trade, Predicate<Offer> sold) {
        List<Headroom> held = new ArrayList<>(Collections.nCopies(problem.steps(), Headroom.NONE));
        for (int i = 0; i < trade.soldMw().length; i++) {
            Offer offer = problem.offers().get(i);
            for (int step = offer.from(); step < offer.to() && sold.test(offer); step++) {
                held.set(step, held.get(step).plus(offer.perMw(), trade.soldMw()[i]));
            }
        }
        return held;
    }

    private double[] moved(double[] prices) {
        return Arrays.stream(prices)
                .map(price -> price + 25 * random.nextGaussian())
                .toArray();
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void eachGateAndTheIntradayMarketAfterThemFindTheOptimum(long seed) {
        Window first = window(seed, 2);
        Solution sold = new Solvers().solve(first, Strategy.SolverChoice.AUTO);
        assertBest(first, sold);

        double[] prices = moved(first.prices());
        Window later = first.withPrices(prices, prices);
        Predicate<Offer> closed = offer -> offer.reserve() == 0 && offer.from() < DAY;
        int firm = (int) pick(0, DAY);
        Window second = Windows.traded(
                later,
                3,
                first.productEnds(),
                first.trading().feePerMwh(),
                new Commitments(
                        Arrays.copyOf(Arrays.copyOf(sold.netExportMwh(), firm), first.steps()),
                        firm,
                        held(first, sold, closed)),
                first.offers().stream().filter(closed.negate()).toList());
        assertBest(second, new Solvers().solve(second, Strategy.SolverChoice.AUTO));

        Window intraday = Windows.traded(
                later,
                3,
                Windows.intervals(first.steps()),
                pick(0, 0.5, 10),
                new Commitments(sold.netExportMwh(), 0, held(first, sold, offer -> true)),
                List.of());
        Solution byDp = new Solvers().solve(intraday, Strategy.SolverChoice.AUTO);
        assertThat(byDp.solver()).isEqualTo("dp");
        assertBest(intraday, byDp);
        assertBest(intraday, new Solvers().solve(intraday, Strategy.SolverChoice.MILP));
        assertThat(intraday.admits(sold.netExportMwh())).isTrue();
    }

    @Test
    void aGateWithManyCoarseReservesGetsAFeasibleSolutionAndAnHonestGap() {
        int unproven = 0;
        for (long seed = 0; seed < 3; seed++) {
            Window plain = window(seed, 6);
            double powerMw = plain.storage().importMwh() / 3;
            List<Offer> offers = new ArrayList<>();
            for (int reserve = 0; reserve < 12; reserve++) {
                Headroom perMw = PRODUCTS.get(reserve % PRODUCTS.size()).perMw();
                for (int from = 0; from < plain.steps(); from += 2) {
                    offers.add(new Offer(
                            reserve, from, from + 2, perMw, random.nextDouble(60, 80), powerMw, 0.55 * powerMw));
                }
            }
            Window gate = Windows.traded(plain, 3, plain.productEnds(), 0, Commitments.NONE, offers);
            Solution quick = new Solvers().solve(gate, Strategy.SolverChoice.AUTO);
            Solution full = new Solvers().solve(gate, Strategy.SolverChoice.MILP);
            double close = 2e-4 * gate.storage().maxMwh();
            assertThat(MarketMilp.optimum(gate, quick))
                    .as("seed %d", seed)
                    .isCloseTo(value(gate, quick), within(close));
            assertThat(value(gate, quick) + quick.gap()).as("seed %d", seed).isGreaterThan(value(gate, full) - close);
            assertThat(value(gate, quick)).as("seed %d", seed).isGreaterThan(0.98 * value(gate, full));
            unproven += quick.proven() ? 0 : 1;
        }
        assertThat(unproven).isPositive();
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aLongWindowInPartsIsAsGoodAsInOne(long seed) {
        Window problem = window(seed, 6);
        assertBest(problem, Solvers.within(problem, new Effort(Long.MAX_VALUE)));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void tryingEveryMixOfSizesFindsTheOptimum(long seed) {
        Window any = window(seed, 3);
        Window window = any;
        double stepMw = window.storage().importMwh() / 3 * pick(0.1, 0.25, 0.6);
        Window problem = Windows.traded(
                new Window(window.prices(), window.tariff(), window.storage(), window.initialMwh(), window.end(), null),
                3,
                any.productEnds(),
                any.trading().feePerMwh(),
                any.trading().bound(),
                any.offers().stream()
                        .filter(offer -> offer.from() % 4 == 0 && offer.from() != DAY)
                        .map(offer -> new Offer(
                                offer.reserve(),
                                offer.from(),
                                offer.from() + 4,
                                offer.perMw(),
                                offer.valuePerMw(),
                                offer.maxMw(),
                                stepMw))
                        .toList());
        Solution trade = Solvers.within(problem, new Effort(Long.MAX_VALUE));
        assertThat(trade.solver()).isEqualTo("dp");
        assertBest(problem, trade);
    }

    @Test
    void withNoEffortToMendItsCutsTheGapBoundsTheOptimum() {
        int gaps = 0;
        for (long seed = 0; seed < 20; seed++) {
            Window problem = window(seed, 6);
            Solution hasty = Solvers.within(problem, new Effort(0));
            double value = MarketMilp.optimum(problem, hasty);
            double slack = 2e-4 * problem.storage().maxMwh();
            assertThat(MarketMilp.optimum(problem, null))
                    .as("seed %d", seed)
                    .isBetween(value - slack, value + hasty.gap() + slack);
            gaps += hasty.gap() > 0 ? 1 : 0;
        }
        assertThat(gaps).isPositive();
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aBatteryThatCannotHoldWhatItSoldStillGetsAPlanThatItCanFollow(long seed) {
        Window first = window(seed, 2);
        Solution sold = new Solvers().solve(first, Strategy.SolverChoice.AUTO);
        BatteryModel rated = first.storage();
        double availability = pick(0, 0.3, 1);
        BatteryModel storage = new BatteryModel(
                rated.minMwh(),
                rated.maxMwh(),
                availability * rated.importMwh(),
                availability * rated.exportMwh(),
                rated.chargeEfficiency(),
                rated.dischargeEfficiency(),
                rated.wearCostPerMwh());
        Window drifted = new Window(
                first.prices(),
                Tariff.SPOT,
                storage,
                pick(rated.minMwh(), rated.maxMwh()),
                first.end(),
                first.cycles());
        for (List<Offer> offers : List.of(List.<Offer>of(), first.offers())) {
            Window problem = Windows.traded(
                    drifted,
                    3,
                    first.productEnds(),
                    0,
                    new Commitments(new double[first.steps()], 0, held(first, sold, offer -> true)),
                    offers);
            Solution trade = new Solvers().solve(problem, Strategy.SolverChoice.AUTO);
            assertThat(new Window(
                                    drifted.prices(),
                                    Tariff.SPOT,
                                    storage,
                                    drifted.initialMwh(),
                                    WindowEnd.within(rated.minMwh(), rated.maxMwh()),
                                    drifted.cycles())
                            .admits(trade.netExportMwh()))
                    .isTrue();
        }
    }

    @Test
    void aReserveThatIsSoldPastTheWindowStaysWithinReach() {
        BatteryModel storage = new BatteryModel(0, 4, 1, 1, 1, 1, 0);
        List<Headroom> held = List.of(Headroom.NONE, Headroom.NONE, Headroom.NONE, new Headroom(1, 0, 3, 0));
        Window problem = Windows.traded(
                new Window(new double[] {90, 100}, Tariff.SPOT, storage, 3, WindowEnd.within(0, 4), null),
                1,
                Windows.intervals(2),
                0,
                new Commitments(new double[2], 0, held),
                List.of());
        assertThat(new Solvers().solve(problem, Strategy.SolverChoice.AUTO).netExportMwh())
                .containsExactly(0, 1);
    }

    /** The window's own hour is free to draw, but the budget of 3 must last for coming down from 4 to 2 later that day. */
    @Test
    void theCycleLimitIsSavedForReservesPastTheWindow() {
        BatteryModel storage = new BatteryModel(0, 4, 4, 4, 1, 1, 0);
        List<Headroom> held = List.of(
                Headroom.NONE, Headroom.NONE, new Headroom(0, 0, 4, 0), Headroom.NONE, new Headroom(0, 0, 0, 2));
        Function<Integer, CycleLimit> limit =
                steps -> new CycleLimit(new int[] {steps}, new double[] {3}, Double.POSITIVE_INFINITY);
        Window problem = Windows.traded(
                new Window(new double[] {100}, Tariff.SPOT, storage, 4, WindowEnd.within(0, 4), limit.apply(1)),
                1,
                Windows.intervals(1),
                0,
                new Commitments(new double[1], 0, held, limit.apply(5)),
                List.of());
        assertThat(new Solvers().solve(problem, Strategy.SolverChoice.AUTO).netExportMwh())
                .containsExactly(1);
    }

    @Test
    void anEmptyBatteryWhosePositionIsFirmCanStillSellDownward() {
        Window problem = Windows.traded(
                new Window(
                        new double[] {50},
                        Tariff.SPOT,
                        new BatteryModel(1, 4, 2, 2, 1, 1, 0),
                        0,
                        WindowEnd.within(1, 4),
                        null),
                1,
                Windows.intervals(1),
                0,
                new Commitments(new double[1], 1, List.of()),
                List.of(
                        new Offer(0, 0, 1, new Headroom(1, 0, 1, 0), 5, 2, 0),
                        new Offer(1, 0, 1, new Headroom(0, 1, 0, 1), 5, 2, 0)));
        assertThat(new Solvers().solve(problem, Strategy.SolverChoice.AUTO).soldMw())
                .containsExactly(0, 2);
    }
}
