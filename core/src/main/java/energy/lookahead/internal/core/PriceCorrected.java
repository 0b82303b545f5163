package energy.lookahead.internal.core;

import java.time.Instant;

/** The market's correction, at time {@code known}, of the price of an interval that is already settled. */
public record PriceCorrected(Instant start, double price, Instant known) implements PriceEvent {
    public PriceCorrected {
        Require.price("corrected price", price);
    }
}
