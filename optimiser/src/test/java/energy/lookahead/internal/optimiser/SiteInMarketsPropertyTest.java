package energy.lookahead.internal.optimiser;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import energy.lookahead.internal.core.markets.Headroom;
import energy.lookahead.internal.core.markets.ReserveCatalogue;
import energy.lookahead.internal.core.markets.ReserveProduct;
import energy.lookahead.internal.core.markets.Tariff;
import energy.lookahead.internal.core.sites.Site;
import energy.lookahead.internal.core.strategies.Strategy;
import energy.lookahead.internal.optimiser.model.BatteryModel;
import energy.lookahead.internal.optimiser.model.CycleLimit;
import energy.lookahead.internal.optimiser.model.Effort;
import energy.lookahead.internal.optimiser.model.WindowEnd;
import energy.lookahead.internal.optimiser.window.Commitments;
import energy.lookahead.internal.optimiser.window.Offer;
import energy.lookahead.internal.optimiser.window.SiteOutlook;
import energy.lookahead.internal.optimiser.window.Solution;
import energy.lookahead.internal.optimiser.window.Trading;
import energy.lookahead.internal.optimiser.window.Window;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Seeded sites in markets against {@link SiteInMarketsMilp}, with negative prices, reserves and a connection that binds. A
 * failure names its seed.
 */
class SiteInMarketsPropertyTest {
    private static final List<ReserveProduct> PRODUCTS = List.copyOf(ReserveCatalogue.ALL.values());
    private static final int DAY = 8;
    private static final double HOURS = 3;
    private static final long SEEDS = Long.getLong("seeds", 60);

    private final Solvers solvers = new Solvers();
    private SplittableRandom random;

    private double pick(double... options) {
        return options[random.nextInt(options.length)];
    }

    /** The first gate of some days of eight intervals. The site can keep its limits by itself. */
    private Window firstGate(long seed, int days, double peakCharge) {
        random = new SplittableRandom(seed);
        int steps = DAY * days;
        double capacity = pick(0.01, 2, 400);
        double mwh = HOURS * capacity * pick(0.05, 0.1, 0.2);
        BatteryModel storage = new BatteryModel(
                capacity * pick(0, 0.05), capacity, mwh, mwh * pick(1, 0.7), pick(1, 0.9), pick(1, 0.95), pick(0, 8));
        double[] load = random.doubles(steps, 0, mwh)
                .map(value -> seed % 3 == 0 ? value : 0)
                .toArray();
        double[] sun = random.doubles(steps, -1.5 * mwh, 3 * mwh)
                .map(value -> Math.max(0, value))
                .toArray();
        boolean curtail = random.nextInt(5) > 0;
        // Under a peak charge nothing is curtailed in order to import, so the export limit alone must have room for the
        // reserves.
        double leastExport = !curtail ? 3 : peakCharge > 0 ? 1.1 : pick(0, 0.5, 1);
        Site site = new Site(
                random.nextBoolean() ? null : (Double) (mwh / HOURS * (seed % 3 == 0 ? pick(1, 1.5) : pick(0, 0.5))),
                random.nextInt(6) == 0 ? null : (Double) (mwh / HOURS * (leastExport + pick(0, 0.3))),
                curtail,
                random.nextInt(5) > 0,
                random.nextInt(8) > 0,
                peakCharge);
        int product = (int) pick(1, 2);
        double budget = capacity * pick(0.3, 1);
        int[] dayEnds = IntStream.rangeClosed(1, days).map(day -> day * DAY).toArray();
        double[] prices = prices(steps, product, pick(60, 20, -10));
        return new Window(
                prices,
                prices,
                random.nextBoolean() ? Tariff.SPOT : new Tariff(1, pick(20, -3), 1, 1),
                storage,
                pick(storage.minMwh(), capacity / 2, capacity),
                new WindowEnd(storage.minMwh(), capacity, pick(0, 40), 0, 0),
                random.nextInt(3) > 0
                        ? null
                        : new CycleLimit(
                                dayEnds,
                                DoubleStream.generate(() -> budget).limit(days).toArray(),
                                Double.POSITIVE_INFINITY),
                HOURS,
                new SiteOutlook(site, load, sun, new double[steps], peakCharge > 0 ? new int[] {steps} : new int[0], 0),
                new Trading(
                        IntStream.rangeClosed(1, steps / product)
                                .map(i -> i * product)
                                .toArray(),
                        pick(0, 3, 15),
                        Commitments.NONE,
                        offers(steps, mwh / HOURS)));
    }

    private double[] prices(int steps, int product, double mean) {
        double[] prices = new double[steps];
        for (int step = 0; step < steps; step++) {
            prices[step] = step % product == 0 ? mean + 40 * random.nextGaussian() : prices[step - 1];
        }
        return prices;
    }

    private List<Offer> offers(int steps, double powerMw) {
        List<Offer> offers = new ArrayList<>();
        for (int reserve = random.nextInt(3) - 1; reserve >= 0; reserve--) {
            Headroom perMw = PRODUCTS.get(random.nextInt(PRODUCTS.size())).perMw();
            double stepMw = powerMw * pick(0, 0, 0.3);
            for (int from = 0; from < steps; from += 4) {
                offers.add(new Offer(reserve, from, from + 4, perMw, 4 * random.nextDouble(-3, 150), powerMw, stepMw));
            }
        }
        return offers;
    }

    private static double slack(Window window) {
        return 5e-4 * window.storage().maxMwh();
    }

