package energy.lookahead.internal.publisher.forecasts;

import energy.lookahead.internal.core.events.Forecast;
import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.text.Durations;
import energy.lookahead.internal.publisher.chance.Dice;
import energy.lookahead.internal.publisher.prices.Truth;
import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Issues a noisy, perfect or persistence forecast at every stride. */
public final class StridedForecaster implements Forecaster {
    private static final Duration DAY = Duration.ofDays(1);

    private final ForecastSettings settings;
    private final Timeline timeline;
    private final Truth truth;
    private final Dice dice;
    private final FortnightProfile profile;
    private final boolean shrinks;
    private Instant nextIssue;
    private int learnedUntil = Integer.MIN_VALUE;

    public StridedForecaster(ForecastSettings settings, Timeline timeline, Truth truth, Dice dice) {
        this.settings = settings;
        this.timeline = timeline;
        this.truth = truth;
        this.dice = dice;
        profile = new FortnightProfile(timeline);
        shrinks = settings.error().shrinks();
        nextIssue = settings.firstIssue(timeline);
    }

    @Override
    public List<Forecast> arrivedBy(int now) {
        if (shrinks) {
            learnedUntil = truth.teach(profile::learn, learnedUntil, truth.knownUntil(now));
        }
        List<Forecast> issued = new ArrayList<>(1);
        for (; !nextIssue.isAfter(timeline.startOf(now)); nextIssue = nextIssue.plus(settings.every())) {
            boolean persistence = settings.model() == ForecastSettings.Model.PERSISTENCE;
            if (persistence
                    && timeline.indexOf(nextIssue)
                            < timeline.firstFrom(timeline.start().plus(DAY))) {
                continue;
            }
            int steps = Math.min(timeline.steps(settings.length()), timeline.intervals() - now);
            double[] prices = persistence
                    ? IntStream.range(now, now + steps)
                            .mapToDouble(interval -> truth.orStandIn(lastSeenLike(interval)))
                            .toArray()
                    : truth.ahead(now, steps, now);
            if (prices.length == 0) {
                continue;
            }
            if (settings.model() == ForecastSettings.Model.NOISY) {
                addError(prices, now);
            }
            issued.add(new Forecast(nextIssue, timeline.startOf(now), prices));
        }
        return issued;
    }

    /** The latest interval at the same local time of day that had ended when the forecast was issued. */
    private int lastSeenLike(int interval) {
        int seen = timeline.indexOf(nextIssue);
        ZonedDateTime target = timeline.startOf(interval).atZone(timeline.zone());
        for (long days = Math.max(1, Duration.between(nextIssue, target).toDays()); ; days++) {
            int candidate = timeline.indexOf(
                    target.minusDays(days).withLaterOffsetAtOverlap().toInstant());
            if (candidate < seen) {
                // Negative only if the first day is a long one, and this time of day has not come round yet.
                return Math.max(0, candidate);
            }
        }
    }

    private void addError(double[] prices, int now) {
        double firstLeadHours = Durations.hours(Duration.between(nextIssue, timeline.startOf(now)));
        ErrorModel model = settings.error();
        double hours = timeline.intervalHours();
        double[] errors = model.draw(dice.generator(nextIssue.getEpochSecond()), prices.length, hours);
        for (int step = 0; step < prices.length; step++) {
            double leadHours = firstLeadHours + step * hours;
            if (shrinks) {
                prices[step] +=
                        settings.uncertainty() * model.shrink(leadHours) * profile.above(now + step, prices[step]);
            }
            prices[step] += model.bias() + settings.uncertainty() * model.sigma(leadHours) * errors[step];
        }
    }
}
