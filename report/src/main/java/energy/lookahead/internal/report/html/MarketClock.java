package energy.lookahead.internal.report.html;

import energy.lookahead.internal.core.markets.Timeline;
import java.time.Instant;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;
import java.util.List;
import java.util.stream.Stream;

/** A zone's offsets over a span, so that a page shows the market's time whatever its browser knows. */
public record MarketClock(String zone, List<Offset> offsets) {

    /** It holds until the next. The first also holds before its start. */
    public record Offset(Instant from, long millis) {}

    public static MarketClock of(Timeline timeline, Instant from, Instant to) {
        ZoneRules rules = timeline.zone().getRules();
        Stream<Instant> changes = Stream.iterate(
                        rules.nextTransition(from),
                        change -> change != null && change.getInstant().isBefore(to),
                        change -> rules.nextTransition(change.getInstant()))
                .map(ZoneOffsetTransition::getInstant);
        return new MarketClock(
                timeline.zoneName(),
                Stream.concat(Stream.of(from), changes)
                        .map(time ->
                                new Offset(time, 1000L * rules.getOffset(time).getTotalSeconds()))
                        .toList());
    }
}
