package energy.lookahead.internal.scenario.market;

import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.text.BadInputException;
import energy.lookahead.internal.scenario.yaml.Section;
import energy.lookahead.internal.scenario.yaml.Value;
import java.time.Instant;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;

/**
 * The run, as every further series is held against it.
 *
 * @param setBy what messages call the prices that set it
 * @param cutting how a user shortens it
 */
record RunSpan(Timeline timeline, String setBy, String cutting) {
    /** A series starts after the run does, or ends before it. */
    static final class NotCoveredException extends BadInputException {
        private static final long serialVersionUID = 1;

        private NotCoveredException(Value series, String problem) {
            super(series.place() + ": " + problem);
            withPlace(series.place()).withKey(series.key());
        }
    }

    /** Local times that name no zone are on the market's clock, if that was named. */
    Section onMarketClock(Section section) {
        return timeline.zone().equals(ZoneOffset.UTC)
                ? section
                : section.withDefault("zone", timeline.zone().getId());
    }

    /** {@code to} is null for a series with no end. */
    void requireCover(Value place, String what, Instant from, @Nullable Instant to) {
        Instant end = timeline.end();
        if (!from.isAfter(timeline.start()) && (to == null || (end != null && !to.isBefore(end)))) {
            return;
        }
        boolean overlaps = (end == null || from.isBefore(end)) && (to == null || to.isAfter(timeline.start()));
        throw new NotCoveredException(
                place,
                what + (overlaps ? " does not cover" : " does not overlap") + " the run: it goes "
                        + told(from, to) + ", and " + setBy + " " + told(timeline.start(), end) + "; "
                        + (overlaps ? cutting : "give both for the same period"));
    }

    private String told(Instant from, @Nullable Instant to) {
        return "from " + timeline.shown(from) + (to == null ? " on" : " to " + timeline.shown(to));
    }
}