    /** The solution is feasible by the oracle's rules, and earns the oracle's optimum. */
    private static void assertBest(Window window, Solution solution, String what) {
        assertThat(solution.gap()).as("the gap of %s", what).isZero();
        assertThat(SiteInMarketsMilp.optimum(window, solution))
                .as(what)
                .isNotNaN()
                .isCloseTo(SiteInMarketsMilp.optimum(window, null), within(slack(window)));
    }

    /** The window after the first gate, at other prices, with the battery's plan and some of the sun as the position. */
    private Window afterTheGate(Window first, Solution sold, int[] productEnds, int firmSteps, List<Offer> offers) {
        double[] prices = prices(first.steps(), productEnds.length == 0 ? 1 : productEnds[0], pick(60, 0));
        SiteOutlook site = first.outlook();
        double[] traded = Arrays.stream(site.generationMwh())
                .map(sun -> sun * pick(0, 0.5, 1))
                .toArray();
        double[] soldMw = IntStream.range(0, sold.soldMw().length)
                .mapToDouble(i -> offers.contains(first.offers().get(i)) ? 0 : sold.soldMw()[i])
                .toArray();
        List<Headroom> held = first.afterSelling(soldMw).trading().bound().held();
        return first.withPrices(prices, prices)
                .with(
                        new SiteOutlook(site.site(), site.loadMwh(), site.generationMwh(), traded, site.monthEnds(), 0),
                        new Trading(
                                productEnds,
                                pick(0, 0.5, 10),
                                new Commitments(sold.netExportMwh(), firmSteps, held),
                                offers));
    }

    @ParameterizedTest(name = "peak charge {0}")
    @ValueSource(doubles = {0, 200})
    void eachGateAndTheIntradayMarketAfterThemFindTheOptimum(double peakCharge) {
        int reservesOnABindingConnection = 0;
        for (long seed = 0; seed < SEEDS; seed++) {
            Window first = firstGate(seed, 2, peakCharge);
            Solution sold = solvers.solve(first, Strategy.SolverChoice.AUTO);
            assertBest(first, sold, "the first gate of seed " + seed);

            List<Offer> open = first.offers().stream()
                    .filter(offer -> offer.reserve() == 0)
                    .toList();
            Window second = afterTheGate(first, sold, first.trading().productEnds(), DAY, open);
            assertBest(second, solvers.solve(second, Strategy.SolverChoice.AUTO), "the second gate of seed " + seed);

            Window intraday = afterTheGate(first, sold, Trading.EACH_INTERVAL, 0, List.of());
            Solution byDp = solvers.solve(intraday, Strategy.SolverChoice.AUTO);
            assertBest(intraday, byDp, "intraday, seed " + seed);
            assertBest(intraday, solvers.solve(intraday, Strategy.SolverChoice.MILP), "intraday by MILP, seed " + seed);
            assertThat(peakCharge > 0 || byDp.solver().equals(Solution.DP))
                    .as("seed %d is solved by dp", seed)
                    .isTrue();
            reservesOnABindingConnection += Arrays.stream(sold.soldMw()).sum() > 0 && binds(intraday, sold) ? 1 : 0;
        }
        assertThat(reservesOnABindingConnection).isGreaterThan((int) SEEDS / 5);
    }

    /** Whether the site would pass the room that its reserves leave at the meter, if it did not curtail. */
    private static boolean binds(Window window, Solution solution) {
        return IntStream.range(0, window.steps())
                .anyMatch(step -> -window.meter(step).uncurtailedMwh(solution.netExportMwh()[step])
                        > window.meter(step).exportLimitMwh());
    }

    @Test
    void aLongWindowInPartsIsAsGoodAsInOne() {
        for (long seed = 0; seed < SEEDS / 4; seed++) {
            Window window = firstGate(seed, 5, 0);
            assertBest(window, Solvers.within(window, new Effort(Long.MAX_VALUE)), "seed " + seed);
        }
    }

    @Test
    void withReservesAndAPeakChargeTheGapOfALongWindowBoundsTheOptimum() {
        int gaps = 0;
        for (long seed = 0; seed < SEEDS / 4; seed++) {
            Window window = firstGate(seed, 4, 200);
            Solution found = Solvers.within(window, new Effort(Long.MAX_VALUE));
            double value = SiteInMarketsMilp.optimum(window, found);
            assertThat(SiteInMarketsMilp.optimum(window, null))
                    .as("seed %d", seed)
                    .isBetween(value - slack(window), value + found.gap() + slack(window));
            gaps += found.proven() ? 0 : 1;
        }
        assertThat(gaps).isPositive();
    }

    private static double earned(Window window, Solution solution) {
        return window.objective(solution.netExportMwh())
                + IntStream.range(0, solution.soldMw().length)
                        .mapToDouble(i ->
                                solution.soldMw()[i] * window.offers().get(i).valuePerMw())
                        .sum();
    }

    /** The limits never bind, but they make the solvers model the meter. */
    @Test
    void withNoGenerationAndNoLoadASiteEarnsWhatTheBatteryEarnsAlone() {
        for (long seed = 0; seed < SEEDS; seed++) {
            Window any = firstGate(seed, 2, 0);
            double[] none = new double[any.steps()];
            double wideMw = 10 * any.storage().maxMwh();
            Window site = any.with(
                    new SiteOutlook(new Site(wideMw, wideMw, true, true, true, 0), none, none, none, new int[0], 0),
                    any.trading());
            Window alone = any.with(SiteOutlook.EMPTY, any.trading());

            assertThat(earned(alone, solvers.solve(site, Strategy.SolverChoice.AUTO)))
                    .as("seed %d", seed)
                    .isCloseTo(MarketMilp.optimum(alone, null), within(slack(site)));
        }
    }
}
