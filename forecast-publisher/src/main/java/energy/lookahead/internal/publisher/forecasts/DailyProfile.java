package energy.lookahead.internal.publisher.forecasts;

import energy.lookahead.internal.core.markets.Timeline;
import java.time.Duration;
import java.util.Arrays;

/**
 * What a price usually is at each local time of day and day of the week. It learns from one price after another, and has no
 * other input. The weights were chosen by a battery's profit on European day-ahead prices up to September 2024.
 */
final class DailyProfile {
    /** The usual price mixes the latest with two fading means, of about five and seventeen days. */
    private static final double LATEST_SHARE = 0.1;

    private static final double SLOW_SHARE = 0.5;
    private static final double FAST_RATE = 0.2;
    private static final double SLOW_RATE = 0.06;

    /** Weekends differ from that by an offset, which starts as if four had shown none. So does each day of the week, far less. */
    private static final double WEEKEND_RATE = 0.045;

    private static final int WEEKENDS_ASSUMED = 4;
    private static final double WEEKDAY_RATE = 0.02;

    /** A surprise counts as at most this many mean surprises, so that a spike does not stay for weeks. */
    private static final double SPIKE = 4;

    private static final double SURPRISE_DAYS = 10;

    /** What the hour before and the hour after each lend, which evens out noise. */
    private static final double NEIGHBOUR_SHARE = 0.1;

    /** So much of the last price's distance from the usual carries on, fading by the hour. */
    private static final double CARRIED_SHARE = 0.5;

    private static final double KEPT_AN_HOUR = 0.87;

    private final Timeline timeline;
    private final WeekClock clock;
    private final int hourSlots;

    // By time of day. The means and the latest price are those of a weekday.
    private final int[] seen;
    private final int[] weekendsSeen;
    private final double[] observed;
    private final double[] latest;
    private final double[] fast;
    private final double[] slow;
    private final double[] weekend;
    private final double[][] weekday;

    private double meanSurprise;
    private long surprises;
    private double carried;
    private int lastInterval;

    DailyProfile(Timeline timeline) {
        this.timeline = timeline;
        clock = new WeekClock(timeline);
        hourSlots = timeline.steps(Duration.ofHours(1));
        int slots = clock.slots();
        seen = new int[slots];
        weekendsSeen = new int[slots];
        observed = new double[slots];
        latest = new double[slots];
        fast = new double[slots];
        slow = new double[slots];
        weekend = new double[slots];
        weekday = new double[7][slots];
    }

    /** In order of time. NaN teaches nothing. */
    void learn(int interval, double price) {
        if (Double.isNaN(price)) {
            return;
        }
        clock.moveTo(interval);
        int slot = clock.slot();
        observed[slot] = price;
        lastInterval = interval;
        int days = ++seen[slot];
        weekendsSeen[slot] += clock.isWeekend() ? 1 : 0;
        if (days == 1) {
            latest[slot] = fast[slot] = slow[slot] = price;
            return;
        }
        double surprise = price - offset(slot) - fast[slot];
        double counted = days > 2 ? within(SPIKE * meanSurprise, surprise) : surprise;
        meanSurprise +=
                (Math.abs(surprise) - meanSurprise) / Math.min((double) ++surprises, SURPRISE_DAYS * seen.length);
        if (clock.isWeekend()) {
            weekend[slot] += counted * Math.max(WEEKEND_RATE, 1.0 / (weekendsSeen[slot] + WEEKENDS_ASSUMED));
        }
        weekday[clock.day()][slot] += WEEKDAY_RATE * (counted - weekday[clock.day()][slot]);
        latest[slot] = fast[slot] + counted;
        fast[slot] += counted * Math.max(FAST_RATE, 1.0 / days);
        slow[slot] += (latest[slot] - slow[slot]) * Math.max(SLOW_RATE, 1.0 / days);
        carried = CARRIED_SHARE * (latest[slot] - usual(slot));
    }

    private static double within(double limit, double value) {
        return Math.max(-limit, Math.min(limit, value));
    }

    /** Of the day that the clock shows. */
    private double offset(int slot) {
        return (clock.isWeekend() ? weekend[slot] : 0) + weekday[clock.day()][slot];
    }

    private double usual(int slot) {
        return fast[slot] + LATEST_SHARE * (latest[slot] - fast[slot]) + SLOW_SHARE * (slow[slot] - fast[slot]);
    }

    /** The prices of at most so many intervals after those learned. They stop at a time of day that has not come round yet. */
    double[] expected(int from, int steps) {
        double fade = StrictMath.pow(KEPT_AN_HOUR, timeline.intervalHours());
        double shift = carried * StrictMath.pow(fade, Math.max(0, from - lastInterval));
        double[] prices = new double[steps];
        for (int step = 0; step < steps; step++, shift *= fade) {
            clock.moveTo(from + step);
            int slot = clock.slot();
            if (seen[slot] == 0) {
                return Arrays.copyOf(prices, step);
            }
            double price = usual(slot) + offset(slot);
            // Prices that repeat exactly have no noise to even out.
            prices[step] = price
                    + shift
                    + within(
                            meanSurprise,
                            NEIGHBOUR_SHARE * (above(slot - hourSlots, price) + above(slot + hourSlots, price)));
        }
        return prices;
    }

    private double above(int slot, double price) {
        return slot < 0 || slot >= seen.length || seen[slot] == 0 ? 0 : usual(slot) + offset(slot) - price;
    }

    /** Likewise, just the latest price at each time of day. */
    double[] repeated(int from, int steps) {
        double[] prices = new double[steps];
        for (int step = 0; step < steps; step++) {
            clock.moveTo(from + step);
            if (seen[clock.slot()] == 0) {
                return Arrays.copyOf(prices, step);
            }
            prices[step] = observed[clock.slot()];
        }
        return prices;
    }
}
