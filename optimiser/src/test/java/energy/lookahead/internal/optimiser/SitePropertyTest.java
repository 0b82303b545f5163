package energy.lookahead.internal.optimiser;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import energy.lookahead.internal.core.markets.Tariff;
import energy.lookahead.internal.core.sites.GridPrice;
import energy.lookahead.internal.core.sites.Meter;
import energy.lookahead.internal.core.sites.Site;
import energy.lookahead.internal.core.strategies.Strategy;
import energy.lookahead.internal.optimiser.model.BatteryModel;
import energy.lookahead.internal.optimiser.model.CycleLimit;
import energy.lookahead.internal.optimiser.model.Effort;
import energy.lookahead.internal.optimiser.model.WindowEnd;
import energy.lookahead.internal.optimiser.window.SiteOutlook;
import energy.lookahead.internal.optimiser.window.Solution;
import energy.lookahead.internal.optimiser.window.Trading;
import energy.lookahead.internal.optimiser.window.Window;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each failure names its seed, which replays the window. */
class SitePropertyTest {
    private final Solvers solvers = new Solvers();

    /** Prices are often negative, exports often pay more than imports, and the limits are often too tight to keep. */
    static Window random(long seed, boolean cycleLimit, boolean peakCharge) {
        RandomWindows windows = new RandomWindows(seed);
        SplittableRandom random = new SplittableRandom(~seed);
        Window window = windows.reachable(seed % 50 == 0 ? 36 : 12);
        if (cycleLimit) {
            CycleLimit limit = windows.limited(window, 5).cycles();
            window = new Window(
                    window.prices(),
                    window.tariff(),
                    window.storage(),
                    window.initialMwh(),
                    window.end(),
                    new CycleLimit(limit.dayEnds(), limit.budgetsMwh(), Double.POSITIVE_INFINITY));
        }
        double size = Math.min(window.storage().maxMwh(), window.storage().importMwh())
                * (random.nextBoolean() ? 1 : random.nextDouble(0.1, 3));
        DoubleSupplier energy = () -> size * (random.nextInt(4) == 0 ? random.nextInt(3) : random.nextDouble(2));
        Supplier<Double> limit = () -> random.nextBoolean() ? null : (Double) (2 * energy.getAsDouble());
        double spread = List.of(0.0, 10.0, 60.0).get(random.nextInt(3));
        int steps = window.steps();
        double[] sell = Arrays.stream(window.prices())
                .map(price -> random.nextInt(8) == 0 ? 0 : price - spread * (0.5 + random.nextGaussian()))
                .toArray();
        double[] loadMwh = DoubleStream.generate(energy).limit(steps).toArray();
        double[] generationMwh = DoubleStream.generate(() -> random.nextInt(3) == 0 ? 0 : 1.5 * energy.getAsDouble())
                .limit(steps)
                .toArray();
        Site site = new Site(
                limit.get(),
                limit.get(),
                random.nextBoolean(),
                random.nextInt(3) > 0,
                random.nextInt(3) > 0,
                peakCharge ? List.of(5.0, 60.0, 5_000.0).get(random.nextInt(3)) : 0);
        int[] monthEnds = IntStream.of(1 + random.nextInt(2 * steps), steps)
                .filter(end -> end <= steps)
                .distinct()
                .toArray();
        double peakMwh = random.nextBoolean() ? 0 : energy.getAsDouble();
        return Windows.onSite(
                window,
                0.5,
                window.prices(),
                sell,
                new SiteOutlook(
                        site, loadMwh, generationMwh, new double[0], peakCharge ? monthEnds : new int[0], peakMwh));
    }

