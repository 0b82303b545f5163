package energy.lookahead.internal.publisher.forecasts;

import energy.lookahead.internal.core.events.Forecast;
import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.publisher.prices.Truth;
import java.time.Instant;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Issues the prices that are public, continued by what a {@link DailyProfile} has learned from all that were. */
public final class ProfileForecaster implements Forecaster {
    private final ForecastSettings settings;
    private final Timeline timeline;
    private final Truth truth;
    private final DailyProfile profile;
    private final @Nullable IntUnaryOperator publishedUntil;
    private Instant nextIssue;
    private int learnedUntil = Integer.MIN_VALUE;

    /**
     * @param publishedUntil for prices that come out ahead, the first interval that is not public at a boundary; each publication
     *     then brings a forecast, as each stride does
     */
    public ProfileForecaster(
            ForecastSettings settings, Timeline timeline, Truth truth, @Nullable IntUnaryOperator publishedUntil) {
        this.settings = settings;
        this.timeline = timeline;
        this.truth = truth;
        this.publishedUntil = publishedUntil;
        profile = new DailyProfile(timeline);
        nextIssue = settings.firstIssue(timeline);
    }

    @Override
    public List<Forecast> arrivedBy(int now) {
        int known = truth.knownUntil(publishedUntil == null ? now : publishedUntil.applyAsInt(now));
        boolean due = publishedUntil != null && known > learnedUntil;
        learnedUntil = truth.teach(profile::learn, learnedUntil, known);
        Instant time = timeline.startOf(now);
        for (; !nextIssue.isAfter(time); nextIssue = nextIssue.plus(settings.every())) {
            due = true;
        }
        if (!due) {
            return List.of();
        }
        int steps = Math.min(timeline.steps(settings.length()), timeline.intervals() - now);
        int published = Math.min(steps, Math.max(known, now) - now);
        double[] rest = settings.model() == ForecastSettings.Model.PERSISTENCE
                ? profile.repeated(now + published, steps - published)
                : profile.expected(now + published, steps - published);
        double[] prices = new double[published + rest.length];
        for (int step = 0; step < published; step++) {
            prices[step] = truth.orStandIn(now + step);
        }
        System.arraycopy(rest, 0, prices, published, rest.length);
        return prices.length == 0 ? List.of() : List.of(new Forecast(time, time, prices));
    }
}
