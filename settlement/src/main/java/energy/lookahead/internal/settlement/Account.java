package energy.lookahead.internal.settlement;

import energy.lookahead.internal.core.assets.Battery;
import energy.lookahead.internal.core.ledger.Action;
import energy.lookahead.internal.core.ledger.Clearing;
import energy.lookahead.internal.core.ledger.LedgerEntry;
import energy.lookahead.internal.core.ledger.LedgerEntry.Violation;
import energy.lookahead.internal.core.ledger.Metered;
import energy.lookahead.internal.core.ledger.Money;
import energy.lookahead.internal.core.ledger.Position;
import energy.lookahead.internal.core.ledger.Trades;
import energy.lookahead.internal.core.markets.BidCurve;
import energy.lookahead.internal.core.markets.DayAhead;
import energy.lookahead.internal.core.markets.Intraday;
import energy.lookahead.internal.core.markets.Markets;
import energy.lookahead.internal.core.markets.Reserve;
import energy.lookahead.internal.core.markets.SettlementTerms;
import energy.lookahead.internal.core.markets.Tariff;
import energy.lookahead.internal.core.runs.RunSettings;
import energy.lookahead.internal.core.sites.Meter;
import energy.lookahead.internal.core.text.BadInputException;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The books of one pair. It trusts no level that the controller reports, and works from the true losses. */
public final class Account {
    /** The stored form. The peaks are a site's highest imports in one interval of this month, with the battery and without. */
    public record State(
            double levelMwh, long totalProfitMicros, double availability, double peakMwh, double barePeakMwh) {}

    private final Battery battery;
    private final Tariff tariff;
    private final SettlementTerms terms;
    private final Markets markets;

    /** Null where quantities go to one market. */
    private final @Nullable PositionCheck positions;

    private final SiteBiller site;
    private final boolean hasSite;
    private final boolean activated;
    private final double hours;
    private final double retention;
    private double levelMwh;
    private long totalProfitMicros;
    private double availability;

    public Account(Battery battery, RunSettings settings) {
        this(battery, false, settings, null);
    }

    /** With nothing {@code stored}, it starts afresh. */
    Account(Battery battery, boolean bids, RunSettings settings, @Nullable State stored) {
        State state = stored != null ? stored : new State(battery.storage().initialMwh(), 0, 1, 0, 0);
        site = new SiteBiller(
                settings.timeline(), battery.storage().toleranceMwh(), state.peakMwh(), state.barePeakMwh());
        this.battery = battery;
        hasSite = settings.retail().hasSite();
        tariff = settings.tariff();
        terms = settings.terms();
        markets = settings.markets();
        positions = markets.isOne() && !bids ? null : new PositionCheck(battery, bids, settings);
        hours = settings.timeline().intervalHours();
        activated = markets.reserves().stream().anyMatch(Reserve::activated);
        availability = state.availability();
        retention = battery.actual().retention(settings.timeline().interval());
        levelMwh = state.levelMwh();
        totalProfitMicros = state.totalProfitMicros();
    }

    State state() {
        return new State(levelMwh, totalProfitMicros, availability, site.peakMwh(), site.barePeakMwh());
    }

    /** Only a run with reserves tells settlement of outages. In any other, the availability stays 1. */
    void setAvailability(double share) {
        availability = share;
    }

    /** Takes a position that was placed as interval {@code now} opened. */
    public void place(Position position, int now) {
        if (positions == null) {
            throw new BadInputException(
                    "a run with one market has no positions, other than the curves of a strategy that bids");
        }
        positions.place(position, now);
    }

