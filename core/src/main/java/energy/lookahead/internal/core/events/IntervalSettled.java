package energy.lookahead.internal.core.events;

import energy.lookahead.internal.core.ledger.LedgerEntry;
import energy.lookahead.internal.core.markets.Reading;
import java.time.Instant;
import java.util.List;

/**
 * A shard's ledger entries for one interval, in the order of its pairs.
 *
 * @param readings its values in the run's other series
 */
public record IntervalSettled(Instant start, double price, List<LedgerEntry> entries, List<Reading> readings)
        implements SettlementEvent {
    public IntervalSettled(Instant start, double price, List<LedgerEntry> entries) {
        this(start, price, entries, List.of());
    }
}
