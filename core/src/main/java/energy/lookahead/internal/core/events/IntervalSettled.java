package energy.lookahead.internal.core.events;

import energy.lookahead.internal.core.ledger.LedgerEntry;
import energy.lookahead.internal.core.markets.Reading;
import java.time.Instant;
import java.util.List;

/**
 * A shard's ledger entries for one interval, in the order of its pairs.
 *
 * @param readings its values in the run's other series
 * @param missing the keys of the values that are stand-ins, as in {@link PriceObserved}
 */
public record IntervalSettled(
        Instant start, double price, List<LedgerEntry> entries, List<Reading> readings, List<String> missing)
        implements SettlementEvent {
    public IntervalSettled(Instant start, double price, List<LedgerEntry> entries, List<Reading> readings) {
        this(start, price, entries, readings, List.of());
    }

    public IntervalSettled(Instant start, double price, List<LedgerEntry> entries) {
        this(start, price, entries, List.of());
    }

    /** Takes {@link PriceObserved#PRICE}, or the key of one of the readings. */
    public double valueOf(String series) {
        return series.equals(PriceObserved.PRICE) ? price : Reading.of(series, readings);
    }
}