    /** Books the next interval. An impossible action is flagged and booked as it stands, never clamped. */
    public LedgerEntry settle(Action action, IntervalPrices prices) {
        double beforeMwh = levelMwh;
        levelMwh = battery.storage()
                .snapped(levelMwh * retention + battery.actual().storedMwh(action.importMwh(), action.exportMwh()));
        Violation violation = violation(action);
        Meter meter = prices.meter();
        if (hasSite) {
            double batteryMwh = action.exportMwh() - action.importMwh();
            boolean allowed = Math.abs(batteryMwh - meter.allowedMwh(batteryMwh))
                    <= battery.storage().toleranceMwh();
            return bookSaving(
                    action,
                    levelMwh,
                    violation != null || allowed ? violation : Violation.SITE_RULE,
                    site.bill(
                            prices.interval(),
                            meter,
                            batteryMwh,
                            tariff.buy(prices.buyBasis()),
                            tariff.sell(prices.sellBasis())));
        } else if (positions == null) {
            return book(action, prices, levelMwh, violation, Trades.NONE, null);
        }
        int interval = prices.interval();
        double committedMwh = action.committedExportMwh() - action.committedImportMwh();
        double[] reserveMw = positions.book.reserveMw(markets, interval);
        Shortage shortage =
                Shortage.of(markets.headroom(reserveMw), battery, availability, action, hours, beforeMwh, levelMwh);
        double pay = 0;
        boolean reserveShort = false;
        for (int i = 0; i < reserveMw.length; i++) {
            boolean forfeited = reserveMw[i] != 0
                    && shortage.affects(markets.reserves().get(i).product().perMw());
            pay += forfeited ? 0 : reserveMw[i] * prices.reservePay()[i];
            reserveShort |= forfeited;
        }
        Trades trades = new Trades(
                markets.intraday() == null ? committedMwh : positions.book.at(DayAhead.KEY, interval, 0),
                0,
                reserveMw.length == 0
                        ? List.of()
                        : Arrays.stream(reserveMw).boxed().toList(),
                Money.micros(pay),
                reserveShort);
        BidCurve curve = positions.book.curveAt(interval);
        Clearing clearing = curve == null ? null : new Clearing(curve, prices.price());
        violation = violation != null ? violation : positions.violation(interval, committedMwh, clearing);
        positions.delivered(interval);
        return book(action, prices, levelMwh, violation, trades, clearing);
    }

    /** Books the next step of a plan that is delivered as made. No level is reported, so the flag means nothing. */
    public LedgerEntry settlePlanned(double netExportMwh, IntervalPrices prices) {
        return settle(Action.ofNetExports("", "", netExportMwh, netExportMwh, 0, true), prices);
    }

    /** Books an earlier entry again, at a corrected price. What has cleared stays. */
    LedgerEntry restate(LedgerEntry entry, IntervalPrices prices) {
        totalProfitMicros -= entry.profitMicros();
        Metered metered = entry.metered();
        return metered == null
                ? book(entry.action(), prices, entry.socMwh(), entry.violation(), entry.trades(), entry.clearing())
                : bookSaving(
                        entry.action(),
                        entry.socMwh(),
                        entry.violation(),
                        SiteBiller.repriced(metered, tariff.buy(prices.buyBasis()), tariff.sell(prices.sellBasis())));
    }

    /** A site is billed for what flowed, so of an imbalance only the penalty is left. */
    private LedgerEntry bookSaving(Action action, double socMwh, @Nullable Violation violation, Metered metered) {
        long wear = wearMicros(action);
        long penalty = Money.micros(terms.imbalancePenalty() * missedMwh(action));
        totalProfitMicros = Math.addExact(totalProfitMicros, metered.savingMicros() - wear - penalty);
        return new LedgerEntry(
                action,
                socMwh,
                metered.savingMicros(),
                wear,
                penalty,
                totalProfitMicros,
                violation,
                Trades.NONE,
                null,
                metered);
    }

    private long wearMicros(Action action) {
        return Money.micros(battery.usage().wearCostPerMwh() * action.exportMwh());
    }

    private static double missedMwh(Action action) {
        return Math.abs(action.committedImportMwh() - action.importMwh())
                + Math.abs(action.committedExportMwh() - action.exportMwh());
    }

