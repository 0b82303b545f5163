package energy.lookahead.internal.scenario.market;

import static energy.lookahead.internal.scenario.yaml.Key.key;
import static energy.lookahead.internal.scenario.yaml.Quantity.DAYS;
import static energy.lookahead.internal.scenario.yaml.Quantity.HOURS;
import static energy.lookahead.internal.scenario.yaml.Quantity.NUMBER;
import static energy.lookahead.internal.scenario.yaml.Quantity.PRICE;
import static energy.lookahead.internal.scenario.yaml.Scalar.DURATION;

import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.text.Durations;
import energy.lookahead.internal.core.text.Notice;
import energy.lookahead.internal.core.text.Require;
import energy.lookahead.internal.publisher.synthetic.DataSets;
import energy.lookahead.internal.publisher.synthetic.Sarima;
import energy.lookahead.internal.publisher.synthetic.SyntheticPrices;
import energy.lookahead.internal.publisher.synthetic.Wave;
import energy.lookahead.internal.scenario.yaml.Form;
import energy.lookahead.internal.scenario.yaml.Keys;
import energy.lookahead.internal.scenario.yaml.Section;
import energy.lookahead.internal.scenario.yaml.Settings;
import energy.lookahead.internal.scenario.yaml.Value;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The {@code prices} section in its {@code synthetic} form. */
final class SyntheticSection {
    private static final Keys<Wave> WAVE = Keys.of(
            "wave",
            key("amplitude", PRICE, "The sine's height over its mean.")
                    .required()
                    .from(Wave::amplitude),
            key("period_hours", HOURS, "The sine's period.").required().from(Wave::periodHours),
            key("phase", NUMBER, "The sine's phase, in radians.").or(0.0).from(Wave::phase));

    private static final Keys<Sarima> NOISE = Keys.withDefaults(
            "noise",
            Sarima.NONE,
            key("ar", Form.many(NUMBER), "The autoregressive coefficients.").from(Sarima::ar),
            key("differences", NUMBER, "The order of differencing.").from(Sarima::differences),
            key("ma", Form.many(NUMBER), "The moving-average coefficients.").from(Sarima::ma),
            key("seasonal_ar", Form.many(NUMBER), "The seasonal ar coefficients.")
                    .from(Sarima::seasonalAr),
            key("seasonal_differences", NUMBER, "The seasonal order.").from(Sarima::seasonalDifferences),
            key("seasonal_ma", Form.many(NUMBER), "The seasonal ma coefficients.")
                    .from(Sarima::seasonalMa),
            key("season", NUMBER, "The season's length, in steps.").from(Sarima::season),
            key("variance", NUMBER, "The variance of the innovations.").from(Sarima::variance));

    private static final SyntheticPrices FLAT = SyntheticPrices.hourly(List.of(), 0, 1, Sarima.NONE);

    private static final Keys<SyntheticPrices> MODEL = Keys.withDefaults(
            "synthetic",
            FLAT,
            key("preset", Form.words(DataSets.all().keySet()), "A data set to start from."),
            key("waves", Form.many(WAVE), "The sines that are added up.").from(SyntheticSection::resolvedWaves),
            key("mean", PRICE, "The mean price.").from(SyntheticPrices::mean),
            key("amplitude", PRICE, "The peak to which the waves are scaled.").from(SyntheticPrices::amplitude),
            key("gamma", NUMBER, "Over 1 sharpens the peaks.").from(SyntheticPrices::gamma),
            key("alpha", NUMBER, "The weight of the noise.").from(SyntheticPrices::alpha),
            key("noise", NOISE, "A seasonal ARIMA.").from(prices -> NOISE.resolved(prices.noise())),
            key("clip_min", PRICE, "The lowest price.").from(SyntheticPrices::clipMin),
            key("clip_max", PRICE, "The highest price.").from(SyntheticPrices::clipMax),
            key("step", DURATION, "The grid on which prices are made.").from(SyntheticPrices::step));

    static final Keys<Object> KEYS = Keys.<Object>of("prices")
            .and(key("synthetic", MODEL.withMainKey("preset"), "Invented prices, in the place of a file."))
            .and(key("days", DAYS.or("endless"), "How long synthetic prices go on.")
                    .or(14.0))
            .and(FileSections.SERIES.only("zone", "from", "to", "resolution"));

    private static final int MOST_DAYS = 36_600;

    private SyntheticSection() {}

