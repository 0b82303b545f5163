package energy.lookahead.internal.core.markets;

import energy.lookahead.internal.core.text.Require;
import java.time.Duration;

/**
 * The intraday or real-time market, in which the net position is traded interval by interval.
 *
 * @param gate how long before its start an interval's position is frozen
 */
public record Intraday(Duration gate, double feePerMwh) {
    public static final String KEY = "intraday";

    /** The market of a scenario that has {@code prices} and no {@code markets}. */
    public static final Intraday FREE = new Intraday(Duration.ZERO, 0);

    public Intraday {
        Require.that(!gate.isNegative() && gate.compareTo(Duration.ofDays(1)) <= 0, "gate", "must be from 0 to 24h");
        Require.between("fee_per_mwh", feePerMwh, 0, Require.MAX_PRICE);
    }

    /** How many intervals before its own a position is placed: at the last boundary that is not past its gate. */
    public int leadSteps(Timeline timeline) {
        return timeline.firstFrom(timeline.start().plus(gate));
    }
}
