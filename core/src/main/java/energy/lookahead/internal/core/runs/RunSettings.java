package energy.lookahead.internal.core.runs;

import energy.lookahead.internal.core.markets.Auction;
import energy.lookahead.internal.core.markets.Markets;
import energy.lookahead.internal.core.markets.Reserve;
import energy.lookahead.internal.core.markets.SettlementTerms;
import energy.lookahead.internal.core.markets.Tariff;
import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.sites.Retail;
import energy.lookahead.internal.core.sites.Site;
import energy.lookahead.internal.core.strategies.SoftHorizon;
import energy.lookahead.internal.core.strategies.Strategy;
import energy.lookahead.internal.core.strategies.TriggerSetting;
import energy.lookahead.internal.core.text.Durations;
import energy.lookahead.internal.core.text.Notice;
import energy.lookahead.internal.core.text.Require;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;

/**
 * What all shards of a run share.
 *
 * @param currency as the data names it; empty if unknown
 * @param notices what reading the inputs found worth telling, such as filled gaps
 * @param live whether inputs arrive while the run goes on, so that values may be late or missing
 * @param warmStart whether the controller is told the prices before the run, if there are any, for its bids to learn from
 */
public record RunSettings(
        String title,
        Timeline timeline,
        Tariff tariff,
        SettlementTerms terms,
        String currency,
        List<Notice> notices,
        Markets markets,
        Retail retail,
        boolean live,
        boolean warmStart) {
    public RunSettings {
        Require.that(
                markets.isOne() || !(retail.ownBuy() || retail.ownSell()),
                "tariff",
                "may hold only buy_fee and sell_fee beside markets; remove " + (retail.ownBuy() ? "buy" : "sell"));
        Require.that(
                !retail.hasSite() || !markets.isOne() || terms.imbalancePrice() == null,
                "settlement",
                "cannot have an imbalance_price on a site, which is billed for what flows; remove it, or use imbalance_penalty");
        notices = List.copyOf(notices);
        if (!markets.isOne()) {
            tariff.requireOnlyFees();
        }
        Require.that(
                !markets.imbalancePrices() || terms.imbalancePrice() == null,
                "settlement",
                "cannot have an imbalance_price beside markets.imbalance; keep one");
    }

    /** On a finished history. */
    public RunSettings(
            String title,
            Timeline timeline,
            Tariff tariff,
            SettlementTerms terms,
            String currency,
            List<Notice> notices,
            Markets markets,
            Retail retail) {
        this(title, timeline, tariff, terms, currency, notices, markets, retail, false, false);
    }

    /** With no site, and no prices but the markets'. */
    public RunSettings(
            String title,
            Timeline timeline,
            Tariff tariff,
            SettlementTerms terms,
            String currency,
            List<Notice> notices,
            Markets markets) {
        this(title, timeline, tariff, terms, currency, notices, markets, Retail.NONE);
    }

    /** With one market. */
    public RunSettings(
            String title,
            Timeline timeline,
            Tariff tariff,
            SettlementTerms terms,
            String currency,
            List<Notice> notices) {
        this(title, timeline, tariff, terms, currency, notices, Markets.ONE);
    }

    /** Whether a site's load and generation are traded ahead as positions. In one market, a site is billed for what flows. */
    public boolean tradesTheSite() {
        return retail.hasSite() && !markets.isOne();
    }

    /** Whether imports and exports are billed as they flow, on a site or at a tariff's own prices, with no positions in markets. */
    public boolean isRetail() {
        return !retail.isNone() && markets.isOne();
    }

    /** A site that is billed for what flows plans every interval. Any other pair plans on every forecast. */
    public TriggerSetting usualTrigger() {
        return retail.hasSite() && markets.isOne()
                ? new TriggerSetting("every", (double) timeline.interval().toSeconds())
                : TriggerSetting.FORECAST;
    }

    /**
     * Under a peak charge, a plan aims to end full, so that the battery is ready for a peak that no forecast shows. Charging through
     * the whole horizon is then worth just less than the peak that it could set, so it sets none.
     */
    public SoftHorizon usualEnd(Duration horizon) {
        Site site = retail.connection();
        return !site.hasPeakCharge()
                ? SoftHorizon.NONE
                : new SoftHorizon(
                        0, false, 1, site.peakChargePerMwMonth() / Math.max(1, Durations.hours(horizon)), null);
    }

    /**
     * Whether a battery with no plan may do what its inverter would. That needs a market that trades until delivery, and would upset the
     * positions of auctions and curves.
     */
    public boolean mayFollowTheMeter(Strategy strategy) {
        return markets.tradesUntilDelivery() && markets.auctions().isEmpty() && !strategy.bids();
    }

    /** The keys of the series that are planned on, other than the last energy market. */
    public List<String> otherSeries() {
        return Stream.concat(markets.earlierAuctions().stream().map(Auction::key), retail.series().stream())
                .toList();
    }

    public RunSettings endingAfter(int intervals) {
        return withTimeline(timeline.endingAfter(intervals));
    }

    public RunSettings withTimeline(Timeline other) {
        return new RunSettings(title, other, tariff, terms, currency, notices, markets, retail, live, warmStart);
    }

    /** For perfect foresight, which delivers what it has sold and is never activated. It needs no imbalance prices and no margin, and pays no fines. */
    public RunSettings forPerfectForesight() {
        return new RunSettings(
                title,
                timeline,
                tariff,
                SettlementTerms.DEFAULT,
                currency,
                notices,
                new Markets(
                        markets.dayAhead(),
                        markets.intraday(),
                        false,
                        markets.reserves().stream().map(Reserve::neverCalled).toList()),
                retail,
                live,
                warmStart);
    }

    public RunSettings withWarmStart(boolean warm) {
        return new RunSettings(title, timeline, tariff, terms, currency, notices, markets, retail, live, warm);
    }

    public RunSettings withNotices(List<Notice> others) {
        return new RunSettings(title, timeline, tariff, terms, currency, others, markets, retail, live, warmStart);
    }

    /** A live run may learn its currency only from rows that come after its start. */
    public RunSettings withoutCurrency() {
        return new RunSettings(title, timeline, tariff, terms, "", notices, markets, retail, live, warmStart);
    }

    /** Without the text that changes no result. */
    public RunSettings unnamed() {
        return new RunSettings("", timeline, tariff, terms, currency, List.of(), markets, retail, live, warmStart);
    }
}
