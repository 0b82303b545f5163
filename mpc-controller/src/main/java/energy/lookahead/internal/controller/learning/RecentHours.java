package energy.lookahead.internal.controller.learning;

import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.sites.GridPrice;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;

/**
 * For each of the last hours, what was forecast as the hour opened and what the hour then brought. A predicted horizon learns from them each midnight.
 * An hour is as many whole intervals as fit into one.
 */
public final class RecentHours {
    /** The leads at which a forecast is kept. The first is the hour itself. */
    public static final List<Integer> LEADS = List.of(0, 1, 2, 3, 4, 6, 9, 12, 18, 24, 36);

    /** The forecast's swings that are kept. */
    public static final List<Swing> SWINGS = List.of(
            new Swing(0, 6, 1),
            new Swing(6, 12, 1),
            new Swing(12, 24, 1),
            new Swing(24, 48, 1),
            new Swing(0, 18, 6),
            new Swing(18, 42, 6));

    /** The leads at which the bands of a forecast's revisions start, and the one at which the last band ends. */
    public static final List<Integer> REVISION_LEADS = List.of(0, 3, 6, 12, 24, 48);

    private static final int HOURS_AHEAD = 49;
    private static final double[] NO_REVISIONS = {};

    /** A day of 25 hours, and the longest lead before it. Twice the day leaves room for an hour that is only half an hour of intervals. */
    private static final int HOURS_KEPT = 2 * 25 + LEADS.get(LEADS.size() - 1) + 1;

    /** The mean size of the change over {@code lag} hours, from each lead between {@code from} and {@code to}. */
    public record Swing(int from, int to, int lag) {}

    /** What a little more charging would cost and a little more discharging would earn, by interval. The arrays are equally long. */
    public record Prices(double[] buy, double[] sell) {}

    /** The stored form. {@code forecast} is what the newest hour expected discharging to earn, for each hour from then on. */
    public record State(List<Hour> hours, double[] forecast) {
        public static final State EMPTY = new State(List.of(), new double[0]);
    }

    /**
     * One hour. Prices are those that a little more charging would cost, and that a little more discharging would earn.
     *
     * @param start the hour's first interval
     * @param buy by {@link #LEADS}, as far as the forecast reached; so is {@code sell}
     * @param swings by {@link #SWINGS}, and NaN where the forecast did not reach
     * @param revisions how far the forecast has moved since the hour before, by band of lead; empty if it has not moved
     * @param reachHours how far the forecast reached, up to two days
     */
    public record Hour(
            int start,
            double[] buy,
            double[] sell,
            double[] swings,
            double[] revisions,
            int reachHours,
            Outcome outcome) {}

    /** Sums over the intervals of an hour whose price has come. */
    public record Outcome(int intervals, double buy, double sell, double netLoadMw) {
        private static final Outcome NONE = new Outcome(0, 0, 0, 0);
    }

    private final List<Hour> hours;
    private final int hourSteps;
    private double[] newest;

    public RecentHours(Timeline timeline, State state) {
        hours = new ArrayList<>(state.hours());
        newest = state.forecast();
        hourSteps = timeline.steps(Duration.ofHours(1));
    }

    public State state() {
        return new State(List.copyOf(hours), newest);
    }

    /** One after another, the oldest first. */
    public List<Hour> all() {
        return Collections.unmodifiableList(hours);
    }

    public int hourSteps() {
        return hourSteps;
    }

    /** Call it as each interval opens. {@code forecast} gives the prices of at most so many intervals from now on. */
    public void open(int now, IntFunction<Prices> forecast) {
        if (now % hourSteps != 0) {
            return;
        }
        Prices prices = forecast.apply(HOURS_AHEAD * hourSteps);
        double[] buy = hourly(prices.buy());
        double[] sell = hourly(prices.sell());
        if (hours.size() == HOURS_KEPT) {
            hours.remove(0);
        }
        hours.add(new Hour(
                now, atLeads(buy), atLeads(sell), swings(sell), revisions(newest, sell), buy.length, Outcome.NONE));
        newest = sell;
    }

    private double[] hourly(double[] prices) {
        if (hourSteps == 1) {
            return prices;
        }
        double[] means = new double[prices.length / hourSteps];
        for (int step = 0; step < means.length * hourSteps; step++) {
            means[step / hourSteps] += prices[step] / hourSteps;
        }
        return means;
    }

    private static double[] atLeads(double[] hourly) {
        double[] kept = new double[LEADS.size()];
        int count = 0;
        for (; count < kept.length && LEADS.get(count) < hourly.length; count++) {
            kept[count] = hourly[LEADS.get(count)];
        }
        return count == kept.length ? kept : Arrays.copyOf(kept, count);
    }

    /** NaN where the forecast does not reach. */
    private static double[] swings(double[] hourly) {
        double[] means = new double[SWINGS.size()];
        for (int i = 0; i < means.length; i++) {
            Swing swing = SWINGS.get(i);
            int end = Math.min(swing.to(), hourly.length - swing.lag());
            double sum = 0;
            for (int hour = swing.from(); hour < end; hour++) {
                sum += Math.abs(hourly[hour + swing.lag()] - hourly[hour]);
            }
            means[i] = end > swing.from() ? sum / (end - swing.from()) : Double.NaN;
        }
        return means;
    }

    private static double[] revisions(double[] before, double[] hourly) {
        int shared = Math.max(0, Math.min(before.length - 1, hourly.length));
        if (shared == 0 || Arrays.equals(before, 1, shared + 1, hourly, 0, shared)) {
            return NO_REVISIONS;
        }
        double[] means = new double[REVISION_LEADS.size() - 1];
        int band = 0;
        for (; band < means.length && REVISION_LEADS.get(band) < shared; band++) {
            int from = REVISION_LEADS.get(band);
            int to = Math.min(shared, REVISION_LEADS.get(band + 1));
            for (int hour = from; hour < to; hour++) {
                means[band] += Math.abs(hourly[hour] - before[hour + 1]) / (to - from);
            }
        }
        return Arrays.copyOf(means, band);
    }

    /** Takes the true price of an interval, on time or late. */
    public void observe(int interval, GridPrice price, double netLoadMw) {
        int place = hours.isEmpty() ? -1 : Math.floorDiv(interval - hours.get(0).start(), hourSteps);
        if (place >= 0 && place < hours.size()) {
            Hour hour = hours.get(place);
            Outcome before = hour.outcome();
            hours.set(
                    place,
                    new Hour(
                            hour.start(),
                            hour.buy(),
                            hour.sell(),
                            hour.swings(),
                            hour.revisions(),
                            hour.reachHours(),
                            new Outcome(
                                    before.intervals() + 1,
                                    before.buy() + price.buy(),
                                    before.sell() + price.sell(),
                                    before.netLoadMw() + netLoadMw)));
        }
    }
}
