package energy.lookahead.internal.core.events;

import energy.lookahead.internal.core.runs.RunSettings;
import energy.lookahead.internal.core.text.Require;
import java.time.Instant;

/**
 * A new value, at time {@code known}, for an interval that is already settled.
 *
 * @param series {@link PriceObserved#PRICE}, or in a live run the key of any other series
 */
public record PriceCorrected(Instant start, double price, Instant known, String series) implements PriceEvent {
    public PriceCorrected {
        Require.price("corrected price", price);
    }

    public PriceCorrected(Instant start, double price, Instant known) {
        this(start, price, known, PriceObserved.PRICE);
    }

    /** Whether it comes in time to amend its interval. */
    public boolean isInTimeFor(RunSettings run) {
        return !known.isAfter(
                start.plus(run.timeline().interval()).plus(run.terms().restatementWindow()));
    }
}
