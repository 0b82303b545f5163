package energy.lookahead.internal.core.ledger;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One pair's result for one interval.
 *
 * @param socMwh the level at the interval's end as settlement recomputed it
 * @param revenueMicros the commitment at true prices
 * @param totalProfitMicros the running total, restatements included
 * @param violation why the action was impossible, if it was
 * @param clearing null unless a curve was on offer
 * @param metered null unless the run has a site, whose saving is then the revenue
 * @param forfeited in a live run, the places of the reserves that were not held, which a corrected price must not pay
 */
public record LedgerEntry(
        Action action,
        double socMwh,
        long revenueMicros,
        long wearMicros,
        long imbalanceMicros,
        long totalProfitMicros,
        @Nullable Violation violation,
        Trades trades,
        @Nullable Clearing clearing,
        @Nullable Metered metered,
        Measured measured,
        List<Integer> forfeited) {

    /** Of a simulated battery on a finished history. */
    public LedgerEntry(
            Action action,
            double socMwh,
            long revenueMicros,
            long wearMicros,
            long imbalanceMicros,
            long totalProfitMicros,
            @Nullable Violation violation,
            Trades trades,
            @Nullable Clearing clearing,
            @Nullable Metered metered) {
        this(
                action,
                socMwh,
                revenueMicros,
                wearMicros,
                imbalanceMicros,
                totalProfitMicros,
                violation,
                trades,
                clearing,
                metered,
                Measured.NONE,
                List.of());
    }

    /** Ways in which an action can be impossible. */
    public enum Violation {
        NEGATIVE_FLOW,
        BOTH_FLOWS,
        OVER_POWER,
        OVER_FULL,
        UNDER_EMPTY,
        LEVEL_MISMATCH,
        LATE_POSITION,
        POSITION_MISMATCH,
        CLEARING_MISMATCH,
        SITE_RULE
    }

    public long profitMicros() {
        return revenueMicros - wearMicros - imbalanceMicros;
    }
}
