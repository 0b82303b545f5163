package energy.lookahead.internal.core.ledger;

/**
 * What a site pays for one interval.
 *
 * @param gridMwh the net import
 * @param overLimit whether that is beyond the limit of the connection
 * @param peakMicros the charge on the rise of the month's peak
 */
public record Bill(double gridMwh, double curtailedMwh, boolean overLimit, long energyMicros, long peakMicros) {
    public long micros() {
        return energyMicros + peakMicros;
    }

    public Bill costing(long micros) {
        return new Bill(gridMwh, curtailedMwh, overLimit, micros, peakMicros);
    }

    public double importMwh() {
        return Math.max(0, gridMwh);
    }

    public double exportMwh() {
        return Math.max(0, 0 - gridMwh);
    }
}
