package energy.lookahead.internal.controller.trading;

import energy.lookahead.internal.controller.expectations.MarketView;
import energy.lookahead.internal.controller.planning.PlanInForce;
import energy.lookahead.internal.core.ledger.Position;
import energy.lookahead.internal.core.markets.DayAhead;
import energy.lookahead.internal.core.markets.Timeline;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Commits to a schedule that was made elsewhere. All of it is traded in the last energy market, as that market's gates close. */
record Follower(
        MarketView schedule, Timeline timeline, @Nullable Desk desk) {
    private static final double[] NO_FORECAST = {};

    void bid(int day, List<String> closing, Consumer<Position> placed) {
        if (desk != null && !desk.retrades() && closing.contains(DayAhead.KEY)) {
            double[] netExportMwh = schedule.forecastFrom(day, timeline.nextDay(day) - day);
            if (netExportMwh.length > 0) {
                desk.place(DayAhead.KEY, day, netExportMwh, placed);
            }
        }
    }

    /** Up to the interval whose intraday gate closes. */
    PlanInForce plan(int now) {
        return new PlanInForce(now, schedule.forecastFrom(now, 1 + (desk == null ? 0 : desk.leadSteps)), NO_FORECAST);
    }
}
