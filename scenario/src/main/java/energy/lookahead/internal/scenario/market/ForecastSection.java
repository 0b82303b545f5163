package energy.lookahead.internal.scenario.market;

import energy.lookahead.internal.core.events.Forecast;
import energy.lookahead.internal.core.markets.DayAhead;
import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.text.Durations;
import energy.lookahead.internal.core.text.Require;
import energy.lookahead.internal.marketdata.layout.Purpose;
import energy.lookahead.internal.publisher.forecasts.ErrorModel;
import energy.lookahead.internal.publisher.forecasts.ForecastSettings;
import energy.lookahead.internal.publisher.forecasts.ForecastSettings.Model;
import energy.lookahead.internal.scenario.yaml.Section;
import energy.lookahead.internal.scenario.yaml.Value;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The {@code forecast} section. */
final class ForecastSection {
    static final String KNOWN_PRICES = "The forecast day_ahead lets the battery trade at prices that it already knows.";

    private static final List<String> KEYS =
            List.of("model", "every", "length", "uncertainty", "error", "day_ahead_at");

    private ForecastSection() {}

    /** The block under {@code forecast}, for which a model's name is short. */
    static Section of(Section parent) {
        return parent.find("forecast")
                .map(value -> value.sectionOr("model"))
                .orElseGet(() -> parent.section("forecast"));
    }

    /** In a scenario with one market, whose own prices are then the day-ahead ones. */
    static ForecastSettings read(Section forecast, Section prices, Prices truth, Consumer<String> notices) {
        if (forecast.find("model").filter(model -> model.is(DayAhead.KEY)).isEmpty()) {
            return read(forecast, Model.NOISY, prices, truth, Purpose.PRICES, notices);
        }
        notices.accept(KNOWN_PRICES + " To bid before they are known, put them under markets.day_ahead.");
        return read(
                forecast.withDefault("day_ahead_at", DayAhead.USUAL_PUBLICATION.toString()),
                Model.NOISY,
                prices,
                truth,
                Purpose.PRICES,
                notices);
    }

    static ForecastSettings read(
            Section forecast, Model usual, Section prices, Prices truth, Purpose purpose, Consumer<String> notices) {
        Timeline timeline = truth.timeline();
        forecast.allow(Stream.concat(KEYS.stream(), FileSections.FORECAST_KEYS.stream())
                .toList());
        Optional<Value> fileKey = FileSections.FORECAST_KEYS.stream()
                .flatMap(key -> forecast.find(key).stream())
                .findFirst();
        ForecastSettings defaults = ForecastSettings.DEFAULT;
        Model model = forecast.oneOf("model", fileKey.isPresent() ? Model.FILE : usual);
        if (model != Model.FILE && fileKey.isPresent()) {
            throw fileKey.get().error(fileKey.get().key() + " would be ignored; it goes with 'model: file'");
        }
        for (String key : List.of("uncertainty", "error")) {
            if (model != Model.NOISY && forecast.has(key)) {
                notices.accept("The forecast's " + key + " is ignored: it applies to the noisy model only.");
            }
        }
        List<Forecast> given =
                model == Model.FILE ? FileSections.forecasts(forecast, prices, truth, purpose, notices) : List.of();
        ErrorModel error = error(forecast.section("error"));
        return forecast.build(() -> {
            Duration length = forecast.duration("length", defaults.length());
            requireLength(length, timeline);
            double uncertainty = forecast.number("uncertainty", defaults.uncertainty());
            Require.that(
                    !(uncertainty * error.sigma(Durations.hours(length)) > Require.MAX_PRICE / 100),
                    "error",
                    "grows beyond any price within the forecast's length");
            return new ForecastSettings(
                    model,
                    forecast.duration("every", defaults.every()),
                    length,
                    uncertainty,
                    error,
                    given,
                    forecast.find("day_ahead_at").map(Value::timeOfDay).orElse(null));
        });
    }

    static void requireLength(Duration length, Timeline timeline) {
        int steps = timeline.steps(length);
        Require.that(
                steps >= 1 && steps <= Forecast.MAX_INTERVALS,
                "length",
                "must cover 1 to " + Forecast.MAX_INTERVALS + " intervals of " + Durations.format(timeline.interval()));
    }

    private static ErrorModel error(Section error) {
        error.allow("growth", "base", "per_hour", "rho", "bias", "season_amplitude", "season_period");
        ErrorModel defaults = ErrorModel.DEFAULT;
        ErrorModel.Growth growth = error.oneOf("growth", defaults.growth());
        double perHour = error.number("per_hour", growth == ErrorModel.Growth.EXPONENTIAL ? 0.075 : defaults.perHour());
        return error.build(() -> new ErrorModel(
                growth,
                error.number("base", defaults.base()),
                perHour,
                error.number("rho", defaults.rho()),
                error.number("bias", defaults.bias()),
                error.number("season_amplitude", defaults.seasonAmplitude()),
                error.duration("season_period", defaults.seasonPeriod())));
    }
}
