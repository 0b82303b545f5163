package energy.lookahead.internal.settlement;

import energy.lookahead.internal.core.ledger.Bill;
import energy.lookahead.internal.core.ledger.Metered;
import energy.lookahead.internal.core.ledger.Money;
import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.sites.GridPrice;
import energy.lookahead.internal.core.sites.Meter;

/** Works out both of a site's bills, from its meter and from what the battery delivered. */
final class SiteBiller {
    /** The month's highest import in one interval so far, with the battery and without. */
    private double peakMwh;

    private double barePeakMwh;

    private final Timeline timeline;
    private final double slackMwh;

    /** Found from the first interval that it is given. */
    private int nextMonth = -1;

    SiteBiller(Timeline timeline, double slackMwh, double peakMwh, double barePeakMwh) {
        this.timeline = timeline;
        this.slackMwh = slackMwh;
        this.peakMwh = peakMwh;
        this.barePeakMwh = barePeakMwh;
    }

    double peakMwh() {
        return peakMwh;
    }

    double barePeakMwh() {
        return barePeakMwh;
    }

    /** Of the next interval, in which the battery delivered this net export. */
    Metered bill(int interval, Meter meter, double batteryMwh, double buy, double sell) {
        nextMonth = nextMonth < 0 ? timeline.nextMonth(interval - 1) : nextMonth;
        if (interval >= nextMonth) {
            peakMwh = barePeakMwh = 0;
            nextMonth = timeline.nextMonth(interval);
        }
        Bill with = bill(meter, batteryMwh, buy, sell, peakMwh);
        Bill without = bill(meter, 0, buy, sell, barePeakMwh);
        peakMwh = Math.max(peakMwh, with.gridMwh());
        barePeakMwh = Math.max(barePeakMwh, without.gridMwh());
        return new Metered(meter.loadMwh(), meter.generationMwh(), with, without);
    }

    private Bill bill(Meter meter, double batteryMwh, double buy, double sell, double earlierPeakMwh) {
        double gridMwh = meter.gridMwh(batteryMwh, new GridPrice(buy, sell));
        double perMwh = meter.site().peakChargePerMwMonth() / meter.hours();
        // A difference of two rounded charges, so that a month's rises add up to the charge on its peak.
        long peakMicros =
                Money.micros(perMwh * Math.max(earlierPeakMwh, gridMwh)) - Money.micros(perMwh * earlierPeakMwh);
        return new Bill(
                gridMwh,
                gridMwh - meter.uncurtailedMwh(batteryMwh),
                meter.isOverLimit(gridMwh, slackMwh),
                Money.micros(new GridPrice(buy, sell).cost(gridMwh)),
                peakMicros);
    }

    /** At corrected prices. What has flowed stays. */
    static Metered repriced(Metered old, double buy, double sell) {
        return new Metered(
                old.loadMwh(),
                old.generationMwh(),
                repriced(old.with(), buy, sell),
                repriced(old.without(), buy, sell));
    }

    private static Bill repriced(Bill old, double buy, double sell) {
        return new Bill(
                old.gridMwh(),
                old.curtailedMwh(),
                old.overLimit(),
                Money.micros(new GridPrice(buy, sell).cost(old.gridMwh())),
                old.peakMicros());
    }
}
