package energy.lookahead.internal.publisher.live;

import energy.lookahead.internal.core.events.PriceEvent;
import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.publisher.Feed;
import energy.lookahead.internal.publisher.Tick;
import energy.lookahead.internal.streaming.Stop;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Decides when each boundary of a run is told, and what a stop means: some runs end properly at their next boundary, and any other
 * is interrupted. Every due time is counted from the clock's origin, so lateness never adds up.
 */
public final class Pace {
    private static final Duration RECHECK = Duration.ofMillis(5);

    /** How often the live inputs are looked at between two boundaries. */
    private static final Duration LOOK = Duration.ofMillis(200);

    private final Timeline timeline;
    private final @Nullable Double speed;
    private final boolean endsOnStop;
    private final Stop stop;
    private final InstantSource wallClock;
    private final LongSupplier furthestInterval;
    private volatile @Nullable RunClock clock;
    private volatile double overdueIntervals;

    /**
     * @param speed simulated seconds per real second; null for as fast as possible
     * @param furthestInterval holds the feed back, so that it cannot run away from those who read it
     */
    public Pace(
            Timeline timeline,
            @Nullable Double speed,
            boolean endsOnStop,
            Stop stop,
            InstantSource wallClock,
            LongSupplier furthestInterval) {
        this.timeline = timeline;
        this.speed = speed;
        this.endsOnStop = endsOnStop;
        this.stop = stop;
        this.wallClock = wallClock;
        this.furthestInterval = furthestInterval;
    }

    /** In real time; 0 if the run is not paced. */
    public double secondsPerInterval() {
        return speed == null ? 0 : timeline.interval().toSeconds() / speed;
    }

    /** Sets the real time at which the run's first interval opens, unless that is set already or the run has no clock. */
    public void fixOrigin(Instant origin) {
        if (speed != null && clock == null) {
            clock = new RunClock(timeline.start(), origin, speed);
        }
    }

    /** Starts the clock, unless it runs already, so that this interval opens now. Empty if the run has no clock. */
    public Optional<RunClock> startAt(int interval) {
        if (speed != null && clock == null) {
            fixOrigin(new RunClock(timeline.startOf(interval), now().truncatedTo(ChronoUnit.MILLIS), speed)
                    .realOf(timeline.start()));
        }
        return Optional.ofNullable(clock);
    }

    Instant now() {
        return wallClock.instant();
    }

    /** By how many whole intervals the last boundary was late. Safe for any thread. */
    public double overdueIntervals() {
        return overdueIntervals;
    }

    /** Whether {@link #next} would hand on this boundary without waiting for the clock or being stopped. */
    public boolean isDue(Feed feed, int interval) {
        return !stop.isRequested() && timeUntil(feed, interval).isZero();
    }

    private Duration timeUntil(Feed feed, int interval) {
        Duration early = startAt(interval)
                .map(running -> Duration.between(now(), running.realOf(timeline.startOf(interval))))
                .orElse(Duration.ZERO);
        overdueIntervals = speed == null ? 0 : Math.max(0, Math.floor(-early.toMillis() / 1e3 / secondsPerInterval()));
        if (early.compareTo(Duration.ZERO) > 0) {
            return early.compareTo(LOOK) < 0 ? early : LOOK;
        }
        return interval > furthestInterval.getAsLong() ? RECHECK : feed.inputs().holdsTheEnd() ? LOOK : Duration.ZERO;
    }

    /** Whether the run is to end at its next boundary. It throws if the run is to be interrupted instead. */
    boolean isEnding(int interval) {
        stop.throwIfFailed();
        if (stop.isRequested() && endsOnStop && interval > 0) {
            return true;
        }
        stop.throwIfRequested();
        return false;
    }

    /**
     * Waits until the boundary that opens {@code interval} is due, and takes it from the feed.
     *
     * @param early hears, while the wait lasts, what {@link FeedInputs#look} returns
     */
    public Tick next(Feed feed, int interval, Consumer<List<PriceEvent>> early) {
        while (!stop.isRequested() && !isDue(feed, interval)) {
            early.accept(feed.inputs().look());
            stop.await(timeUntil(feed, interval));
        }
        return isEnding(interval) ? feed.ticks().get().asLast() : feed.ticks().get();
    }

    /** The same feed, with each boundary told when it is due. */
    public Feed applyTo(Feed feed) {
        AtomicInteger interval = new AtomicInteger();
        return new Feed(feed.shards(), () -> next(feed, interval.getAndIncrement(), early -> {}), feed.provenance());
    }
}