    /** Prices the energy of {@code trades}. The tariff's fees fall on the net position, and so on the last market. */
    private LedgerEntry book(
            Action action,
            IntervalPrices prices,
            double socMwh,
            @Nullable Violation violation,
            Trades trades,
            @Nullable Clearing clearing) {
        double net = prices.revenue(tariff, action.committedImportMwh(), action.committedExportMwh());
        DayAhead dayAhead = markets.dayAhead();
        Intraday intraday = markets.intraday();
        double dayAheadMwh = trades.dayAheadMwh();
        long dayAheadMicros = dayAhead == null
                ? 0
                : Money.micros((intraday == null ? net : prices.dayAhead() * dayAheadMwh)
                        - dayAhead.feePerMwh() * Math.abs(dayAheadMwh));
        long intradayMicros = intraday == null
                ? 0
                : Money.micros(net
                        - prices.price() * dayAheadMwh
                        - intraday.feePerMwh()
                                * Math.abs(action.committedExportMwh() - action.committedImportMwh() - dayAheadMwh));
        long revenue = dayAheadMicros + intradayMicros + trades.reserveMicros();
        long wear = wearMicros(action);
        long imbalance = Money.micros(imbalanceCost(action, prices, trades));
        totalProfitMicros = Math.addExact(totalProfitMicros, revenue - wear - imbalance);
        return new LedgerEntry(
                action,
                socMwh,
                revenue,
                wear,
                imbalance,
                totalProfitMicros,
                violation,
                trades.withDayAheadMicros(dayAheadMicros),
                clearing,
                null);
    }

    /** Energy that an activation called for is settled at its price like any imbalance, but is never fined. */
    private double imbalanceCost(Action action, IntervalPrices prices, Trades trades) {
        double missedImportMwh = action.committedImportMwh() - action.importMwh();
        double missedExportMwh = action.committedExportMwh() - action.exportMwh();
        double shortMwh = missedExportMwh - missedImportMwh;
        double calledMwh = prices.calledMw(trades.reserveMw()) * hours;
        double activatedMwh = Math.max(Math.min(0, calledMwh), Math.min(Math.max(0, calledMwh), -shortMwh));
        double finedMwh = missedMwh(action) - Math.abs(activatedMwh);
        Double flatPrice = terms.imbalancePrice();
        if (flatPrice != null) {
            double committedMwh = action.committedExportMwh() - action.committedImportMwh();
            return flatPrice * finedMwh
                    + (prices.revenue(tariff, committedMwh) - prices.revenue(tariff, committedMwh + activatedMwh));
        }
        double energyCost = markets.imbalancePrices()
                ? shortMwh * (shortMwh > 0 ? prices.shortPrice() : prices.longPrice())
                : prices.revenue(tariff, missedImportMwh, missedExportMwh);
        return energyCost + terms.imbalancePenalty() * finedMwh;
    }

    /** Only an activation can turn the flow against its commitment. */
    private boolean hasBothFlows(Action action) {
        if (activated) {
            return (action.importMwh() > 0 && action.exportMwh() > 0)
                    || (action.committedImportMwh() > 0 && action.committedExportMwh() > 0);
        }
        return action.importMwh() + action.committedImportMwh() > 0
                && action.exportMwh() + action.committedExportMwh() > 0;
    }

    private @Nullable Violation violation(Action action) {
        if (action.importMwh() < 0
                || action.exportMwh() < 0
                || action.committedImportMwh() < 0
                || action.committedExportMwh() < 0) {
            return Violation.NEGATIVE_FLOW;
        }
        if (hasBothFlows(action)) {
            return Violation.BOTH_FLOWS;
        }
        double slackMwh = battery.storage().toleranceMwh();
        if (action.importMwh() > battery.power().importMw(availability) * hours + slackMwh
                || action.exportMwh() > battery.power().exportMw(availability) * hours + slackMwh) {
            return Violation.OVER_POWER;
        }
        // A battery may start outside its bounds, or leak below them. Only moving further out is impossible.
        if (action.importMwh() > 0 && levelMwh > battery.storage().maxMwh()) {
            return Violation.OVER_FULL;
        }
        if (action.exportMwh() > 0 && levelMwh < battery.storage().minMwh()) {
            return Violation.UNDER_EMPTY;
        }
        return Math.abs(levelMwh - action.socMwh()) > 100 * battery.storage().toleranceMwh()
                ? Violation.LEVEL_MISMATCH
                : null;
    }
}