    /** As a meter would bill the plan. */
    private static FullSiteMilp.Optimum billed(Window problem, double[] plan) {
        BatteryModel storage = problem.storage();
        double levelMwh = problem.initialMwh();
        double peakMwh = problem.outlook().peakMwh();
        double excessMwh = 0;
        double value = 0;
        for (int step = 0; step < plan.length; step++) {
            Meter meter = problem.meter(step);
            double buy = problem.prices()[step];
            double sell = problem.sellPrices()[step];
            double gridMwh = meter.gridMwh(plan[step], new GridPrice(buy, sell));
            peakMwh = Arrays.binarySearch(problem.outlook().monthEnds(), step) >= 0 ? 0 : peakMwh;
            value -= gridMwh * (gridMwh > 0 ? buy : sell)
                    + storage.wearCostPerMwh() * Math.max(0, plan[step])
                    + problem.outlook().site().peakChargePerMwMonth()
                            / problem.hours()
                            * Math.max(0, gridMwh - peakMwh);
            peakMwh = Math.max(peakMwh, gridMwh);
            excessMwh += Math.max(0, Math.max(gridMwh - meter.importLimitMwh(), -gridMwh - meter.exportLimitMwh()));
            levelMwh += storage.storedMwh(plan[step]);
        }
        return new FullSiteMilp.Optimum(excessMwh, value + problem.end().worth(levelMwh));
    }

    private static void assertOptimal(
            Window problem, double[] plan, FullSiteMilp.Optimum optimum, double share, String what) {
        double unitMwh = problem.storage().maxMwh();
        double prices = Arrays.stream(problem.prices())
                        .map(price -> 50 + Math.abs(price))
                        .sum()
                + problem.outlook().site().peakChargePerMwMonth();
        FullSiteMilp.Optimum found = billed(problem, plan);
        assertThat(found.excessMwh())
                .as("excess of %s", what)
                .isCloseTo(optimum.excessMwh(), within(10 * share * unitMwh));
        assertThat(found.value()).as(what).isCloseTo(optimum.value(), within(share * unitMwh * prices));
    }

    @ParameterizedTest(name = "cycle limit {0}, peak charge {1}")
    @CsvSource({"false, false, 1200", "true, false, 500", "false, true, 500", "true, true, 300"})
    void everySolverReachesTheOptimumOfAFullMilp(boolean cycleLimit, boolean peakCharge, int seeds) {
        int compared = 0;
        int overALimit = 0;
        int byDp = 0;
        for (long seed = 0; seed < seeds; seed++) {
            Window problem = random(seed, cycleLimit, peakCharge);
            Solution auto = solvers.solve(problem, Strategy.SolverChoice.AUTO);
            assertThat(problem.admits(auto.netExportMwh()))
                    .as("seed %d is feasible", seed)
                    .isTrue();
            byDp += auto.solver().equals("dp") ? 1 : 0;
            FullSiteMilp.Optimum optimum = FullSiteMilp.of(problem).orElse(null);
            if (optimum != null) {
                compared++;
                overALimit += optimum.excessMwh() > 0 ? 1 : 0;
                assertOptimal(problem, auto.netExportMwh(), optimum, 1e-7, "auto, seed " + seed);
                Solution whole = Solvers.within(problem, new Effort(1L << 30));
                assertOptimal(problem, whole.netExportMwh(), optimum, 1e-7, "the whole run, seed " + seed);
                assertThat(whole.proven()).as("seed %d is proven", seed).isTrue();
                if (seed % 4 == 0) {
                    assertOptimal(
                            problem,
                            solvers.solve(problem, Strategy.SolverChoice.MILP).netExportMwh(),
                            optimum,
                            1e-6,
                            "milp, seed " + seed);
                }
            }
        }
        assertThat(compared).isGreaterThan(seeds * 3 / 4);
        assertThat(overALimit).isGreaterThan(seeds / 20);
        assertThat(byDp).isGreaterThanOrEqualTo(peakCharge ? seeds / 5 : seeds);
    }

    /** The limits never bind, but they keep the window off the two-price pass, so that the site's own costs are what is tested. */
    @Test
    void aSiteWithNoLoadAndNoGenerationEarnsWhatTheBatteryEarnsAlone() {
        for (long seed = 0; seed < 2_000; seed++) {
            RandomWindows windows = new RandomWindows(seed);
            Window plain = seed % 2 == 0 ? windows.reachable(48) : windows.strained(48);
            Window window = seed % 3 == 0 ? windows.limited(plain, 12) : plain;
            double[] none = new double[window.steps()];
            Site wide = new Site(1e9, 1e9, true, true, true, 0);
            Window site = window.with(new SiteOutlook(wide, none, none, none, new int[0], 0), Trading.FREE);
            assertThat(site.hasEmptyMeter()).isFalse();
            double[] plan = solvers.solve(site, Strategy.SolverChoice.AUTO).netExportMwh();

            assertThat(window.admits(plan)).as("seed %d is feasible", seed).isTrue();
            assertThat(window.objective(plan))
                    .as("seed %d", seed)
                    .isCloseTo(
                            window.objective(solvers.solve(window, Strategy.SolverChoice.AUTO)
                                    .netExportMwh()),
                            within(1e-5 * window.storage().maxMwh()));
        }
    }

