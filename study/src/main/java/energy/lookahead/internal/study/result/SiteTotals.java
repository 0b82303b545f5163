package energy.lookahead.internal.study.result;

import energy.lookahead.internal.core.ledger.Bill;
import energy.lookahead.internal.core.ledger.Metered;

/**
 * The sums of a site under one bill, and where its energy went. In each interval, generation serves the load first and then the
 * battery, and the battery serves the load before it exports.
 *
 * @param directMwh generation that the load took at once
 * @param storedMwh generation that the battery took, of the {@code chargedMwh} that it took in all
 * @param servedMwh what the battery gave the load, of the {@code dischargedMwh} that it gave in all
 * @param peakMwh the highest import in one interval
 * @param dayAheadMicros what the meter's positions earned; like the two after it, 0 unless the site trades in markets
 */
public record SiteTotals(
        double loadMwh,
        double generationMwh,
        double curtailedMwh,
        double importMwh,
        double exportMwh,
        double directMwh,
        double storedMwh,
        double chargedMwh,
        double servedMwh,
        double dischargedMwh,
        double peakMwh,
        long billMicros,
        long peakMicros,
        int overLimitIntervals,
        long dayAheadMicros,
        long intradayMicros,
        long imbalanceMicros) {
    static final SiteTotals ZERO = new SiteTotals(0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0);

    SiteTotals plus(Metered metered, Bill bill, double chargeMwh, double dischargeMwh) {
        // A negative load generates, and negative generation is a load.
        double used = Math.max(0, metered.loadMwh()) + Math.max(0, -metered.generationMwh());
        double made = Math.max(0, metered.generationMwh()) + Math.max(0, -metered.loadMwh());
        // Rounding can make the curtailed energy a little more than all that was generated.
        double kept = Math.max(0, made - bill.curtailedMwh());
        double direct = Math.min(used, kept);
        return new SiteTotals(
                loadMwh + used,
                generationMwh + made,
                curtailedMwh + bill.curtailedMwh(),
                importMwh + bill.importMwh(),
                exportMwh + bill.exportMwh(),
                directMwh + direct,
                storedMwh + Math.min(chargeMwh, kept - direct),
                chargedMwh + chargeMwh,
                servedMwh + Math.min(dischargeMwh, used - direct),
                dischargedMwh + dischargeMwh,
                Math.max(peakMwh, bill.gridMwh()),
                billMicros + bill.micros(),
                peakMicros + bill.peakMicros(),
                overLimitIntervals + (bill.overLimit() ? 1 : 0),
                dayAheadMicros + bill.trades().dayAheadMicros(),
                intradayMicros + bill.trades().intradayMicros(),
                imbalanceMicros + bill.trades().imbalanceMicros());
    }

    /** The share of the generation that is used on the site. What is stored counts as far as the battery serves the load. NaN with none. */
    public double selfConsumption() {
        return (directMwh + storedMwh * (dischargedMwh == 0 ? 1 : servedMwh / dischargedMwh)) / generationMwh;
    }

    /** The share of the load that is met by own generation. What the battery serves counts as far as it stored such. NaN with none. */
    public double selfSufficiency() {
        return (directMwh + servedMwh * (chargedMwh == 0 ? 0 : storedMwh / chargedMwh)) / loadMwh;
    }
}
