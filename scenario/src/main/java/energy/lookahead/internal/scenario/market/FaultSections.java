package energy.lookahead.internal.scenario.market;

import static energy.lookahead.internal.scenario.yaml.Key.key;
import static energy.lookahead.internal.scenario.yaml.Quantity.NUMBER;
import static energy.lookahead.internal.scenario.yaml.Quantity.PRICE;
import static energy.lookahead.internal.scenario.yaml.Quantity.SHARE;
import static energy.lookahead.internal.scenario.yaml.Scalar.DURATION;
import static energy.lookahead.internal.scenario.yaml.Scalar.TEXT;

import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.text.Require;
import energy.lookahead.internal.publisher.chance.Episode;
import energy.lookahead.internal.publisher.faults.FeedFaults;
import energy.lookahead.internal.scenario.yaml.Form;
import energy.lookahead.internal.scenario.yaml.Key;
import energy.lookahead.internal.scenario.yaml.Keys;
import energy.lookahead.internal.scenario.yaml.Section;
import energy.lookahead.internal.scenario.yaml.Settings;
import energy.lookahead.internal.scenario.yaml.Value;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;

/** The {@code feed} section and a battery's {@code outages}: lists of things that happen at set or random times. */
public final class FaultSections {
    /** What no duration has: a dash, a slash, a colon, or a year at either end. */
    private static final Pattern DATE = Pattern.compile("[-/:]|^\\d{4}\\.\\d+\\.|\\d{4}$");

    private static final Keys<Episode> SILENCE = Keys.of(
            "silence",
            key("at", TEXT, "A time, or a duration from the run's start."),
            key("per_day", NUMBER, "In the place of at: how often it happens at random, on average.")
                    .or(0.0)
                    .from(episode -> episode.at() == null ? episode.perDay() : null),
            key("for", DURATION, "How long it lasts.").required().from(Episode::length));

    private static final Key<Episode> SIZE =
            key("size", PRICE, "By how much the price moves.").required().from(Episode::size);

    private static final Keys<Episode> SHOCK = SILENCE.titled("shock").and(SIZE);

    private static final Keys<Episode> CORRECTION = SILENCE.titled("correction")
            .without("for")
            .and(key("after", DURATION, "How long after the interval's settlement.")
                    .required()
                    .from(Episode::length))
            .and(SIZE);

    public static final Keys<Episode> OUTAGE = SILENCE.titled("outage")
            .and(key("availability", SHARE, "The share of the power that is left.")
                    .or(0.0)
                    .from(Episode::size));

    public static final Keys<FeedFaults> FEED = Keys.of(
            "feed",
            key("drop_share", SHARE, "The share of forecasts that are lost.")
                    .or(0.0)
                    .from(FeedFaults::dropShare),
            key("late_share", SHARE, "The share of forecasts that come late.")
                    .or(0.0)
                    .from(FeedFaults::lateShare),
            key("late_by", DURATION, "How late they come.").or(Duration.ZERO).from(FeedFaults::lateBy),
            key("silences", Form.many(SILENCE), "Episodes in which no forecast arrives."),
            key("shocks", Form.many(SHOCK), "Episodes that move the true price."),
            key("corrections", Form.many(CORRECTION), "Episodes that change a settled price."));

    private FaultSections() {}

    static FeedFaults feed(Section scenario, Timeline timeline) {
        Section feed = scenario.block("feed", FEED);
        List<Episode> silences = episodes(feed, "silences", SILENCE, timeline, entry -> 0);
        List<Episode> shocks = episodes(feed, "shocks", SHOCK, timeline, entry -> entry.number("size"));
        List<Episode> corrections = episodes(feed, "corrections", CORRECTION, timeline, entry -> entry.number("size"));
        return feed.build(() -> new FeedFaults(
                feed.number("drop_share"),
                feed.number("late_share"),
                feed.duration("late_by"),
                silences,
                shocks,
                corrections));
    }

    public static List<Episode> outages(Section battery, Timeline timeline) {
        return episodes(battery, "outages", OUTAGE, timeline, entry -> {
            double availability = entry.number("availability");
            Require.between("availability", availability, 0, 1);
            return availability;
        });
    }

    private static List<Episode> episodes(
            Section parent, String key, Keys<Episode> keys, Timeline timeline, ToDoubleFunction<Section> size) {
        String lengthKey = keys.has("for") ? "for" : "after";
        List<Episode> episodes = new ArrayList<>();
        for (Value value : parent.list(key)) {
            Section entry = value.block(keys);
            if (!entry.has("at") && !entry.has("per_day")) {
                throw value.error("each of the " + key + " needs at, for a set time, or per_day, for random ones");
            }
            episodes.add(entry.build(() -> {
                Duration length = entry.duration(lengthKey);
                Require.positive(lengthKey, length);
                Instant at = entry.orNull("at", time -> moment(time, timeline));
                Instant end = timeline.end();
                Require.that(
                        at == null || (at.plus(length).isAfter(timeline.start()) && (end == null || at.isBefore(end))),
                        "at",
                        "lies outside the run, which goes from " + timeline.shown(timeline.start())
                                + (end == null ? " on" : " to " + timeline.shown(end)));
                return new Episode(at, entry.number("per_day"), length, size.applyAsDouble(entry));
            }));
        }
        return episodes;
    }

    /** A date or time, or a duration counted from the run's start. */
    private static Instant moment(Value value, Timeline timeline) {
        return DATE.matcher(value.text()).find()
                ? value.instant(timeline.zone())
                : timeline.start().plus(value.duration());
    }

    public static Settings resolved(FeedFaults faults, Timeline timeline) {
        return FEED.resolved(faults)
                .put("silences", resolved(SILENCE, faults.silences(), timeline))
                .put("shocks", resolved(SHOCK, faults.shocks(), timeline))
                .put("corrections", resolved(CORRECTION, faults.corrections(), timeline));
    }

    public static List<Settings> resolved(Keys<Episode> keys, List<Episode> episodes, Timeline timeline) {
        return episodes.stream()
                .map(episode -> new Settings()
                        .put("at", episode.at() == null ? null : timeline.shown(episode.at()))
                        .putAll(keys.resolved(episode))
                        .inline())
                .toList();
    }
}
