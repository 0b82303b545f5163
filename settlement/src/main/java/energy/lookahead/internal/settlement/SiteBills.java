package energy.lookahead.internal.settlement;

import energy.lookahead.internal.core.ledger.Bill;
import energy.lookahead.internal.core.ledger.MeterTrades;
import energy.lookahead.internal.core.ledger.Metered;
import energy.lookahead.internal.core.ledger.Money;
import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.sites.Meter;

/** Opens the two bills of each interval of a site, and charges each for the rise of its month's peak. */
final class SiteBills {
    /** The month's highest import in one interval so far, with the battery and without. */
    private double peakMwh;

    private double barePeakMwh;
    private final Timeline timeline;
    private final double slackMwh;

    /** Found from the first interval that it is given. */
    private int nextMonth = -1;

    /** What flowed through the meter on one side: the battery's net export, and the grid's net import. */
    record Flows(double batteryMwh, double gridMwh, MeterTrades trades) {}

    SiteBills(Timeline timeline, double slackMwh, double peakMwh, double barePeakMwh) {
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

    /** For the next interval. */
    Metered open(int interval, Meter meter, Flows with, Flows without) {
        nextMonth = nextMonth < 0 ? timeline.nextMonth(interval - 1) : nextMonth;
        if (interval >= nextMonth) {
            peakMwh = barePeakMwh = 0;
            nextMonth = timeline.nextMonth(interval);
        }
        Metered metered = new Metered(
                meter.loadMwh(), meter.generationMwh(), bill(meter, with, peakMwh), bill(meter, without, barePeakMwh));
        peakMwh = Math.max(peakMwh, with.gridMwh);
        barePeakMwh = Math.max(barePeakMwh, without.gridMwh);
        return metered;
    }

    /** The bills of an earlier interval, with a corrected load or generation. {@code batteryMwh} is the battery's net export. */
    Metered remetered(Metered old, double batteryMwh, Meter meter) {
        return new Metered(
                meter.loadMwh(),
                meter.generationMwh(),
                remetered(old.with(), batteryMwh, meter),
                remetered(old.without(), 0, meter));
    }

    private Bill remetered(Bill old, double batteryMwh, Meter meter) {
        double curtailedMwh = Math.min(old.curtailedMwh(), Math.max(0, meter.generationMwh()));
        double gridMwh = meter.uncurtailedMwh(batteryMwh) + curtailedMwh;
        return new Bill(gridMwh, curtailedMwh, meter.isOverLimit(gridMwh, slackMwh), 0, old.peakMicros(), old.trades());
    }

    private Bill bill(Meter meter, Flows flows, double earlierPeakMwh) {
        double gridMwh = flows.gridMwh;
        double perMwh = meter.site().peakChargePerMwMonth() / meter.hours();
        // A difference of two rounded charges, so that a month's rises add up to the charge on its peak.
        long peakMicros =
                Money.micros(perMwh * Math.max(earlierPeakMwh, gridMwh)) - Money.micros(perMwh * earlierPeakMwh);
        return new Bill(
                gridMwh,
                gridMwh - meter.uncurtailedMwh(flows.batteryMwh),
                meter.isOverLimit(gridMwh, slackMwh),
                0,
                peakMicros,
                flows.trades);
    }
}
