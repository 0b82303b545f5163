package energy.lookahead.internal.study.result;

import energy.lookahead.internal.core.events.IntervalSettled;
import energy.lookahead.internal.core.ledger.Action;
import energy.lookahead.internal.core.ledger.LedgerEntry;
import energy.lookahead.internal.core.ledger.Trades;
import energy.lookahead.internal.core.markets.Auction;
import energy.lookahead.internal.core.markets.Markets;
import energy.lookahead.internal.core.markets.Reading;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How a ledger's row lies in the spool. A run with one market needs no room for its trades. */
final class RowLayout {
    private static final LedgerEntry.Violation[] VIOLATIONS = LedgerEntry.Violation.values();
    private static final double[] NO_PRICES = {};

    private final boolean trades;
    private final int reserves;
    private final List<String> auctions;

    RowLayout(Markets markets) {
        trades = !markets.isOne();
        reserves = markets.reserves().size();
        auctions = markets.earlierAuctions().stream().map(Auction::key).toList();
    }

    int bytes() {
        return 9 * Long.BYTES + 2 + (trades ? (3 + reserves + auctions.size()) * Long.BYTES + 1 : 0);
    }

    @SuppressWarnings("EnumOrdinal") // The file does not outlive the process.
    ByteBuffer write(LedgerEntry entry, IntervalSettled settled, ByteBuffer into) {
        Action action = entry.action();
        LedgerEntry.Violation violation = entry.violation();
        into.putDouble(settled.price())
                .putDouble(action.importMwh())
                .putDouble(action.exportMwh())
                .putDouble(entry.socMwh())
                .putDouble(action.committedImportMwh())
                .putDouble(action.committedExportMwh())
                .putLong(entry.revenueMicros())
                .putLong(entry.wearMicros())
                .putLong(entry.imbalanceMicros())
                .put((byte) (action.covered() ? 1 : 0))
                .put((byte) (violation == null ? -1 : violation.ordinal()));
        if (trades) {
            Trades traded = entry.trades();
            into.putDouble(traded.dayAheadMwh()).putLong(traded.dayAheadMicros());
            for (int i = 0; i < reserves; i++) {
                into.putDouble(traded.reserveMw().get(i));
            }
            into.putLong(traded.reserveMicros()).put((byte) (traded.reserveShort() ? 1 : 0));
            for (String auction : auctions) {
                into.putDouble(Reading.of(auction, settled.readings()));
            }
        }
        return into;
    }

    LedgerRow read(int interval, ByteBuffer from) {
        return new LedgerRow(
                interval,
                from.getDouble(),
                from.getDouble(),
                from.getDouble(),
                from.getDouble(),
                from.getDouble(),
                from.getDouble(),
                from.getLong(),
                from.getLong(),
                from.getLong(),
                from.get() == 1,
                violation(from.get()),
                trades
                        ? new Trades(
                                from.getDouble(),
                                from.getLong(),
                                reserves == 0
                                        ? List.of()
                                        : Arrays.stream(numbers(reserves, from))
                                                .boxed()
                                                .toList(),
                                from.getLong(),
                                from.get() == 1)
                        : Trades.NONE,
                trades ? numbers(auctions.size(), from) : NO_PRICES);
    }

    private static double[] numbers(int count, ByteBuffer from) {
        double[] numbers = new double[count];
        for (int i = 0; i < count; i++) {
            numbers[i] = from.getDouble();
        }
        return numbers;
    }

    private static LedgerEntry.@Nullable Violation violation(byte code) {
        return code < 0 ? null : VIOLATIONS[code];
    }
}