    /** On a flat tariff, with limits too tight to keep, nearly every choice of a two-day plan is a tie. */
    @ParameterizedTest
    @ValueSource(doubles = {1e-3, 100, 1e4})
    void thePlanIsTheSameInAnyUnitOfPrice(double factor) {
        for (long seed = 0; seed < 100; seed++) {
            assertThat(planOnAFlatTariff(seed, factor))
                    .as("seed %d", seed)
                    .containsExactly(planOnAFlatTariff(seed, 1), within(1e-9));
        }
    }

    private double[] planOnAFlatTariff(long seed, double factor) {
        SplittableRandom random = new SplittableRandom(seed);
        int steps = 192;
        double[] buy = new double[steps];
        double[] sell = new double[steps];
        Arrays.fill(buy, 300 * factor);
        Arrays.fill(sell, 80 * factor);
        // A night rate under the export rate makes the steps of every third plan non-convex.
        Arrays.fill(buy, 0, seed % 3 == 0 ? 24 : 0, 60 * factor);
        BatteryModel storage = new BatteryModel(0, 5, 0.75, 0.75, 0.95, 0.95, 0);
        Window window = new Window(buy, Tariff.SPOT, storage, 0, WindowEnd.within(0, 5), null);
        double[] loadMwh = random.doubles(steps, 0, 1).toArray();
        double[] generationMwh = IntStream.range(0, steps)
                .mapToDouble(step -> Math.max(0, Math.sin(step * Math.PI / 48)) * random.nextDouble(2))
                .toArray();
        Double limitMw = seed % 2 == 0 ? null : (Double) 1.0;
        Site site = new Site(limitMw, limitMw, false, true, true, 0);
        return solvers.solve(
                        Windows.onSite(
                                window,
                                0.25,
                                buy,
                                sell,
                                new SiteOutlook(site, loadMwh, generationMwh, new double[0], new int[0], 0)),
                        Strategy.SolverChoice.AUTO)
                .netExportMwh();
    }

    private double[] plan(Site site, double initialMwh, double[] buy, double[] loadMwh, double[] generationMwh) {
        Window window = new Window(
                buy, Tariff.SPOT, new BatteryModel(0, 1, 1, 1, 1, 1, 0), initialMwh, WindowEnd.within(0, 1), null);
        return solvers.solve(
                        Windows.onSite(
                                window,
                                1,
                                buy,
                                new double[buy.length],
                                new SiteOutlook(
                                        site,
                                        loadMwh,
                                        generationMwh,
                                        new double[0],
                                        site.hasPeakCharge() ? new int[] {buy.length} : new int[0],
                                        1)),
                        Strategy.SolverChoice.AUTO)
                .netExportMwh();
    }

    @Test
    void onATieItImportsAndCurtailsAsLateAsItCan() {
        Site noExport = new Site(null, 0.0, true, true, true, 0);
        double[] none = new double[3];

        assertThat(plan(noExport, 1, new double[] {9, 9, 9}, new double[] {1, 1, 1}, none))
                .containsExactly(1, 0, 0);
        assertThat(plan(noExport, 0, new double[] {5, 5, 9}, new double[] {0, 0, 1}, none))
                .containsExactly(0, -1, 1);
        assertThat(plan(noExport, 0, new double[] {9, 9, 9}, none, new double[] {1, 1, 1}))
                .as("though no load is in sight")
                .containsExactly(-1, 0, 0);
    }

    @Test
    void underAPeakChargeItStaysFullForAsLongAsThatCostsNothing() {
        Site charged = new Site(null, null, true, true, true, 1_000);

        assertThat(plan(charged, 1, new double[] {9, 9, 9}, new double[] {1, 1, 1}, new double[3]))
                .containsExactly(0, 0, 1);
        assertThat(plan(charged, 0, new double[] {5, 5, 9}, new double[] {0, 0, 1}, new double[3]))
                .containsExactly(-1, 0, 1);
    }
}
