package energy.lookahead.internal.core.events;

import energy.lookahead.internal.core.markets.Reading;
import energy.lookahead.internal.core.text.Require;
import java.time.Instant;
import java.util.List;

/**
 * The true price of the interval that has just ended.
 *
 * @param readings its values in the run's other series; only settlement gets them
 */
public record PriceObserved(Instant start, double price, List<Reading> readings) implements MarketEvent, PriceEvent {
    public PriceObserved {
        Require.price("price", price);
    }

    public PriceObserved(Instant start, double price) {
        this(start, price, List.of());
    }
}
