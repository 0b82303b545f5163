package energy.lookahead.internal.publisher.chance;

import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.text.Require;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Something that happens once, {@code at} a set time, or at random, on average {@code perDay} times a day.
 *
 * @param length how long it lasts; for a price correction, how long after settlement it arrives
 * @param size a shock's or correction's change in price, or the availability that an outage leaves
 */
public record Episode(@Nullable Instant at, double perDay, Duration length, double size) {
    public Episode {
        Require.between("per_day", perDay, 0, 1440);
        Require.that(at == null || perDay == 0, "per_day", "cannot be combined with at; keep one");
        Require.price("size", size);
    }

    /** Whether it starts in this interval. One that is under way at the run's start starts with the run. */
    boolean startsIn(int interval, Timeline timeline, Dice dice) {
        if (at != null) {
            return interval == Math.max(0, timeline.indexOf(at)) && endIfStartedIn(interval, timeline) > interval;
        }
        return dice.uniform(timeline.startOf(interval).getEpochSecond()) < perDay * timeline.intervalHours() / 24;
    }

    /** The first interval that it no longer touches. */
    int endIfStartedIn(int interval, Timeline timeline) {
        return timeline.firstFrom(beginning(interval, timeline).plus(length));
    }

    /** A random one begins with its interval. */
    Instant beginning(int interval, Timeline timeline) {
        return at != null ? at : timeline.startOf(interval);
    }

    /** Whether it begins or ends within an interval. */
    public boolean splitsAnInterval(Timeline timeline) {
        return !timeline.divides(length) || (at != null && !timeline.divides(Duration.between(timeline.start(), at)));
    }

    /** The size as set if scheduled; up or down with equal chance if random. */
    double signedSize(int interval, Timeline timeline, Dice dice) {
        return at != null || dice.uniform(~timeline.startOf(interval).getEpochSecond()) < 0.5 ? size : -size;
    }
}
