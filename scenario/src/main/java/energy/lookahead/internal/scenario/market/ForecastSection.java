package energy.lookahead.internal.scenario.market;

import static energy.lookahead.internal.scenario.yaml.Key.key;
import static energy.lookahead.internal.scenario.yaml.Quantity.NUMBER;
import static energy.lookahead.internal.scenario.yaml.Scalar.DURATION;
import static energy.lookahead.internal.scenario.yaml.Scalar.TIME_OF_DAY;

import energy.lookahead.internal.core.events.Forecast;
import energy.lookahead.internal.core.markets.DayAhead;
import energy.lookahead.internal.core.markets.Intraday;
import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.text.Durations;
import energy.lookahead.internal.core.text.Notices;
import energy.lookahead.internal.core.text.Require;
import energy.lookahead.internal.marketdata.layout.Purpose;
import energy.lookahead.internal.publisher.forecasts.ErrorModel;
import energy.lookahead.internal.publisher.forecasts.ForecastSettings;
import energy.lookahead.internal.publisher.forecasts.ForecastSettings.Model;
import energy.lookahead.internal.publisher.prices.ArrivingPrices;
import energy.lookahead.internal.scenario.yaml.Form;
import energy.lookahead.internal.scenario.yaml.Key;
import energy.lookahead.internal.scenario.yaml.Keys;
import energy.lookahead.internal.scenario.yaml.Section;
import energy.lookahead.internal.scenario.yaml.Settings;
import energy.lookahead.internal.scenario.yaml.Value;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** The {@code forecast} section. */
public final class ForecastSection {
    static final String KNOWN_PRICES = "The forecast day_ahead lets the battery trade at prices that it already knows.";

    /** The keys of a forecast that Lookahead makes itself. */
    static final Keys<ForecastSettings> GENERATED = Keys.withDefaults(
            "forecast",
            ForecastSettings.DEFAULT,
            key("model", Form.words(Model.class), "noisy is invented; profile uses only what was public.")
                    .from(ForecastSettings::model),
            key("every", DURATION, "The time between forecasts.")
                    .from(forecast -> forecast.isGenerated() ? forecast.every() : null),
            key("first_at", TIME_OF_DAY, "When the first forecast comes. The default is the run's start.")
                    .from(forecast -> forecast.isGenerated() ? forecast.firstAt() : null),
            key("length", DURATION, "How far ahead each forecast reaches.")
                    .from(forecast -> forecast.isGenerated() ? forecast.length() : null),
            key("uncertainty", NUMBER, "A factor on the error of noisy, or on the real errors of a file.")
                    .from(forecast -> forecast.isInvented() ? forecast.uncertainty() : null),
            key("error", ErrorSection.KEYS, "The error of noisy.")
                    .from(forecast -> forecast.model() == Model.NOISY ? ErrorSection.resolved(forecast.error()) : null),
            key("day_ahead_at", TIME_OF_DAY, "When tomorrow's true prices become known."));

    private static final Keys<ForecastSettings> KEYS =
            GENERATED.and(FileSections.FORECASTS).withMainKey("model");

    public static final Key<Object> KEY = key("forecast", KEYS, "What the battery expects the prices to be.");

    private ForecastSection() {}

    static Section of(Section parent) {
        return parent.block("forecast", KEYS);
    }

    /** In a scenario with one market, whose own prices are then the day-ahead ones. */
    static ForecastSettings read(Section forecast, Section prices, Prices truth, Notices notices) {
        Section section = forecast;
        if (forecast.is("model", DayAhead.KEY)) {
            notices.add(KNOWN_PRICES + " To bid before they are known, put them under markets.day_ahead.");
            section = forecast.withDefault("day_ahead_at", DayAhead.USUAL_PUBLICATION.toString());
        }
        return read(section, Model.NOISY, prices, truth, Intraday.KEY, Purpose.PRICES, notices);
    }

    static ForecastSettings read(
            Section forecast,
            Model usual,
            Section prices,
            Prices truth,
            String series,
            Purpose purpose,
            Notices notices) {
        Timeline timeline = truth.timeline();
        Optional<Value> fileKey = FileSections.FORECASTS.names().stream()
                .flatMap(key -> forecast.find(key).stream())
                .findFirst();

        // On the wall clock, nobody has the future prices from which noisy is made.
        boolean unforeseeable = truth.source() instanceof ArrivingPrices
                && forecast.self().source().beginning().isOnWallClock();
        Model model = forecast.has("model")
                ? forecast.oneOf("model", Model.class)
                : fileKey.isPresent() ? Model.FILE : usual == Model.NOISY && unforeseeable ? Model.PROFILE : usual;
        if (truth.source() instanceof ArrivingPrices && (model == Model.NOISY || model == Model.PERFECT)) {
            notices.add(
                    "This forecast is made from future prices, before they are public. With a clock it reaches only as far as they have arrived; to plan without them, write 'forecast: profile'.");
        }
        if (model != Model.FILE && fileKey.isPresent()) {
            throw fileKey.get().error(fileKey.get().key() + " would be ignored; it goes with 'model: file'");
        }
        if (model != Model.NOISY && model != Model.FILE && forecast.has("uncertainty")) {
            notices.add("The forecast's uncertainty is ignored: it applies to the models noisy and file only.");
        }
        if (model != Model.NOISY && forecast.has("error")) {
            notices.add("The forecast's error is ignored: it applies to the noisy model only.");
        }
        if (model == Model.FILE && truth.source() instanceof ArrivingPrices && forecast.number("uncertainty") != 1) {
            notices.add(
                    "The forecast's uncertainty needs future prices. With a clock it scales only the errors of the prices that have arrived.");
        }
        FileSections.Forecasts given = model == Model.FILE
                ? FileSections.forecasts(forecast, prices, truth, series, purpose, notices)
                : new FileSections.Forecasts(List.of(), List.of(), List.of());
        ErrorModel error = ErrorSection.read(forecast);
        return forecast.build(() -> {
            Duration length = forecast.duration("length");
            requireLength(length, timeline);
            double uncertainty = forecast.number("uncertainty");
            Require.that(
                    !(uncertainty * error.sigma(Durations.hours(length)) > Require.MAX_PRICE / 100),
                    "error",
                    "grows beyond any price within the forecast's length");
            return new ForecastSettings(
                    model,
                    forecast.duration("every"),
                    forecast.orNull("first_at", Value::timeOfDay),
                    length,
                    uncertainty,
                    error,
                    given.given(),
                    given.earlier(),
                    forecast.orNull("day_ahead_at", Value::timeOfDay),
                    given.arriving());
        });
    }

    static void requireLength(Duration length, Timeline timeline) {
        int steps = timeline.steps(length);
        Require.that(
                steps >= 1 && steps <= Forecast.MAX_INTERVALS,
                "length",
                "must cover 1 to " + Forecast.MAX_INTERVALS + " intervals of " + Durations.format(timeline.interval()));
    }

    /** The block of a forecast that Lookahead makes itself. */
    public static Settings generated(ForecastSettings forecast) {
        return GENERATED.resolved(forecast);
    }

    static Settings resolved(Section section, ForecastSettings forecast) {
        Settings block = KEYS.resolved(forecast);
        if (forecast.model() == Model.FILE) {
            block.putAll(FileSections.resolved(section, FileSections.FORECASTS))
                    .put("length", section.has("length") ? forecast.length() : null);
        }
        return block.put("day_ahead_at", forecast.dayAheadAt());
    }
}
