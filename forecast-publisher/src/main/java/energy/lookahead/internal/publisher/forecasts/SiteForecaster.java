package energy.lookahead.internal.publisher.forecasts;

import energy.lookahead.internal.core.events.Forecast;
import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.publisher.chance.Dice;
import energy.lookahead.internal.publisher.prices.Truth;
import java.time.Duration;
import java.time.Instant;
import java.util.List;

/** Forecasts a site's load or its generation at every stride from the run's start. */
public final class SiteForecaster implements Forecaster {
    /** The error of the noisy model, as a share of the true value. */
    private static final ErrorModel NOISE =
            new ErrorModel(ErrorModel.Growth.LINEAR, 0.1, 0.01, 0.9, 0, 0, Duration.ofDays(1));

    private final ForecastSettings settings;
    private final Timeline timeline;
    private final Truth truth;
    private final Dice dice;
    private final SiteProfile profile;
    private Instant nextIssue;
    private int learnedUntil = Integer.MIN_VALUE;

    /** {@code weekly} says that the day of the week matters, as it does to a load. */
    public SiteForecaster(ForecastSettings settings, Timeline timeline, Truth truth, boolean weekly, Dice dice) {
        this.settings = settings;
        this.timeline = timeline;
        this.truth = truth;
        this.dice = dice;
        profile = new SiteProfile(timeline, weekly);
        nextIssue = timeline.start();
    }

    @Override
    public List<Forecast> arrivedBy(int now) {
        // The interval that opens counts as measured.
        int known = truth.knownUntil(now + 1);
        learnedUntil = truth.teach(profile::learn, learnedUntil, known);
        Instant time = timeline.startOf(now);
        if (nextIssue.isAfter(time)) {
            return List.of();
        }
        nextIssue = nextIssue.plus(
                settings.every().multipliedBy(Duration.between(nextIssue, time).dividedBy(settings.every()) + 1));
        int steps = Math.min(timeline.steps(settings.length()), timeline.intervals() - now);
        double[] values = switch (settings.model()) {
            case PROFILE -> profile.expected(now, steps);
            case PERSISTENCE -> profile.repeated(now, steps);
            case NOISY -> withNoise(truth.ahead(now, steps, now), time);
            default -> truth.ahead(now, steps, now);
        };
        return values.length == 0 ? List.of() : List.of(new Forecast(time, time, values));
    }

    /** No error changes a sign, or makes the sun shine at night. */
    private double[] withNoise(double[] values, Instant issued) {
        double hours = timeline.intervalHours();
        double[] errors = NOISE.draw(dice.generator(issued.getEpochSecond()), values.length, hours);
        for (int step = 0; step < values.length; step++) {
            values[step] *=
                    1 + Math.max(-1, Math.min(1, settings.uncertainty() * NOISE.sigma(step * hours) * errors[step]));
        }
        return values;
    }
}
