package energy.lookahead.internal.core.events;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Closes one look of the publisher at a run's live inputs. Each boundary of a live run ends in one, and there may be more between
 * boundaries. Settlement passes over them.
 *
 * @param time of the look, on the run's clock
 */
public record InputsChecked(Instant time, Occasion occasion, List<Status> inputs) implements PriceEvent {
    /** When the publisher looked. */
    public enum Occasion {
        BETWEEN_BOUNDARIES,
        INTERVAL_OPENS,
        RUN_ENDS
    }

    /**
     * How one input is doing.
     *
     * @param lastArrival the real time at which its last row came; null before the first
     * @param leftOut how many of its rows were bad
     * @param silent whether the input is overdue
     */
    public record Status(String input, @Nullable Instant lastArrival, long leftOut, boolean silent) {}

    public boolean isBoundary() {
        return occasion != Occasion.BETWEEN_BOUNDARIES;
    }
}
