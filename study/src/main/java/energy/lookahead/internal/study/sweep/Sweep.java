package energy.lookahead.internal.study.sweep;

import energy.lookahead.internal.core.assets.Battery;
import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.runs.Provenance;
import energy.lookahead.internal.core.strategies.Horizon;
import energy.lookahead.internal.core.strategies.Strategy;
import energy.lookahead.internal.core.text.Durations;
import energy.lookahead.internal.core.text.Require;
import energy.lookahead.internal.publisher.Fleet;
import energy.lookahead.internal.study.InProcessRun;
import energy.lookahead.internal.study.OwnThreads;
import energy.lookahead.internal.study.PerfectForesight;
import energy.lookahead.internal.study.ProgressListener;
import energy.lookahead.internal.study.Scenario;
import energy.lookahead.internal.study.SettledPrices;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * Every battery of every data set, at every horizon, uncertainty factor and seed. A scenario's first strategy is the one
 * whose horizon varies, and its seed is the first of {@code seeds} consecutive ones.
 *
 * @param horizons ascending
 * @param tolerance the share of profit within which an effective horizon counts as good as the best
 */
public record Sweep(
        List<Scenario> dataSets, List<Duration> horizons, List<Double> factors, int seeds, double tolerance) {
    public static final double DEFAULT_TOLERANCE = 0.001;

    /** One task runs some horizons of one battery. The more it has, the more of their work they share. */
    private static final int FEWEST_HORIZONS_A_TASK = 9;

    private static final int MOST_HORIZONS_A_TASK = 64;

    /** A small sweep is cut into about so many tasks, to fill several cores. */
    private static final int FEWEST_TASKS = 32;

    public Sweep {
        Require.between("--seeds", seeds, 1, 10_000);
        Require.between("--tolerance", tolerance, 0, 0.5);
        for (Scenario scenario : dataSets) {
            Timeline timeline = scenario.settings().timeline();
            Require.that(timeline.end() != null, "days", "is endless, but a sweep needs a run that ends");
            Require.that(
                    timeline.steps(horizons.get(0)) >= 1,
                    "--horizons",
                    "must each be at least one interval, which is " + Durations.format(timeline.interval()));
            Require.that(
                    scenario.fleet().strategies().get(0).policy().plans(),
                    "strategies",
                    "start with "
                            + (scenario.fleet().strategies().get(0).isSchedule()
                                    ? "a schedule"
                                    : "the rule self_consumption")
                            + ", which has no horizon to sweep; put a strategy that plans first");
            for (double factor : factors) {
                Require.between("--uncertainty", factor, 0, 10_000);
            }
        }
    }

    public Duration longestHorizon() {
        return horizons.get(horizons.size() - 1);
    }

    private long runs() {
        return dataSets.stream()
                        .mapToLong(scenario -> scenario.fleet().batteries().size())
                        .sum()
                * seeds
                * (factors.size() + 1)
                * horizons.size();
    }

    /** The result is the same for any number of threads. */
    public SweepResult run(int threads, ProgressListener progress) {
        long total = runs();
        Provenance provenance = dataSets.get(0).provenance();
        AtomicLong done = new AtomicLong();
        IntConsumer ran = runs -> progress.show(done.addAndGet(runs), total);
        List<List<SweepCell>> cells = OwnThreads.run(
                threads,
                () -> dataSets.parallelStream()
                        .map(scenario -> cells(scenario, ran))
                        .toList());
        return new SweepResult(
                this, provenance, cells.stream().flatMap(List::stream).toList());
    }

    /** What one seed gives for each battery: the references on true prices, and a trial for each factor. */
    private List<List<Trial>> trials(Scenario scenario, IntConsumer ran) {
        Market informed = Market.withPerfectInformation(scenario);
        List<Battery> batteries = scenario.fleet().batteries();
        List<ProfitCurve> informedCurves = batteries.parallelStream()
                .map(battery -> curve(informed, battery, ran))
                .toList();
        List<ProvenHorizons> proofs = batteries.parallelStream()
                .map(battery -> ProvenHorizons.of(informed, battery, longestHorizon()))
                .toList();
        SettledPrices settledPrices = informed.settledPrices();
        List<PerfectForesight> optima = batteries.parallelStream()
                .map(battery -> PerfectForesight.of(battery, scenario.settings(), settledPrices)
                        .withoutCourse())
                .toList();
        return factors.parallelStream()
                .map(factor -> {
                    Market market = Market.of(
                            factor == scenario.market().uncertainty()
                                    ? scenario
                                    : scenario.withMarket(scenario.market()
                                            .withForecasts(forecast -> forecast.withUncertainty(factor))));
                    List<Prediction> predictions = Prediction.of(market);
                    return IntStream.range(0, batteries.size())
                            .parallel()
                            .mapToObj(i -> new Trial(
                                    scenario.seed(),
                                    curve(market, batteries.get(i), ran),
                                    informedCurves.get(i),
                                    optima.get(i),
                                    ForecastQuality.of(market, batteries.get(i), longestHorizon()),
                                    proofs.get(i),
                                    predictions.get(i)))
                            .toList();
                })
                .toList();
    }

    private List<SweepCell> cells(Scenario scenario, IntConsumer ran) {
        List<List<List<Trial>>> bySeed = IntStream.range(0, seeds)
                .parallel()
                .mapToObj(offset -> trials(scenario.withSeed(scenario.seed() + offset), ran))
                .toList();
        return IntStream.range(0, scenario.fleet().batteries().size())
                .boxed()
                .flatMap(battery -> IntStream.range(0, factors.size())
                        .mapToObj(factor -> new SweepCell(
                                scenario.settings().title(),
                                scenario.fleet().batteries().get(battery).name(),
                                factors.get(factor),
                                bySeed.stream()
                                        .map(trials -> trials.get(factor).get(battery))
                                        .toList(),
                                tolerance)))
                .toList();
    }

    private ProfitCurve curve(Market market, Battery battery, IntConsumer ran) {
        Fleet fleet = market.scenario().fleet();
        long[] profitMicros = new long[horizons.size()];
        int perTask = (int) Math.max(FEWEST_HORIZONS_A_TASK, Math.min(MOST_HORIZONS_A_TASK, runs() / FEWEST_TASKS));
        IntStream.range(0, (horizons.size() + perTask - 1) / perTask).parallel().forEach(task -> {
            int first = task * perTask;
            List<Strategy> strategies = horizons.stream()
                    .skip(first)
                    .limit(perTask)
                    .map(horizon -> fleet.firstStrategyAt(
                            Horizon.of(horizon), market.scenario().settings()))
                    .toList();
            long[] earned = InProcessRun.profitsMicros(
                    market.feed(new Fleet(List.of(battery), strategies, fleet.outages())), plans -> {});
            System.arraycopy(earned, 0, profitMicros, first, earned.length);
            ran.accept(strategies.size());
        });
        return new ProfitCurve(horizons, profitMicros);
    }
}
