package energy.lookahead.internal.scenario.market;

import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.text.Durations;
import energy.lookahead.internal.core.text.Require;
import energy.lookahead.internal.publisher.synthetic.DataSets;
import energy.lookahead.internal.publisher.synthetic.Sarima;
import energy.lookahead.internal.publisher.synthetic.SyntheticPrices;
import energy.lookahead.internal.publisher.synthetic.Wave;
import energy.lookahead.internal.scenario.yaml.Section;
import energy.lookahead.internal.scenario.yaml.Value;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The {@code prices} section in its {@code synthetic} form. */
final class SyntheticSection {
    static final List<String> KEYS = List.of("synthetic", "days", "zone", "from", "to", "resolution");

    private static final int MOST_DAYS = 36_600;

    private SyntheticSection() {}

    static Prices read(Section prices) {
        prices.allow(KEYS);
        Value synthetic = prices.get("synthetic");
        SyntheticPrices source =
                synthetic.isText() ? synthetic.oneOf(DataSets.all()) : custom(synthetic.sectionOr("preset"));
        ZoneId zone = prices.find("zone").map(Value::zone).orElse(ZoneOffset.UTC);
        Instant start = prices.find("from").map(from -> from.instant(zone)).orElse(DataSets.START);
        Duration interval = prices.duration("resolution", source.step());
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
        Timeline.requireInterval(interval);
        Require.that(!(prices.has("days") && prices.has("to")), "to", "cannot be combined with days; keep one");
        if (prices.has("days") && prices.get("days").is("endless")) {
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
                : Math.rint(prices.number("days", 14) * 86_400);
    }

    private static List<String> cut(Section prices, Timeline timeline) {
        Instant end = timeline.end();
        return end == null
                        || seconds(prices, timeline.start(), timeline.zone())
                                        % timeline.interval().toSeconds()
                                == 0
                ? List.of()
                : List.of("The run is cut to whole intervals of " + Durations.format(timeline.interval())
                        + ", and ends at " + timeline.shown(end) + ".");
    }

    private static SyntheticPrices custom(Section section) {
        section.allow(
                "preset", "waves", "mean", "amplitude", "gamma", "alpha", "noise", "clip_min", "clip_max", "step");
        SyntheticPrices base = section.find("preset")
                .map(preset -> preset.oneOf(DataSets.all()))
                .orElseGet(() -> SyntheticPrices.hourly(List.of(), 0, 1, Sarima.NONE));
        List<Wave> waves = section.has("waves")
                ? section.list("waves").stream().map(SyntheticSection::wave).toList()
                : base.waves();
        Sarima noise = noise(section.section("noise"), base.noise());
        // Noise that the user describes is meant to show, even on a preset that has none.
        double alpha = section.number("alpha", section.has("noise") && base.alpha() == 0 ? 1 : base.alpha());
        return section.build(() -> new SyntheticPrices(
                waves,
                section.number("mean", base.mean()),
                section.numberOrNull("amplitude"),
                section.number("gamma", base.gamma()),
                alpha,
                noise,
                section.numberOrNull("clip_min"),
                section.numberOrNull("clip_max"),
                section.duration("step", base.step())));
    }

    private static Wave wave(Value value) {
        Section wave = value.section().allow("amplitude", "period_hours", "phase");
        return wave.build(() -> new Wave(
                wave.get("amplitude").number(), wave.get("period_hours").number(), wave.number("phase", 0)));
    }

    private static Sarima noise(Section noise, Sarima base) {
        noise.allow(
                "ar", "differences", "ma", "seasonal_ar", "seasonal_differences", "seasonal_ma", "season", "variance");
        double variance = base.variance() == 0 && !noise.values().isEmpty()
                ? noise.get("variance").number()
                : noise.number("variance", base.variance());
        return noise.build(() -> new Sarima(
                coefficients(noise, "ar", base.ar()),
                noise.find("differences").map(Value::count).orElse(0),
                coefficients(noise, "ma", base.ma()),
                coefficients(noise, "seasonal_ar", base.seasonalAr()),
                noise.find("seasonal_differences").map(Value::count).orElse(0),
                coefficients(noise, "seasonal_ma", base.seasonalMa()),
                noise.find("season").map(Value::count).orElse(base.season()),
                variance));
    }

    private static List<Double> coefficients(Section noise, String key, List<Double> otherwise) {
        return noise.has(key) ? noise.list(key).stream().map(Value::number).toList() : otherwise;
    }
}
