package energy.lookahead.internal.settlement;

import static java.util.Objects.requireNonNull;

import energy.lookahead.internal.core.ledger.Action;
import energy.lookahead.internal.core.ledger.LedgerEntry;
import energy.lookahead.internal.core.ledger.MeterTrades;
import energy.lookahead.internal.core.ledger.Metered;
import energy.lookahead.internal.core.ledger.PositionBook;
import energy.lookahead.internal.core.markets.DayAhead;
import energy.lookahead.internal.core.runs.RunSettings;
import energy.lookahead.internal.core.runs.SiteTrading;
import energy.lookahead.internal.core.sites.Meter;
import org.jspecify.annotations.Nullable;

/** A site in markets. Its meter has positions, and what it curtailed is reported with the battery's action. */
record PositionMetering(RunSettings settings, SiteBills bills, PositionBook book) implements Metering {
    @Override
    public Metered read(Action action, IntervalPrices prices) {
        return bills.open(
                prices.interval(),
                prices.meter(),
                flows(SiteTrading.Side.WITH_BATTERY, action, action.curtailed().withMwh(), prices),
                flows(SiteTrading.Side.ALONE, action, action.curtailed().withoutMwh(), prices));
    }

    private SiteBills.Flows flows(SiteTrading.Side side, Action action, double curtailedMwh, IntervalPrices prices) {
        SiteTrading site = new SiteTrading(settings, book, side);
        int interval = prices.interval();
        Meter meter =
                site.meter(interval, prices.meter().loadMwh(), prices.meter().generationMwh());
        // A site trades on the values that it had, and can curtail no more than it then made.
        Meter inView = prices.meterInView();
        double positionMwh = site.positionMwh(
                interval, site.meter(interval, inView.loadMwh(), inView.generationMwh()), action.committedMwh());
        double lackingMwh = Math.max(0, inView.generationMwh() - meter.generationMwh());
        double dayAheadMwh = settings.markets().intraday() == null
                ? positionMwh
                : site.dayAheadMwh(interval) + site.own(book.at(DayAhead.KEY, interval, 0));
        double batteryMwh = site.own(action.deliveredMwh());
        return new SiteBills.Flows(
                batteryMwh,
                meter.uncurtailedMwh(batteryMwh) + Math.max(Math.min(0, curtailedMwh), curtailedMwh - lackingMwh),
                new MeterTrades(dayAheadMwh, positionMwh, 0, 0, 0));
    }

    @Override
    public Exchange withBattery(LedgerEntry entry, @Nullable Metered flows) {
        return Exchange.asTraded(requireNonNull(flows).with());
    }

    @Override
    public Exchange withoutBattery(@Nullable Metered flows) {
        return Exchange.asTraded(requireNonNull(flows).without());
    }

    @Override
    public boolean hasPositions() {
        return true;
    }
}
