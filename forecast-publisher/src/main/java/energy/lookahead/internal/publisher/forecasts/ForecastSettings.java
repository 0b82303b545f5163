package energy.lookahead.internal.publisher.forecasts;

import energy.lookahead.internal.core.events.Forecast;
import energy.lookahead.internal.core.inputs.InputOrigin;
import energy.lookahead.internal.core.markets.TimeOfDay;
import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.text.Require;
import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How forecasts come about.
 *
 * @param every the stride of the generated models
 * @param firstAt the time of day from which the stride counts; null for the run's start
 * @param given the forecasts of {@link Model#FILE}, by issue time
 * @param earlier likewise for the weeks before the run
 * @param dayAheadAt the time at which tomorrow's true prices become known; null if they never do
 * @param arriving where the forecasts of {@link Model#FILE} come from, if they arrive while the run goes on
 */
public record ForecastSettings(
        Model model,
        Duration every,
        @Nullable TimeOfDay firstAt,
        Duration length,
        double uncertainty,
        ErrorModel error,
        List<Forecast> given,
        List<Forecast> earlier,
        @Nullable TimeOfDay dayAheadAt,
        List<InputOrigin> arriving) {
    public static final ForecastSettings DEFAULT = new ForecastSettings(
            Model.NOISY, Duration.ofHours(3), Duration.ofHours(72), 1, ErrorModel.DEFAULT, List.of(), null);

    /** The source of forecasts. */
    public enum Model {
        NOISY,
        PERFECT,
        PERSISTENCE,
        FILE,
        STDIN,
        PROFILE,
        DAY_AHEAD
    }

    public ForecastSettings {
        Require.that(every.toSeconds() >= 60, "every", "must be at least 1m");
        Require.positive("length", length);
        Require.notNegative("uncertainty", uncertainty);
    }

    public ForecastSettings(
            Model model,
            Duration every,
            Duration length,
            double uncertainty,
            ErrorModel error,
            List<Forecast> given,
            @Nullable TimeOfDay dayAheadAt) {
        this(model, every, null, length, uncertainty, error, given, List.of(), dayAheadAt, List.of());
    }

    /** The most intervals that a forecast covers, as far as that is known before the run. */
    public int longestSteps(Timeline timeline) {
        int steps = switch (model) {
            case FILE ->
                !arriving.isEmpty()
                        ? Forecast.MAX_INTERVALS
                        : given.stream()
                                .mapToInt(forecast -> forecast.prices().length)
                                .max()
                                .orElse(0);
            case STDIN -> 0;
            default -> timeline.steps(length);
        };
        return Math.min(steps, timeline.intervals());
    }

    /** When the first generated forecast is issued. */
    public Instant firstIssue(Timeline timeline) {
        if (firstAt == null) {
            return timeline.start();
        }
        ZonedDateTime first =
                timeline.start().atZone(firstAt.zoneOr(timeline.zone())).with(firstAt.time());
        return (first.toInstant().isBefore(timeline.start()) ? first.plusDays(1).with(firstAt.time()) : first)
                .toInstant();
    }

    /** The usual time between the given forecasts. It is in whole intervals, since real forecasts come some seconds early or late. */
    public Optional<Duration> medianGap(Timeline timeline) {
        return IntStream.range(1, given.size())
                .mapToObj(i ->
                        Duration.between(given.get(i - 1).issued(), given.get(i).issued()))
                .map(gap -> timeline.interval()
                        .multipliedBy(
                                timeline.steps(gap.plus(timeline.interval().dividedBy(2)))))
                .sorted()
                .skip(Math.max(0, given.size() - 1) / 2)
                .findFirst();
    }

    /** Whether forecasts come at each stride, and not from outside. */
    public boolean isGenerated() {
        return model != Model.FILE && model != Model.STDIN;
    }

    /** Whether {@code uncertainty} applies. */
    public boolean hasScalableError() {
        return model == Model.NOISY || model == Model.FILE;
    }

    /** Whether its forecasts are the true prices plus an error that no real forecaster made. */
    public boolean isInvented() {
        return model == Model.NOISY || (model == Model.FILE && uncertainty != 1);
    }

    /** Whether there are forecasts of the time before the run, or may yet be. */
    public boolean mayHavePast() {
        return isGenerated() || !earlier.isEmpty() || !arriving.isEmpty();
    }

    public ForecastSettings withModel(Model newModel) {
        return new ForecastSettings(
                newModel,
                every,
                firstAt,
                length,
                uncertainty,
                error,
                given,
                earlier,
                dayAheadAt,
                newModel == model ? arriving : List.of());
    }

    public ForecastSettings withGiven(List<Forecast> others) {
        return new ForecastSettings(
                model, every, firstAt, length, uncertainty, error, others, List.of(), dayAheadAt, List.of());
    }

    /** Moves the run's start later. The given forecasts that were issued between the two starts join the {@code earlier} ones. */
    public ForecastSettings startingAfter(Instant oldStart, Instant newStart) {
        Stream<Forecast> between = given.stream()
                .filter(each ->
                        !each.issued().isBefore(oldStart) && each.issued().isBefore(newStart));
        return new ForecastSettings(
                model,
                every,
                firstAt,
                length,
                uncertainty,
                error,
                given,
                Stream.concat(earlier.stream(), between).toList(),
                dayAheadAt,
                arriving);
    }

    public ForecastSettings withUncertainty(double factor) {
        return new ForecastSettings(model, every, firstAt, length, factor, error, given, earlier, dayAheadAt, arriving);
    }

    public ForecastSettings withEvery(Duration stride) {
        return new ForecastSettings(
                model, stride, firstAt, length, uncertainty, error, given, earlier, dayAheadAt, arriving);
    }
}
