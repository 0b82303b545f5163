package energy.lookahead.internal.scenario.market;

import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.text.Require;
import energy.lookahead.internal.publisher.chance.Episode;
import energy.lookahead.internal.publisher.faults.FeedFaults;
import energy.lookahead.internal.scenario.yaml.Section;
import energy.lookahead.internal.scenario.yaml.Value;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The {@code feed} section and a battery's {@code outages}: lists of things that happen at set or random times. */
public final class FaultSections {
    /** What no duration has: a dash, a slash, a colon, or a year at either end. */
    private static final Pattern DATE = Pattern.compile("[-/:]|^\\d{4}\\.\\d+\\.|\\d{4}$");

    private FaultSections() {}

    static FeedFaults feed(Section feed, Timeline timeline) {
        feed.allow("drop_share", "late_share", "late_by", "silences", "shocks", "corrections");
        List<Episode> silences = episodes(feed, "silences", timeline, "for", List.of(), entry -> 0);
        List<Episode> shocks = episodes(
                feed,
                "shocks",
                timeline,
                "for",
                List.of("size"),
                entry -> entry.get("size").number());
        List<Episode> corrections = episodes(
                feed,
                "corrections",
                timeline,
                "after",
                List.of("size"),
                entry -> entry.get("size").number());
        return feed.build(() -> new FeedFaults(
                feed.number("drop_share", 0),
                feed.number("late_share", 0),
                feed.duration("late_by", Duration.ZERO),
                silences,
                shocks,
                corrections));
    }

    public static List<Episode> outages(Section battery, Timeline timeline) {
        return episodes(battery, "outages", timeline, "for", List.of("availability"), entry -> {
            double availability = entry.number("availability", 0);
            Require.between("availability", availability, 0, 1);
            return availability;
        });
    }

    private static List<Episode> episodes(
            Section parent,
            String key,
            Timeline timeline,
            String lengthKey,
            List<String> sizeKeys,
            ToDoubleFunction<Section> size) {
        List<Episode> episodes = new ArrayList<>();
        for (Value value : parent.list(key)) {
            Section entry = value.section()
                    .allow(Stream.concat(Stream.of("at", "per_day", lengthKey), sizeKeys.stream())
                            .toList());
            if (!entry.has("at") && !entry.has("per_day")) {
                throw value.error("each of the " + key + " needs at, for a set time, or per_day, for random ones");
            }
            episodes.add(entry.build(() -> {
                Duration length = entry.get(lengthKey).duration();
                Require.positive(lengthKey, length);
                Instant at =
                        entry.find("at").map(time -> moment(time, timeline)).orElse(null);
                Instant end = timeline.end();
                Require.that(
                        at == null || (at.plus(length).isAfter(timeline.start()) && (end == null || at.isBefore(end))),
                        "at",
                        "lies outside the run, which goes from " + timeline.shown(timeline.start())
                                + (end == null ? " on" : " to " + timeline.shown(end)));
                return new Episode(at, entry.number("per_day", 0), length, size.applyAsDouble(entry));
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
}
