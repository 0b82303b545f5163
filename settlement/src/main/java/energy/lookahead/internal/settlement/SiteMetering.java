package energy.lookahead.internal.settlement;

import static java.util.Objects.requireNonNull;

import energy.lookahead.internal.core.assets.Battery;
import energy.lookahead.internal.core.ledger.Action;
import energy.lookahead.internal.core.ledger.Bill;
import energy.lookahead.internal.core.ledger.LedgerEntry;
import energy.lookahead.internal.core.ledger.Metered;
import energy.lookahead.internal.core.ledger.Money;
import energy.lookahead.internal.core.markets.Tariff;
import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.runs.RunSettings;
import energy.lookahead.internal.core.sites.GridPrice;
import energy.lookahead.internal.core.sites.Meter;

/** Works out what flows through a site's meter, from the site's true series and from what the battery delivered. */
final class SiteMetering implements Metering {
    private final Timeline timeline;
    private final Tariff tariff;
    private final double slackMwh;
    private Peaks peaks;

    /** Found from the first interval that it is given. */
    private int nextMonth = -1;

    SiteMetering(Battery battery, RunSettings settings, Peaks peaks) {
        this.peaks = peaks;
        timeline = settings.timeline();
        tariff = settings.tariff();
        slackMwh = battery.storage().toleranceMwh();
    }

    @Override
    public Peaks peaks() {
        return peaks;
    }

    @Override
    public Metered read(Action action, IntervalPrices prices) {
        int interval = prices.interval();
        nextMonth = nextMonth < 0 ? timeline.nextMonth(interval - 1) : nextMonth;
        if (interval >= nextMonth) {
            peaks = Peaks.NONE;
            nextMonth = timeline.nextMonth(interval);
        }
        Meter meter = prices.meter();
        GridPrice price = new GridPrice(tariff.buy(prices.buyBasis()), tariff.sell(prices.sellBasis()));
        Bill with = bill(meter, action.deliveredMwh(), price, peaks.withMwh());
        Bill without = bill(meter, 0, price, peaks.withoutMwh());
        peaks = new Peaks(Math.max(peaks.withMwh(), with.gridMwh()), Math.max(peaks.withoutMwh(), without.gridMwh()));
        return new Metered(meter.loadMwh(), meter.generationMwh(), with, without);
    }

    private Bill bill(Meter meter, double batteryMwh, GridPrice price, double earlierPeakMwh) {
        double gridMwh = meter.gridMwh(batteryMwh, price);
        double perMwh = meter.site().peakChargePerMwMonth() / meter.hours();
        // A difference of two rounded charges, so that a month's rises add up to the charge on its peak.
        long peakMicros =
                Money.micros(perMwh * Math.max(earlierPeakMwh, gridMwh)) - Money.micros(perMwh * earlierPeakMwh);
        return new Bill(
                gridMwh,
                gridMwh - meter.uncurtailedMwh(batteryMwh),
                meter.isOverLimit(gridMwh, slackMwh),
                0,
                peakMicros);
    }

    /** A site is billed for what flowed, so of the battery's imbalance only the penalty is left. */
    @Override
    public Exchange withBattery(LedgerEntry entry) {
        return Exchange.asItFlows(
                requireNonNull(entry.metered()).with(), entry.action().missedMwh());
    }

    @Override
    public Exchange withoutBattery(LedgerEntry entry) {
        return Exchange.asItFlows(requireNonNull(entry.metered()).without(), 0);
    }
}
