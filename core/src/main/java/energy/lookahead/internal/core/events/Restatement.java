package energy.lookahead.internal.core.events;

import java.time.Instant;

/**
 * Replaces a shard's entries for one interval after a corrected value.
 *
 * @param series {@link PriceObserved#PRICE}, or the key of the series whose value was {@code previousPrice}
 */
public record Restatement(IntervalSettled amended, double previousPrice, Instant known, String series)
        implements SettlementEvent {
    public Restatement(IntervalSettled amended, double previousPrice, Instant known) {
        this(amended, previousPrice, known, PriceObserved.PRICE);
    }

    /** The correction that led to it. */
    public PriceCorrected correction() {
        return new PriceCorrected(amended.start(), amended.valueOf(series), known, series);
    }
}
