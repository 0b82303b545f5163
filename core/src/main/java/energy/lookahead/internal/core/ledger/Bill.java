package energy.lookahead.internal.core.ledger;

/**
 * What a site pays for one interval.
 *
 * @param gridMwh the net import
 * @param overLimit whether that is beyond the limit of the connection
 * @param energyMicros all but the peak charge; in markets, that is less what the reserves earn, and includes the imbalance
 * @param peakMicros the charge on the rise of the month's peak
 */
public record Bill(
        double gridMwh,
        double curtailedMwh,
        boolean overLimit,
        long energyMicros,
        long peakMicros,
        MeterTrades trades) {
    /** For a site that is billed for what flows. */
    public Bill(double gridMwh, double curtailedMwh, boolean overLimit, long energyMicros, long peakMicros) {
        this(gridMwh, curtailedMwh, overLimit, energyMicros, peakMicros, MeterTrades.NONE);
    }

    public long micros() {
        return energyMicros + peakMicros;
    }

    public Bill priced(long micros, MeterTrades pricedTrades) {
        return new Bill(gridMwh, curtailedMwh, overLimit, micros, peakMicros, pricedTrades);
    }

    /** The energy by which the meter's flow differs from its position in markets. */
    public double imbalanceMwh() {
        return Math.abs(trades.positionMwh() + gridMwh);
    }

    public double importMwh() {
        return Math.max(0, gridMwh);
    }

    public double exportMwh() {
        return Math.max(0, 0 - gridMwh);
    }
}
