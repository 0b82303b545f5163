package energy.lookahead.internal.publisher.live;

import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.publisher.Feed;
import energy.lookahead.internal.publisher.Tick;
import energy.lookahead.internal.streaming.Stop;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Decides when each boundary of a run is told, and what a stop means: an endless run ends properly at its next boundary,
 * and any other is interrupted. Every due time is counted from the first boundary, so lateness never adds up.
 */
public final class Pace {
    private static final Duration RECHECK = Duration.ofMillis(5);

    private final double secondsPerInterval;
    private final boolean endless;
    private final Stop stop;
    private final LongSupplier clockNanos;
    private final LongSupplier furthestInterval;
    private long originNanos;
    private int originInterval = -1;
    private volatile double overdueIntervals;

    /**
     * @param speed simulated seconds per real second; null for as fast as possible
     * @param furthestInterval holds the feed back, so that it cannot run away from those who read it
     */
    public Pace(
            Timeline timeline,
            @Nullable Double speed,
            Stop stop,
            LongSupplier clockNanos,
            LongSupplier furthestInterval) {
        secondsPerInterval = speed == null ? 0 : timeline.interval().toSeconds() / speed;
        endless = timeline.end() == null;
        this.stop = stop;
        this.clockNanos = clockNanos;
        this.furthestInterval = furthestInterval;
    }

    /** In real time; 0 if the run is not paced. */
    public double secondsPerInterval() {
        return secondsPerInterval;
    }

    /** By how many whole intervals the last boundary was late. Safe for any thread. */
    public double overdueIntervals() {
        return overdueIntervals;
    }

    /** Whether {@link #next} would hand on this boundary without waiting or being stopped. */
    public boolean isDue(int interval) {
        return !stop.isRequested() && waitNanos(interval) <= 0;
    }

    private long waitNanos(int interval) {
        if (originInterval < 0) {
            originInterval = interval;
            originNanos = clockNanos.getAsLong();
        }
        long early = (long) ((interval - originInterval) * secondsPerInterval * 1e9)
                - (clockNanos.getAsLong() - originNanos);
        overdueIntervals = secondsPerInterval == 0 ? 0 : Math.max(0, Math.floor(-early / 1e9 / secondsPerInterval));
        return early <= 0 && interval > furthestInterval.getAsLong() ? RECHECK.toNanos() : early;
    }

    /** Waits until the boundary that opens {@code interval} is due, and takes it from the feed. */
    public Tick next(Feed feed, int interval) {
        while (!stop.isRequested() && !isDue(interval)) {
            stop.await(Duration.ofNanos(waitNanos(interval)));
        }
        stop.throwIfFailed();
        if (stop.isRequested() && endless && interval > 0) {
            return feed.ticks().get().asLast();
        }
        stop.throwIfRequested();
        return feed.ticks().get();
    }

    /** The same feed, with each boundary told when it is due. */
    public Feed applyTo(Feed feed) {
        AtomicInteger interval = new AtomicInteger();
        return new Feed(feed.shards(), () -> next(feed, interval.getAndIncrement()), feed.provenance());
    }
}
