package energy.lookahead.internal.controller.tracing;

import static java.util.Objects.requireNonNull;

import energy.lookahead.internal.controller.planning.Planner;
import energy.lookahead.internal.controller.trading.Desk;
import energy.lookahead.internal.controller.trading.Witness;
import energy.lookahead.internal.core.decisions.Decision;
import energy.lookahead.internal.core.decisions.Thresholds;
import energy.lookahead.internal.core.markets.BidCurve;
import energy.lookahead.internal.core.markets.DayAhead;
import energy.lookahead.internal.core.runs.PlanTiming;
import energy.lookahead.internal.core.runs.RunSettings;
import energy.lookahead.internal.core.strategies.Plan;
import energy.lookahead.internal.core.strategies.Strategy;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** Watches a shard of one pair, and keeps only what bears on one interval. */
public final class DecisionTrace implements Witness {
    private final Strategy strategy;
    private final int interval;
    private final int frozenAt;
    private final List<Decision.Change> changes = new ArrayList<>();
    private @Nullable TracedPlan inForce;
    private @Nullable TracedPlan auction;
    private @Nullable BidCurve curve;
    private Decision.@Nullable Started ignored;
    private Decision.@Nullable Started tooLate;
    private boolean overruled;

    public DecisionTrace(Strategy strategy, RunSettings settings, int interval) {
        this.strategy = strategy;
        this.interval = interval;
        frozenAt = Math.max(0, interval - PlanTiming.of(strategy, settings).leadSteps());
    }

    /** The interval at whose opening the commitment is final. Call {@link #decision} then, since later plans do not count. */
    public int frozenAt() {
        return frozenAt;
    }

    @Override
    public void solved(Desk desk, int now, Plan plan, int start, Planner.Proposal proposal) {
        if (plan.isBid()) {
            if (auction == null && desk.book.find(DayAhead.KEY, interval).isPresent()) {
                auction = TracedPlan.of(desk, now, plan, start, proposal);
            }
        } else if (start > interval) {
            tooLate = new Decision.Started(now, plan);
        } else if (!plan.adopted()) {
            ignored = new Decision.Started(now, plan);
        } else {
            inForce = interval < start + proposal.window().steps()
                    ? TracedPlan.of(desk, now, plan, start, proposal)
                    : null;
            ignored = null;
        }
    }

    @Override
    public void offered(int offeredFor, BidCurve offer) {
        curve = offeredFor == interval ? offer : curve;
    }

    @Override
    public void planEnds(int end) {
        inForce = end <= interval ? null : inForce;
    }

    @Override
    public void changed(int changedInterval, Decision.Change change) {
        if (changedInterval == interval) {
            changes.add(change);
        }
    }

    @Override
    public void overruled(int overruledInterval) {
        overruled |= overruledInterval == interval;
    }

    public Decision decision() {
        Decision.Basis basis = basis();
        TracedPlan behind = switch (basis) {
            case PLAN, CURVE -> inForce;
            case AUCTION -> auction;
            case SCHEDULE, SELF_CONSUMPTION, PROGRAM, NONE -> null;
        };
        return new Decision(
                basis,
                behind == null ? null : behind.read(interval),
                auction == null ? null : auction.read(interval),
                thresholds(basis, behind),
                behind == null || basis == Decision.Basis.CURVE ? OptionalInt.empty() : behind.provenEnd(interval),
                List.copyOf(changes),
                inForce == null ? null : ignored,
                tooLate,
                behind == null ? 0 : behind.oldShareOf(interval));
    }

    private Thresholds thresholds(Decision.Basis basis, @Nullable TracedPlan behind) {
        if (basis == Decision.Basis.CURVE) {
            return Thresholds.of(requireNonNull(curve));
        }
        return behind == null ? Thresholds.NONE : behind.thresholdsOf(interval);
    }

    private Decision.Basis basis() {
        if (overruled) {
            return Decision.Basis.PROGRAM;
        } else if (!strategy.policy().plans()) {
            return strategy.isSchedule() ? Decision.Basis.SCHEDULE : Decision.Basis.SELF_CONSUMPTION;
        } else if (curve != null) {
            return Decision.Basis.CURVE;
        }
        return inForce != null ? Decision.Basis.PLAN : auction != null ? Decision.Basis.AUCTION : Decision.Basis.NONE;
    }
}
