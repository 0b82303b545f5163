package energy.lookahead.internal.core.markets;

import energy.lookahead.internal.core.text.Require;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * What a failure to deliver costs, and for how long a price can be corrected.
 *
 * @param imbalancePrice if set, each undelivered MWh is charged this flat price
 * @param imbalancePenalty otherwise the undelivered part of a trade is undone at its own price, plus this per MWh
 * @param restatementWindow how long after an interval's end a corrected price still amends it
 */
public record SettlementTerms(@Nullable Double imbalancePrice, double imbalancePenalty, Duration restatementWindow) {
    public static final SettlementTerms DEFAULT = new SettlementTerms(null, 0, Duration.ZERO);

    public SettlementTerms {
        if (imbalancePrice != null) {
            Require.between("imbalance_price", imbalancePrice, 0, Require.MAX_PRICE);
            Require.that(
                    imbalancePenalty == 0, "imbalance_penalty", "cannot be combined with imbalance_price; keep one");
        }
        Require.between("imbalance_penalty", imbalancePenalty, 0, Require.MAX_PRICE);
        Require.that(!restatementWindow.isNegative(), "restatement_window", "must not be negative");
    }

    /** Whether a failure to deliver costs anything beyond the energy's own price. */
    public boolean fines() {
        return imbalancePrice != null || imbalancePenalty > 0;
    }
}
