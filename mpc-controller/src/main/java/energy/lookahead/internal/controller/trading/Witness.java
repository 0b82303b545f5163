package energy.lookahead.internal.controller.trading;

import energy.lookahead.internal.controller.planning.Planner;
import energy.lookahead.internal.core.decisions.Decision;
import energy.lookahead.internal.core.markets.BidCurve;
import energy.lookahead.internal.core.strategies.Plan;

/** Watches how a shard's pairs come to their commitments. It changes nothing, and a run needs none. */
public interface Witness {
    Witness NONE = new Witness() {};

    /**
     * Called after each solve, when its plan is in force and its positions are placed.
     *
     * @param start the first interval of the window
     */
    default void solved(Desk desk, int now, Plan plan, int start, Planner.Proposal proposal) {}

    /** Called when a curve is offered for an interval. */
    default void offered(int interval, BidCurve curve) {}

    /** Called when the plan in force loses its steps from this interval on, with no new solve. */
    default void planEnds(int interval) {}

    default void changed(int interval, Decision.Change change) {}

    /** Called when a program commits to its own power for an interval. */
    default void overruled(int interval) {}
}
