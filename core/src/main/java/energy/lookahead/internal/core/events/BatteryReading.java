package energy.lookahead.internal.core.events;

import static java.util.Objects.requireNonNullElse;

import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.text.Require;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * One report of a real battery.
 *
 * @param socMwh the level at {@code time}
 * @param mw the mean net export of the interval that ends at {@code time}; null if the battery does not report it
 * @param availability the share of the rated power that is in service from {@code time} on; null if the battery does not report it
 */
public record BatteryReading(
        String battery,
        Instant time,
        double socMwh,
        @Nullable Double mw,
        @Nullable Double availability) {
    private static final Duration LEAST_PATIENCE = Duration.ofMinutes(5);

    public BatteryReading {
        Require.notNegative("soc_mwh", socMwh);
        Require.finite("mw", requireNonNullElse(mw, 0.0));
        Require.between("availability", requireNonNullElse(availability, 1.0), 0, 1);
    }

    /** For how many intervals after its time a reading is still of use: two, or five minutes if that is longer. */
    public static int patienceSteps(Timeline timeline) {
        return Math.max(2, timeline.firstFrom(timeline.start().plus(LEAST_PATIENCE)));
    }
}
