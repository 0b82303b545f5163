package energy.lookahead.internal.benchmarks.training;

import static java.util.Objects.requireNonNull;

import energy.lookahead.internal.benchmarks.profits.RealForecasts;
import energy.lookahead.internal.controller.ShardController;
import energy.lookahead.internal.core.events.IntervalPlans;
import energy.lookahead.internal.core.events.MarketEvent;
import energy.lookahead.internal.core.events.PlanEvent;
import energy.lookahead.internal.core.events.RunStarted;
import energy.lookahead.internal.core.strategies.Horizon;
import energy.lookahead.internal.core.strategies.Plan;
import energy.lookahead.internal.core.text.Decimals;
import energy.lookahead.internal.optimiser.Solvers;
import energy.lookahead.internal.publisher.Feed;
import energy.lookahead.internal.publisher.forecasts.ForecastSettings;
import energy.lookahead.internal.report.TextTable;
import energy.lookahead.internal.scenario.ScenarioFile;
import energy.lookahead.internal.study.Scenario;
import energy.lookahead.internal.study.sweep.PublishedStudy;
import energy.lookahead.internal.study.sweep.Sweep;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;

/** The figures of {@code docs/horizons.md} on the predicted horizon. The model was trained on none of these cases, and each run starts with nothing learned. */
public final class HorizonStudy {
    private static final int RANDOM_CASES = 1_500;

    private static final long[] SEEDS = {1, 2, 3};
    private static final List<Horizon> RIVALS =
            List.of(Horizon.PREDICTED, Horizon.AUTO, Horizon.of(Duration.ofHours(24)));

    /** The paper's horizons, and two longer ones. */
    private static final List<Horizon> FIXED = IntStream.concat(IntStream.rangeClosed(3, 36), IntStream.of(48, 72))
            .mapToObj(Duration::ofHours)
            .map(Horizon::of)
            .toList();

    private static final List<String> BATTERIES = List.of("2h", "4h", "8h");

    /** Real prices, as the block {@code prices} of a scenario in the data folder. */
    private static final List<String> PRICES = List.of(
            "{file: prices/smard-de-2024.csv, series: Deutschland/Luxemburg, to: 2024-05-01}",
            "{file: prices/entsoe-fr-2022.csv, from: 2022-06-01, to: 2022-10-01}",
            "{file: prices/entsoe-fi-2025.csv, resolution: 1h, from: 2025-09-01}",
            "{file: prices/aemo-qld-2024-04.csv, resolution: 30m}");

    private static final List<String> ERRORS = List.of(
            "{uncertainty: 0.3}",
            "{uncertainty: 2}",
            "{uncertainty: 8}",
            "{every: 1h, error: {growth: exponential, base: 5, per_hour: 0.09, rho: 0.6}}",
            "{every: 6h, error: {base: 25, per_hour: 0.3, rho: 0.8}}",
            "{every: 24h, uncertainty: 1.5}",
            "profile");

    /** A year of the default forecast, for the times of plans that come every three hours. */
    private static final Map.Entry<String, String> USUAL =
            Map.entry("da-1, noisy", "prices: {synthetic: da-1, days: 365}");

    /** In nanoseconds. The solving time is that of {@code timings.csv}, which leaves out the candidates of {@code auto}. */
    private record Times(double solving, double controller) {}

    private HorizonStudy() {}

    /** {@code data} holds the real prices and forecasts that {@code docs/data.md} describes; without it they are left out. */
    public static void run(@Nullable Path data) {
        TextTable table =
                new TextTable(1, List.of("points lost to the best fixed horizon", "cases", "predicted", "auto", "24h"));
        Map<Boolean, List<Case>> random = randomCases(RANDOM_CASES).stream()
                .collect(Collectors.partitioningBy(HorizonStudy::hasTheUsualForecast));
        table.add(row("random cases, noisy every 3h", requireNonNull(random.get(true))));
        table.add(row("other random cases", requireNonNull(random.get(false))));
        table.add(row("the paper's cases, 14 days", papersCases()));
        if (data != null) {
            table.add(row(
                    "real prices, invented errors",
                    PRICES.stream()
                            .flatMap(prices -> ERRORS.stream()
                                    .flatMap(error -> cases(data, "prices: " + prices + "\nforecast: " + error)))
                            .toList()));
        }
        System.out.println(table);
        if (data != null) {
            realForecasts(data);
        }
    }

    static List<Case> randomCases(int count) {
        return LongStream.rangeClosed(1, count)
                .mapToObj(number -> Case.random(HorizonTraining.CASES + number, 28))
                .toList();
    }

    private static boolean hasTheUsualForecast(Case drawn) {
        ForecastSettings forecast = drawn.market().apply(1).forecast();
        return forecast.model() == ForecastSettings.DEFAULT.model()
                && forecast.every().equals(ForecastSettings.DEFAULT.every());
    }

