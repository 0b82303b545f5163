package energy.lookahead.internal.controller.trading;

import energy.lookahead.internal.controller.expectations.Expectations;
import energy.lookahead.internal.core.markets.DayAhead;
import energy.lookahead.internal.core.markets.Intraday;
import energy.lookahead.internal.core.runs.SiteTrading;
import energy.lookahead.internal.core.sites.Meter;
import energy.lookahead.internal.core.sites.Site;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;

/** Trades a site by the rules of {@link SiteTrading}, on the newest forecasts as they were issued, and with no correction. */
final class MarketSiteTrader implements SiteTrader {
    private final Desk desk;
    private final Expectations expectations;
    private final SiteTrading withBattery;
    private final SiteTrading alone;

    /** The market's own gate, in intervals. A strategy's latency delays the battery's curves, and not the site's own trades. */
    private final int leadSteps;

    MarketSiteTrader(Desk desk) {
        this.desk = desk;
        expectations = desk.shard.expectations();
        leadSteps = desk.shard.settings().markets().intradayLeadSteps(desk.timeline);
        withBattery = new SiteTrading(desk.shard.settings(), desk.book, SiteTrading.Side.WITH_BATTERY);
        alone = new SiteTrading(desk.shard.settings(), desk.book, SiteTrading.Side.ALONE);
    }

    @Override
    public void bid(int day) {
        int steps = desk.dayAheadSteps(day);
        double[] prices = expectations.forecastOf(DayAhead.KEY, day, steps);
        double[] loadMwh = expectations.forecastOf(Site.LOAD, day, steps);
        double[] generationMwh = expectations.forecastOf(Site.GENERATION, day, steps);
        for (SiteTrading site : List.of(withBattery, alone)) {
            double[] bid = site.dayAheadBid(day, prices, loadMwh, generationMwh);
            if (Arrays.stream(bid).anyMatch(mwh -> mwh != 0)) {
                desk.place(site.side().dayAheadKey(), day, bid);
            }
        }
    }

    /** With a gate of 0 the site trades what is measured. Where a forecast is missing, its day-ahead position stands. */
    @Override
    public void retrade(int now, Meter measured) {
        int end = desk.retrades() ? Math.min(desk.timeline.intervals(), now + leadSteps + 1) : 0;
        for (int interval = now == 0 ? 0 : now + leadSteps; interval < end; interval++) {
            OptionalDouble price = expectations.expected(Intraday.KEY, interval);
            OptionalDouble loadMwh = series(Site.LOAD, interval, measured.loadMwh());
            OptionalDouble generationMwh = series(Site.GENERATION, interval, measured.generationMwh());
            if (price.isPresent() && loadMwh.isPresent() && generationMwh.isPresent()) {
                for (SiteTrading site : List.of(withBattery, alone)) {
                    Meter expected = site.meter(interval, loadMwh.getAsDouble(), generationMwh.getAsDouble());
                    double bid = site.intradayBid(
                            interval, expected, desk.intendedAt(interval).orElse(0), price.getAsDouble());
                    if (bid != site.dayAheadMwh(interval)) {
                        desk.place(site.side().intradayKey(), interval, bid);
                    }
                }
            }
        }
    }

    /** A series that is never forecast is one that the site lacks. */
    private OptionalDouble series(String key, int interval, double measuredMwh) {
        if (leadSteps == 0) {
            return OptionalDouble.of(measuredMwh);
        }
        return expectations.market(key).outlookSteps() == 0
                ? OptionalDouble.of(0)
                : expectations.expected(key, interval);
    }

    @Override
    public Curtailing curtailing(int now, Meter measured, double committedMwh, double calledMwh) {
        OptionalDouble price =
                expectations.expected(desk.shard.settings().markets().last(), now);
        Meter meter = withBattery.meter(now, measured.loadMwh(), measured.generationMwh());
        return new Curtailing(
                withBattery.exportCapMwh(now, meter, committedMwh, calledMwh, price),
                measured.curtailedMwh(0, alone.exportCapMwh(now, measured, 0, 0, price)));
    }
}
