package energy.lookahead.internal.controller.sources;

import energy.lookahead.internal.controller.expectations.Expectations;
import energy.lookahead.internal.controller.horizons.HorizonSource;
import energy.lookahead.internal.controller.planning.PlanInForce;
import energy.lookahead.internal.controller.planning.Planner;
import energy.lookahead.internal.controller.planning.Setting;
import energy.lookahead.internal.controller.trading.Desk;
import energy.lookahead.internal.controller.trading.GatePlanner;
import energy.lookahead.internal.controller.trading.LevelRecovery;
import energy.lookahead.internal.controller.trading.Projection;
import energy.lookahead.internal.controller.triggers.Situation;
import energy.lookahead.internal.controller.triggers.TriggerWatch;
import energy.lookahead.internal.controller.tuning.Tournament;
import energy.lookahead.internal.core.markets.BidCurve;
import energy.lookahead.internal.core.strategies.Plan;
import energy.lookahead.internal.core.strategies.Strategy;
import energy.lookahead.internal.optimiser.model.Measurement;
import energy.lookahead.internal.optimiser.window.SharedStep;
import energy.lookahead.internal.optimiser.window.Solution;
import energy.lookahead.internal.optimiser.window.Window;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Plans when its triggers call for it, and commits to the quantities of the plan in force. */
final class PlanSource implements DecisionSource {
    private static final List<String> FIRST = List.of(Plan.FIRST_FORECAST);
    private static final List<String> PEAK = List.of(Plan.PEAK);

    private final Desk desk;
    private final Projection projection;
    private final LevelRecovery recovery;
    private final Strategy strategy;
    private final Expectations expectations;
    private final TriggerWatch triggers;
    private final Tournament tournament;
    private final HorizonSource horizons;
    private double availability;
    private int waitingSteps;

    PlanSource(Desk desk, State state) {
        this.desk = desk;
        projection = new Projection(desk);
        recovery = new LevelRecovery(desk);
        strategy = desk.pair.strategy();
        expectations = desk.shard.expectations();
        triggers = new TriggerWatch(strategy, desk.timeline, state.lastSolve(), state.heldTriggers());
        tournament = new Tournament(
                desk.pair,
                desk.shard.settings(),
                desk.planner,
                expectations,
                desk.plan().exists(),
                state.tournament());
        horizons = HorizonSource.of(desk.pair, desk.shard.settings(), expectations, state.predictor());
        availability = state.availability();
        waitingSteps = state.waitingSteps();
    }

    @Override
    public State state() {
        return new State(
                triggers.lastSolve(),
                triggers.held(),
                availability,
                tournament.state(),
                null,
                waitingSteps,
                horizons.state());
    }

    @Override
    public void startDay() {
        tournament.startDay(expectations.favouredCorrection());
    }

    @Override
    public void open(int now) {
        horizons.open(now);
    }

    @Override
    public void observe(int interval, double price) {
        tournament.observe(interval, price);
    }

    @Override
    public void bid(int now, int day, List<String> closing, Measurement measured) {
        new GatePlanner(desk, horizons).bid(now, day, closing, measured);
    }

    @Override
    public void decide(int now, Measurement measured, boolean asked) {
        if (desk.retrades()) {
            waitingSteps = Math.max(0, waitingSteps - 1);
            boolean requested = triggers.takeRequest() || asked;
            List<String> reasons = reasonsToPlan(now, measured, requested);
            boolean planned = waitingSteps == 0 && !reasons.isEmpty() && replan(now, measured, reasons, requested);
            if (planned) {
                waitingSteps = desk.timing.waitSteps();
            } else if (waitingSteps > 0 && requested) {
                triggers.holdRequest();
            }
            recovery.changePlan(now, measured);
            desk.freeze(now);
            finish(now, measured, planned);
        }
    }

    /** Makes what the pair is about to commit to deliverable, and lets the candidates of {@code auto} plan if the pair did. */
    void finish(int now, Measurement measured, boolean planned) {
        projection.keepLimits(now, measured);
        desk.cutToTheSite(now, measured);
        tournament.review(now, planned, measured.meter(), horizons.betweenGates());
    }

    /** The horizon and the correction in force. */
    Setting setting() {
        return tournament.leader().within(horizons.betweenGates());
    }

