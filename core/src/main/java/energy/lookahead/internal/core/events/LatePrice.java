package energy.lookahead.internal.core.events;

import energy.lookahead.internal.core.text.Require;
import java.time.Instant;

/** The true price of an interval whose price was missing when the next interval opened. */
public record LatePrice(Instant start, double price) implements MarketEvent {
    public LatePrice {
        Require.price("price", price);
    }
}
