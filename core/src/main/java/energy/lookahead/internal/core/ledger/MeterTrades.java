package energy.lookahead.internal.core.ledger;

/**
 * What a site's meter traded for one interval, and what that came to. Exports and earnings are positive.
 *
 * @param positionMwh the net position over both energy markets
 * @param imbalanceMicros what the difference between the meter's flow and that position cost, with any penalty
 */
public record MeterTrades(
        double dayAheadMwh, double positionMwh, long dayAheadMicros, long intradayMicros, long imbalanceMicros) {
    /** For a site that is billed for what flows. */
    public static final MeterTrades NONE = new MeterTrades(0, 0, 0, 0, 0);
}
