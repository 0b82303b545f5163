package energy.lookahead.internal.controller.learning;

import energy.lookahead.internal.core.markets.Timeline;
import java.time.Duration;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.jspecify.annotations.Nullable;

/** The last day's prices and a daily profile, both by local time of day. NaN marks a time that has not come round yet. */
public final class RecentPrices {
    /** The profile is a running mean that forgets after about this many days. */
    private static final double PROFILE_DAYS = 14;

    /** A price counts as at most this many mean deviations from the profile, so that a spike hardly moves it. */
    private static final double SPIKE_DEVIATIONS = 4;

    /** The stored form. {@code deviation} is the mean distance of a price from the profile. */
    public record State(double[] lastDay, double[] profile, double deviation, long seen) {}

    private final Timeline timeline;
    private final double[] lastDay;
    private final double[] profile;
    private double deviation;
    private long seen;

    public RecentPrices(Timeline timeline, @Nullable State state) {
        this.timeline = timeline;
        int slots = timeline.firstFrom(timeline.start().plus(Duration.ofDays(1)));
        double[] unseen = DoubleStream.generate(() -> Double.NaN).limit(slots).toArray();
        lastDay = (state == null ? unseen : state.lastDay()).clone();
        profile = (state == null ? unseen : state.profile()).clone();
        deviation = state == null ? 0 : state.deviation();
        seen = state == null ? 0 : state.seen();
    }

    public State state() {
        return new State(lastDay.clone(), profile.clone(), deviation, seen);
    }

    private int slot(int interval) {
        return (int) (timeline.secondOfDay(interval) / timeline.interval().toSeconds());
    }

    public void observe(int interval, double price) {
        int slot = slot(interval);
        double days = (double) ++seen / profile.length;
        lastDay[slot] = price;
        if (Double.isNaN(profile[slot])) {
            profile[slot] = price;
            return;
        }
        double surprise = price - profile[slot];
        if (deviation > 0 && days > 2) {
            surprise = Math.max(-SPIKE_DEVIATIONS * deviation, Math.min(SPIKE_DEVIATIONS * deviation, surprise));
        }
        profile[slot] += surprise / Math.min(PROFILE_DAYS, Math.ceil(days));
        deviation += (Math.abs(surprise) - deviation)
                / Math.max(1, Math.min(PROFILE_DAYS * profile.length, (double) (seen - profile.length)));
    }

    /** The profile for {@code steps} intervals from {@code now}. A clock change within them is not followed. */
    public double[] profileFrom(int now, int steps) {
        return unrolled(profile, now, steps);
    }

    /** Likewise, the latest price at each time of day. */
    double[] lastDayFrom(int now, int steps) {
        return unrolled(lastDay, now, steps);
    }

    private double[] unrolled(double[] bySlot, int now, int steps) {
        int first = slot(now);
        double[] values = new double[steps];
        Arrays.setAll(values, step -> bySlot[(first + step) % bySlot.length]);
        return values;
    }

    /** The median price of the last day; NaN before the first price. */
    public double typicalPrice() {
        return new Median().evaluate(lastDay);
    }

    /** The median of the profile; NaN before the first price. */
    double usualPrice() {
        return new Median().evaluate(profile);
    }
}
