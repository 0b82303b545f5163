package energy.lookahead.internal.study.result;

import static java.util.Objects.requireNonNull;

import energy.lookahead.internal.core.ledger.Clearing;
import energy.lookahead.internal.core.ledger.LedgerEntry;
import energy.lookahead.internal.core.ledger.Metered;
import energy.lookahead.internal.core.ledger.Trades;
import org.jspecify.annotations.Nullable;

/**
 * One pair's settled interval, after any restatement. The flows are what was delivered.
 *
 * @param others its values in the run's other series
 * @param metered null unless the run has a site
 * @param meterTraded whether the positions are those of a site's meter, and not the battery's own
 */
public record LedgerRow(
        int interval,
        double price,
        double importMwh,
        double exportMwh,
        double socMwh,
        double committedImportMwh,
        double committedExportMwh,
        long revenueMicros,
        long wearMicros,
        long imbalanceMicros,
        boolean covered,
        LedgerEntry.@Nullable Violation violation,
        Trades trades,
        double[] others,
        @Nullable Metered metered,
        @Nullable Clearing clearing,
        boolean meterTraded,
        boolean overCycleLimit) {
    LedgerRow asOverCycleLimit() {
        return new LedgerRow(
                interval,
                price,
                importMwh,
                exportMwh,
                socMwh,
                committedImportMwh,
                committedExportMwh,
                revenueMicros,
                wearMicros,
                imbalanceMicros,
                covered,
                violation,
                trades,
                others,
                metered,
                clearing,
                meterTraded,
                true);
    }

    public double intradayMwh() {
        return (meterTraded
                        ? requireNonNull(metered).with().trades().positionMwh()
                        : committedExportMwh - committedImportMwh)
                - trades.dayAheadMwh();
    }

    public long intradayMicros() {
        return revenueMicros - trades.dayAheadMicros() - trades.reserveMicros();
    }

    public long profitMicros() {
        return revenueMicros - wearMicros - imbalanceMicros;
    }

    /** The energy by which the flow differs from the position. */
    public double imbalanceMwh() {
        return meterTraded
                ? requireNonNull(metered).with().imbalanceMwh()
                : Math.abs(committedImportMwh - importMwh) + Math.abs(committedExportMwh - exportMwh);
    }
}
