package energy.lookahead.internal.publisher.live;

import java.time.Duration;
import java.time.Instant;

/**
 * Ties a run's time to the wall clock.
 *
 * @param start the start of the run's first interval
 * @param origin the real time at which that interval opens
 * @param speed simulated seconds per real second
 */
public record RunClock(Instant start, Instant origin, double speed) {
    /** Beyond this, a time is as good as never, and would overflow. */
    private static final double FURTHEST_SECONDS = 1e12;

    public Instant realOf(Instant time) {
        return origin.plus(scaled(Duration.between(start, time), 1 / speed));
    }

    public Instant timeAt(Instant real) {
        return start.plus(scaled(Duration.between(origin, real), speed));
    }

    private static Duration scaled(Duration span, double factor) {
        if (factor == 1) {
            return span;
        }
        double seconds = Math.max(-FURTHEST_SECONDS, Math.min(FURTHEST_SECONDS, span.toMillis() / 1e3 * factor));
        return Duration.ofSeconds((long) seconds, Math.round(seconds % 1 * 1e6) * 1000);
    }
}