    /** Empty if the plan in force stands. */
    private List<String> reasonsToPlan(int now, Measurement measured, boolean asked) {
        PlanInForce plan = desk.plan();
        if (isDue(now, measured) || asked) {
            return plan.exists() ? triggers.reasons(desk.firstPlanned(now) >= plan.end(), asked) : FIRST;
        }
        return desk.timing.missedSteps() == 0
                        && desk.planner.raisesThePeak(plan.stepOf(now).orElse(0), measured)
                ? PEAK
                : List.of();
    }

    /** Whether a new plan is due. Call it once as each interval opens, since the triggers hold what they see. */
    boolean isDue(int now, Measurement measured) {
        PlanInForce plan = desk.plan();
        double levelMwh = measured.levelMwh();
        boolean availabilityChanged = measured.availability() != availability;
        availability = measured.availability();
        if (!plan.exists()) {
            return true;
        }
        Situation situation = new Situation(
                now,
                desk.timeline,
                expectations.market(),
                expectations.hasNews(),
                plan,
                triggers.lastSolve(),
                new Situation.Meters(
                        levelMwh,
                        levelMwh / desk.pair.battery().storage().capacityMwh(),
                        desk.driftMwh(levelMwh),
                        availability,
                        availabilityChanged),
                measured.meter());
        return triggers.callsForASolve(situation) || desk.firstPlanned(now) >= plan.end();
    }

    /** Returns false if no forecast reaches the first interval that the plan could change. */
    private boolean replan(int now, Measurement measured, List<String> reasons, boolean asked) {
        long startNanos = desk.shard.stopwatch().getAsLong();
        int open = desk.firstPlanned(now);
        double[] standingMwh = projection.standingMwh(now, open, measured);
        Optional<Planner.Proposal> proposed = desk.planner.propose(
                now,
                open,
                setting(),
                projection.after(standingMwh, now, measured),
                desk.book,
                sharedStep(now, open, measured));
        if (proposed.isEmpty()) {
            return false;
        }
        Planner.Proposal proposal = proposed.get();
        boolean kept = !asked && open < desk.plan().end() && isGoodEnough(open, proposal);
        adopt(now, standingMwh, kept ? desk.plan().from(open) : committable(proposal), proposal, measured);
        desk.tell(now, describe(now, reasons, proposal.solution(), !kept, startNanos, null), open, proposal);
        return true;
    }

    private SharedStep sharedStep(int now, int open, Measurement measured) {
        double oldShare = desk.timing.oldShare();
        return oldShare == 0
                ? SharedStep.NONE
                : new SharedStep(oldShare, projection.standingMwh(now, open + 1, measured)[open - now]);
    }

    /** A solution counts only on what the battery can deliver. But the old plan commits to its part of a shared interval even in an outage. */
    private static double[] committable(Planner.Proposal proposal) {
        double[] steps = proposal.solution().netExportMwh();
        double firstMwh = proposal.window()
                .firstStep()
                .nearestMwh(steps[0], proposal.window().storage());
        if (firstMwh != steps[0]) {
            steps = steps.clone();
            steps[0] = firstMwh;
        }
        return steps;
    }

    /** Whether the plan in force is still feasible, and the proposal promises less than {@code min_gain} over it. */
    private boolean isGoodEnough(int open, Planner.Proposal proposal) {
        if (strategy.minGain() == 0) {
            return false;
        }
        Window window = proposal.window();
        double[] rest = desk.intended(open, window.steps());
        return window.objective(proposal.solution().netExportMwh()) - window.objective(rest) < strategy.minGain()
                && window.admits(rest);
    }

    void adopt(int now, double[] standingMwh, double[] openSteps, Planner.Proposal proposal, Measurement measured) {
        if (triggers.held() != 0 || strategy.bids() || !desk.plan().exists()) {
            horizons.planWasDue();
        }
        desk.adopt(now, standingMwh, openSteps, proposal.forecast(), measured.levelMwh());
        triggers.solved(now);
    }

    /** A solve as it is published, with the plan that is now in force. */
    Plan describe(
            int now,
            List<String> reasons,
            Solution solution,
            boolean adopted,
            long startNanos,
            @Nullable BidCurve curve) {
        return new Plan(
                desk.number,
                desk.pair.battery().name(),
                strategy.name(),
                reasons,
                solution.solver(),
                solution.proven(),
                setting().horizon(),
                setting().correction(),
                adopted,
                desk.plan().from(now),
                desk.shard.stopwatch().getAsLong() - startNanos,
                0,
                curve,
                strategy.latency(),
                horizons.untrained());
    }
}