    static Prices read(Section prices) {
        prices.allow(KEYS);
        Value synthetic = prices.get("synthetic");
        SyntheticPrices source = synthetic.isText()
                ? synthetic.oneOf(DataSets.all())
                : custom(synthetic.sectionOr("preset").allow(MODEL));
        ZoneId zone = prices.find("zone").map(Value::zone).orElse(ZoneOffset.UTC);
        Duration interval = prices.has("resolution") ? prices.duration("resolution") : source.step();
        prices.check(() -> Timeline.requireInterval(interval));
        Instant start = prices.find("from")
                .map(from -> from.source().beginning().of(from, zone, interval))
                .orElse(DataSets.START);
        Timeline timeline = prices.build(() -> new Timeline(start, end(prices, start, interval, zone), interval, zone));
        return new Prices(
                source,
                timeline,
                "EUR",
                cut(prices, timeline),
                synthetic.sectionOr("preset").has("preset"),
                null);
    }

    private static @Nullable Instant end(Section prices, Instant start, Duration interval, ZoneId zone) {
        Require.that(!(prices.has("days") && prices.has("to")), "to", "cannot be combined with days; keep one");
        if (prices.is("days", "endless") || (prices.is("from", "now") && !prices.has("days") && !prices.has("to"))) {
            return null;
        }
        double seconds = seconds(prices, start, zone);
        Require.that(
                seconds >= interval.toSeconds() && seconds <= MOST_DAYS * 86_400.0,
                prices.has("to") ? "to" : "days",
                "must make the run from one interval to " + MOST_DAYS + " days long, or be 'days: endless'");
        return start.plus(interval.multipliedBy((long) seconds / interval.toSeconds()));
    }

    private static double seconds(Section prices, Instant start, ZoneId zone) {
        return prices.has("to")
                ? Duration.between(start, prices.get("to").instant(zone)).toSeconds()
                : Math.rint(prices.number("days") * 86_400);
    }

    private static List<Notice> cut(Section prices, Timeline timeline) {
        Instant end = timeline.end();
        return end == null
                        || seconds(prices, timeline.start(), timeline.zone())
                                        % timeline.interval().toSeconds()
                                == 0
                ? List.of()
                : List.of(Notice.note(
                        "",
                        "The run is cut to whole intervals of " + Durations.format(timeline.interval())
                                + ", and ends at " + timeline.shown(end) + "."));
    }

    private static SyntheticPrices custom(Section given) {
        SyntheticPrices base = given.has("preset") ? given.get("preset").oneOf(DataSets.all()) : FLAT;
        Section section = given.withDefaults(MODEL.resolved(base));
        List<Wave> waves = section.has("waves")
                ? section.list("waves").stream().map(SyntheticSection::wave).toList()
                : base.waves();
        Sarima noise = noise(section.block("noise", NOISE).withDefaults(NOISE.resolved(base.noise())), base.noise());
        // Noise that the user describes is meant to show, even on a preset that has none.
        double alpha = section.number("alpha", section.has("noise") && base.alpha() == 0 ? 1 : base.alpha());
        return section.build(() -> new SyntheticPrices(
                waves,
                section.number("mean"),
                section.numberOrNull("amplitude"),
                section.number("gamma"),
                alpha,
                noise,
                section.numberOrNull("clip_min"),
                section.numberOrNull("clip_max"),
                section.duration("step")));
    }

    private static Wave wave(Value value) {
        Section wave = value.block(WAVE);
        return wave.build(() -> new Wave(wave.number("amplitude"), wave.number("period_hours"), wave.number("phase")));
    }

    private static Sarima noise(Section noise, Sarima base) {
        double variance = base.variance() == 0 && !noise.values().isEmpty()
                ? noise.get("variance").number()
                : noise.number("variance");
        return noise.build(() -> new Sarima(
                coefficients(noise, "ar", base.ar()),
                noise.count("differences"),
                coefficients(noise, "ma", base.ma()),
                coefficients(noise, "seasonal_ar", base.seasonalAr()),
                noise.count("seasonal_differences"),
                coefficients(noise, "seasonal_ma", base.seasonalMa()),
                noise.count("season"),
                variance));
    }

    private static List<Double> coefficients(Section noise, String key, List<Double> otherwise) {
        return noise.has(key) ? noise.list(key).stream().map(Value::number).toList() : otherwise;
    }

    static Settings resolved(Section section, SyntheticPrices prices) {
        Value given = section.get("synthetic");
        return new Settings()
                .put("synthetic", given.isText() ? given.text() : MODEL.resolved(prices))
                .putAll(KEYS.without("synthetic").asGiven(section));
    }

    private static List<Settings> resolvedWaves(SyntheticPrices prices) {
        return prices.waves().stream().map(wave -> WAVE.resolved(wave).inline()).toList();
    }
}
