package energy.lookahead.internal.publisher.inbox;

import energy.lookahead.internal.core.markets.Timeline;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.function.UnaryOperator;

/**
 * One moment at which the publisher takes from its inboxes.
 *
 * @param next the interval that the next boundary opens
 * @param time the moment, on the run's clock
 * @param arrivedBy the real time by which a thing must have come; {@link Instant#MAX} in a run with no clock
 * @param onRunClock turns a real time of arrival into a time on the run's clock
 */
public record Look(int next, Instant time, Instant arrivedBy, UnaryOperator<Instant> onRunClock) {
    boolean sees(Instant arrival) {
        return !arrival.isAfter(arrivedBy);
    }

    /** When a thing counts as known. One whose arrival is not known counts from this look. */
    Instant known(Instant arrival, Timeline timeline) {
        Instant known = arrival.equals(Instant.MIN) || arrivedBy.equals(Instant.MAX) ? time : onRunClock.apply(arrival);
        return known.isBefore(timeline.start()) ? timeline.start() : known.truncatedTo(ChronoUnit.MILLIS);
    }
}
