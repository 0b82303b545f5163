package energy.lookahead.internal.controller.trading;

import energy.lookahead.internal.core.sites.Meter;

/** Trades a pair's load and generation beside its battery, and also trades the same site as if it had no battery. */
public interface SiteTrader {
    /**
     * What the site is to curtail in the open interval.
     *
     * @param exportCapMwh the meter's highest net export
     * @param aloneMwh what the same site would curtail if it had no battery
     */
    record Curtailing(double exportCapMwh, double aloneMwh) {
        static final Curtailing NONE = new Curtailing(Double.POSITIVE_INFINITY, 0);
    }

    /** For a pair that has no site, or whose site is billed for what flows. It trades nothing, and orders no curtailment. */
    SiteTrader IDLE = new SiteTrader() {};

    static SiteTrader of(Desk desk) {
        return desk.shard.settings().tradesTheSite() ? new MarketSiteTrader(desk) : IDLE;
    }

    /** Called at the day-ahead gate for the delivery day that starts at interval {@code day}, after the battery has bid. */
    default void bid(int day) {}

    /** Called as each interval opens, after the battery's positions are placed. */
    default void retrade(int now, Meter measured) {}

    default Curtailing curtailing(int now, Meter measured, double committedMwh, double calledMwh) {
        return Curtailing.NONE;
    }
}