    static List<Case> papersCases() {
        Sweep study = PublishedStudy.sweep(Duration.ofHours(3), 1);
        return study.dataSets().stream()
                .flatMap(dataSet -> study.factors().stream()
                        .flatMap(factor -> cases(dataSet.withMarket(
                                dataSet.market().withForecasts(forecast -> forecast.withUncertainty(factor))))))
                .toList();
    }

    private static Stream<Case> cases(Path data, String market) {
        return cases(ScenarioFile.parse(data.resolve("study.yaml"), market + "\nbatteries: " + BATTERIES));
    }

    private static Stream<Case> cases(Scenario scenario) {
        return scenario.fleet().batteries().stream()
                .map(battery -> new Case(
                        scenario.settings(),
                        seed -> scenario.market(),
                        battery,
                        scenario.fleet().strategies().get(0)));
    }

    private static List<Horizon> horizons() {
        return Stream.concat(RIVALS.stream(), FIXED.stream()).toList();
    }

    /** For each case with something to earn, what each rival loses to the fixed horizon that is best over the same seeds. A gain counts as no loss. */
    static List<double[]> losses(List<Case> cases) {
        return cases.parallelStream()
                .flatMap(each -> each.points(horizons(), SEEDS).stream())
                .map(points -> {
                    double best = StatUtils.max(points, RIVALS.size(), FIXED.size());
                    return Arrays.stream(points, 0, RIVALS.size())
                            .map(rival -> Math.max(0, Math.min(Example.MOST_LOSS, best - rival)))
                            .toArray();
                })
                .toList();
    }

    private static List<String> row(String name, List<Case> cases) {
        List<double[]> losses = losses(cases);
        return Stream.concat(
                        Stream.of(name, losses.size() + " of " + cases.size()),
                        IntStream.range(0, RIVALS.size())
                                .mapToObj(rival -> Decimals.fixed(
                                        losses.stream()
                                                .mapToDouble(each -> each[rival])
                                                .average()
                                                .orElseThrow(),
                                        2)))
                .toList();
    }

    static void realForecasts(Path data) {
        TextTable table = new TextTable(
                2,
                List.of(
                        "percent of perfect foresight",
                        "battery",
                        "best fixed",
                        "predicted",
                        "auto",
                        "24h",
                        "solving",
                        "controller",
                        "under auto"));
        for (Map.Entry<String, String> market : Stream.concat(RealForecasts.SCENARIOS.stream(), Stream.of(USUAL))
                .toList()) {
            for (Case each : cases(data, market.getValue()).toList()) {
                double[] points = each.points(horizons(), 1).orElseThrow();
                List<Times> times = leastTimes(each);
                Times fixed = times.get(2);
                table.add(Stream.concat(
                                Stream.of(market.getKey(), each.battery().name()),
                                DoubleStream.of(
                                                StatUtils.max(points, RIVALS.size(), FIXED.size()),
                                                points[0],
                                                points[1],
                                                points[2],
                                                times.get(0).solving() / fixed.solving(),
                                                times.get(0).controller() / fixed.controller(),
                                                times.get(1).controller() / fixed.controller())
                                        .mapToObj(figure -> Decimals.fixed(figure, 1)))
                        .toList());
            }
        }
        System.out.println(
                table
                        + "The times are multiples of those at 24h: the solving time of predicted, the whole controller's time under predicted, and that under auto.");
    }

    /** The least times under each rival, in rounds that take turns. */
    private static List<Times> leastTimes(Case each) {
        List<MarketEvent> events = new ArrayList<>();
        Feed feed = each.feed(1, List.of(Horizon.PREDICTED));
        feed.observedBy(tick -> tick.tell(feed.shards().get(0), events::add, price -> {}))
                .drain();
        events.removeIf(RunStarted.class::isInstance);
        List<Times> least = new ArrayList<>(
                Collections.nCopies(RIVALS.size(), new Times(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY)));
        for (int round = 0; round < 9; round++) {
            for (int rival = 0; rival < RIVALS.size(); rival++) {
                Times times =
                        times(each.feed(1, List.of(RIVALS.get(rival))).shards().get(0), events);
                least.set(
                        rival,
                        new Times(
                                Math.min(least.get(rival).solving(), times.solving()),
                                Math.min(least.get(rival).controller(), times.controller())));
            }
        }
        return least;
    }

    private static Times times(RunStarted shard, List<MarketEvent> events) {
        ShardController controller = new ShardController(shard, new Solvers(), System::nanoTime);
        List<PlanEvent> made = new ArrayList<>();
        long start = System.nanoTime();
        events.forEach(event -> controller.apply(event, made::add, action -> {}));
        double nanos = (double) (System.nanoTime() - start);
        return new Times(
                made.stream()
                        .flatMap(
                                event -> event instanceof IntervalPlans plans ? plans.plans().stream() : Stream.empty())
                        .mapToDouble(Plan::solveNanos)
                        .sum(),
                nanos);
    }
}
