package energy.lookahead.internal.core.decisions;

import energy.lookahead.internal.core.strategies.Plan;
import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * How a pair came to its commitment for one interval.
 *
 * @param reading of the plan behind the commitment; null if there was none
 * @param auction of the plan behind the day-ahead position; null if the interval has no such position
 * @param provenEnd the first interval whose price, like all later ones, could not have improved on the step; empty if the plan proves none
 * @param changes what changed the plan's step afterwards, in order
 * @param ignored the newest later solve that left the plan in force, under {@code min_gain}
 * @param tooLate the newest plan that was started in time, but whose latency kept it from this interval
 * @param oldShare the share of the interval's time that ran under the plan before
 */
public record Decision(
        Basis basis,
        @Nullable PlanReading reading,
        @Nullable PlanReading auction,
        Thresholds thresholds,
        OptionalInt provenEnd,
        List<Change> changes,
        @Nullable Started ignored,
        @Nullable Started tooLate,
        double oldShare) {

    /** What the commitment rests on. A constant's name in lower case is its name in the JSON of {@code explain}. */
    public enum Basis {
        /** A step of the plan in force. */
        PLAN,
        /** A curve, which the price has cleared. */
        CURVE,
        /** The day-ahead position, with no later plan. */
        AUCTION,
        SCHEDULE,
        SELF_CONSUMPTION,
        /** A program's own power, given to {@code step}. */
        PROGRAM,
        /** No plan and no position covers the interval. */
        NONE
    }

    /** A change to a plan's step that needs no new plan. */
    public enum Change {
        /** It trades back the level that activation has moved. */
        LEVEL_RECOVERY,
        /** It cuts the step to what the site allows at its measured load and generation. */
        SITE
    }

    /** A solve, and the interval at whose opening it was started. */
    public record Started(int interval, Plan plan) {}
}
