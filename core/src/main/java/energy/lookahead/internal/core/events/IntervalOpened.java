package energy.lookahead.internal.core.events;

import energy.lookahead.internal.core.markets.Gate;
import energy.lookahead.internal.core.markets.Reading;
import energy.lookahead.internal.core.strategies.Reply;
import java.time.Instant;
import java.util.List;

/**
 * All that is known at {@code start} has been said; the controller acts on this event alone.
 *
 * @param gates those that close before the next boundary
 * @param readings what reaches the plant during this interval: the activation of reserves, or a site's load and generation
 * @param reply what a program that steps the run has answered
 */
public record IntervalOpened(Instant start, List<Gate> gates, List<Reading> readings, Reply reply)
        implements MarketEvent {
    public IntervalOpened(Instant start) {
        this(start, List.of(), List.of(), Reply.ACCEPT);
    }
}
