package energy.lookahead.internal.benchmarks.training;

import static java.util.Objects.requireNonNull;

import energy.lookahead.internal.controller.expectations.Expectations;
import energy.lookahead.internal.controller.horizons.TradeStatistics;
import energy.lookahead.internal.core.events.Forecast;
import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.strategies.Horizon;
import energy.lookahead.internal.core.strategies.TriggerSetting;
import energy.lookahead.internal.publisher.Feed;
import energy.lookahead.internal.publisher.Tick;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * What the model saw on one day of a case, and what each horizon loses in that case.
 *
 * @param losses in points of perfect foresight, against the best horizon
 */
record Example(double[] inputs, double[] losses) {
    /** The horizons that the model chooses from. */
    static final List<Integer> HOURS = List.of(3, 4, 5, 6, 7, 8, 10, 12, 15, 18, 21, 24, 28, 32, 36, 48, 72);

    private static final int DAYS = 28;

    /** The choices that become examples: the first three, and those at the start of some days. The model knows least early on. */
    private static final int FIRST_CHOICES = 3;

    private static final Set<Integer> MIDNIGHTS = Set.of(1, 2, 3, 5, 8, 12, 16, 21, 27);

    /** A horizon that is far too long can lose many times what perfect foresight earns, and such cases must not drown all others. */
    static final double MOST_LOSS = 100;

    /** Each hour of horizon is charged this many points, so that the model solves no longer windows than pay. */
    private static final double LOSS_AN_HOUR = 0.004;

    /** The losses come from one seed of the case and the inputs from another, so the inputs hold no hindsight. */
    static List<Example> ofCase(long number) {
        Case drawn = Case.random(number, DAYS);
        return drawn.points(
                        HOURS.stream().map(Duration::ofHours).map(Horizon::of).toList(), 2 * number)
                .map(points -> {
                    double best = StatUtils.max(points);
                    double[] losses = IntStream.range(0, points.length)
                            .mapToDouble(i -> Math.min(MOST_LOSS, best - points[i]) + LOSS_AN_HOUR * HOURS.get(i))
                            .toArray();
                    return inputs(drawn, 2 * number + 1).stream()
                            .map(inputs -> new Example(inputs, losses))
                            .toList();
                })
                .orElse(List.of());
    }

    /** Feeds the controller's own statistics, as a run would. A real run cannot serve, since it needs the model that is being trained. */
    private static List<double[]> inputs(Case drawn, long seed) {
        Feed feed = drawn.feed(seed, List.of(Horizon.PREDICTED));
        Timeline timeline = drawn.settings().timeline();
        Expectations expectations = new Expectations(feed.shards().get(0), Expectations.State.EMPTY);
        TradeStatistics statistics =
                new TradeStatistics(drawn.battery(), timeline, expectations.recentHours(), TradeStatistics.State.EMPTY);
        double timerHours = drawn.strategy().triggers().stream()
                .filter(trigger -> !trigger.equals(TriggerSetting.FORECAST))
                .mapToDouble(timer -> timer.threshold() / 3600)
                .min()
                .orElse(Double.POSITIVE_INFINITY);
        List<double[]> examples = new ArrayList<>();
        for (int now = 0, choices = 0, lastPlan = 0; now < timeline.intervals(); now++) {
            Tick tick = feed.ticks().get();
            if (now > 0) {
                expectations.observe(now - 1, requireNonNull(tick.observed()).price());
            }
            for (Forecast forecast : tick.forecasts()) {
                expectations.market().receive(forecast, now);
            }
            expectations.open(now, List.of());
            if (statistics.updateIfDue(now)
                    && (choices++ < FIRST_CHOICES || (now % 24 == 0 && MIDNIGHTS.contains(now / 24)))) {
                examples.add(statistics.inputs());
            }
            if (expectations.hasNews() || now - lastPlan >= timerHours) {
                statistics.countPlan();
                lastPlan = now;
            }
            expectations.intervalHandled();
        }
        return examples;
    }
}
