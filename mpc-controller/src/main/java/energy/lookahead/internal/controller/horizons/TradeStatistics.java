package energy.lookahead.internal.controller.horizons;

import energy.lookahead.internal.controller.horizons.FadingMeans.Figure;
import energy.lookahead.internal.controller.learning.RecentHours;
import energy.lookahead.internal.controller.learning.RecentHours.Hour;
import energy.lookahead.internal.controller.learning.RecentHours.Outcome;
import energy.lookahead.internal.core.assets.Battery;
import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.strategies.Horizon;
import java.util.List;

/** What one battery could have gained from a single trade at each lead, by the forecasts and in truth. It learns from the hours that are over, and solves nothing. */
public final class TradeStatistics {
    /**
     * The stored form.
     *
     * @param startedAt the interval at whose opening the means were first brought up to date; -1 before the first forecast
     * @param updatedAt likewise for the last time
     * @param plans how many plans have been due since
     */
    public record State(int startedAt, int updatedAt, int plans, double[] sums, double[] weights) {
        public static final State EMPTY = new State(-1, -1, 0, new double[0], new double[0]);
    }

    private final Battery battery;
    private final Timeline timeline;
    private final RecentHours recent;
    private final FadingMeans means;
    private final double roundTrip;
    private final double wear;
    private int startedAt;
    private int updatedAt;
    private int dueAt;
    private int plans;

    public TradeStatistics(Battery battery, Timeline timeline, RecentHours recent, State state) {
        this.battery = battery;
        this.timeline = timeline;
        this.recent = recent;
        means = new FadingMeans(state.sums(), state.weights());
        roundTrip = battery.storage().chargeEfficiency() * battery.storage().dischargeEfficiency();
        wear = battery.usage().wearCostPerMwh();
        startedAt = state.startedAt();
        updatedAt = state.updatedAt();
        dueAt = updatedAt < 0 ? 0 : timeline.nextDay(updatedAt);
        plans = state.plans();
    }

    State state() {
        return new State(startedAt, updatedAt, plans, means.sums.clone(), means.weights.clone());
    }

    public void countPlan() {
        plans++;
    }

    /** An update is due at the first forecast, at each changed forecast for a day after, and at each midnight. */
    private boolean isDue(int now) {
        boolean firstDay = updatedAt < 0 || now - startedAt < 24 * recent.hourSteps();
        if (!firstDay || (updatedAt >= 0 && now >= dueAt)) {
            return now >= dueAt;
        }
        List<Hour> hours = recent.all();
        if (hours.isEmpty()) {
            return false;
        }
        Hour newest = hours.get(hours.size() - 1);
        return newest.start() == now && (updatedAt < 0 ? newest.reachHours() > 0 : newest.revisions().length > 0);
    }

    /** Call it as each interval opens. It returns whether it has learned. */
    public boolean updateIfDue(int now) {
        if (!isDue(now)) {
            return false;
        }
        List<Hour> hours = recent.all();
        double hoursPassed = updatedAt < 0 ? 0 : (now - updatedAt) * timeline.intervalHours();
        means.fade(hoursPassed / 24);
        for (int place = 0; place < hours.size(); place++) {
            Hour hour = hours.get(place);
            int end = hour.start() + recent.hourSteps();
            if (hour.start() > updatedAt && hour.reachHours() > 0) {
                learnTheForecast(hour);
            }
            if (end > updatedAt && end <= now && hour.outcome().intervals() > 0) {
                learnTheOutcome(hours, place);
            }
        }
        if (updatedAt < 0) {
            startedAt = now;
        } else {
            means.add(Figure.PLANS_AN_HOUR, 0, plans / hoursPassed, hoursPassed);
        }
        plans = 0;
        updatedAt = now;
        dueAt = timeline.nextDay(now);
        return true;
    }

    /** For each MWh bought. */
    private double gain(double buy, double sell) {
        return roundTrip * (sell - wear) - buy;
    }

    private void learnTheForecast(Hour hour) {
        double[] buy = hour.buy();
        double[] sell = hour.sell();
        for (int lead = 1; lead < buy.length; lead++) {
            means.add(Figure.PROMISED, lead, Math.max(0, Math.max(gain(buy[0], sell[lead]), gain(buy[lead], sell[0]))));
        }
        for (int swing = 0; swing < hour.swings().length; swing++) {
            if (!Double.isNaN(hour.swings()[swing])) {
                means.add(Figure.SWING, swing, hour.swings()[swing]);
            }
        }
        for (int band = 0; band < hour.revisions().length; band++) {
            means.add(Figure.REVISION, band, hour.revisions()[band]);
        }
        means.add(Figure.HURDLE, 0, Math.max(0, -gain(buy[0], sell[0])));
        means.add(Figure.REACH_HOURS, 0, hour.reachHours());
    }

    /** Judges each trade that ended in the hour at this place. */
    private void learnTheOutcome(List<Hour> hours, int place) {
        Outcome later = hours.get(place).outcome();
        double laterBuy = later.buy() / later.intervals();
        double laterSell = later.sell() / later.intervals();
        if (later.netLoadMw() != 0) {
            means.add(
                    later.netLoadMw() > 0 ? Figure.DEFICIT_MW : Figure.SURPLUS_MW,
                    0,
                    Math.abs(later.netLoadMw()) / later.intervals());
        }
        for (int lead = 1; lead < RecentHours.LEADS.size() && RecentHours.LEADS.get(lead) <= place; lead++) {
            Hour first = hours.get(place - RecentHours.LEADS.get(lead));
            int intervals = first.outcome().intervals();
            if (intervals == 0 || lead >= first.buy().length) {
                continue;
            }
            double firstSell = first.outcome().sell() / intervals;
            double buyingFirst = gain(first.outcome().buy() / intervals, laterSell);
            double sellingFirst = gain(laterBuy, firstSell);
            double promisedBuying = gain(first.buy()[0], first.sell()[lead]);
            double promisedSelling = gain(first.buy()[lead], first.sell()[0]);
            double advised = promisedBuying >= promisedSelling ? buyingFirst : sellingFirst;
            means.add(Figure.CAME_TRUE, lead, Math.max(promisedBuying, promisedSelling) > 0 ? advised : 0);
            means.add(Figure.HINDSIGHT, lead, Math.max(0, Math.max(buyingFirst, sellingFirst)));
            means.add(Figure.MOVE, lead, Math.abs(laterSell - firstSell));
            means.add(Figure.MISS, lead, Math.abs(first.sell()[lead] - first.sell()[0] - (laterSell - firstSell)));
        }
    }

    List<Horizon.Untrained> untrained(HorizonModel model, double[] inputs) {
        return HorizonInputs.untrained(model, inputs, means);
    }

    /** What the model is given. */
    public double[] inputs() {
        return HorizonInputs.of(battery, means);
    }
}
