package energy.lookahead.internal.controller.sources;

import energy.lookahead.internal.controller.bidding.Bidder;
import energy.lookahead.internal.controller.planning.PlanInForce;
import energy.lookahead.internal.controller.planning.Planner;
import energy.lookahead.internal.controller.trading.Desk;
import energy.lookahead.internal.controller.trading.LevelRecovery;
import energy.lookahead.internal.controller.trading.Projection;
import energy.lookahead.internal.core.events.PriceHistory;
import energy.lookahead.internal.core.ledger.Position;
import energy.lookahead.internal.core.markets.Intraday;
import energy.lookahead.internal.core.strategies.Plan;
import energy.lookahead.internal.optimiser.model.Measurement;
import energy.lookahead.internal.optimiser.window.Opening;
import energy.lookahead.internal.optimiser.window.Solution;
import java.util.List;
import java.util.OptionalDouble;

/** Offers each interval of the intraday market as a curve, and otherwise plans as a {@link PlanSource} does. */
final class BidSource implements DecisionSource {
    private static final List<String> BIDS = List.of(Plan.BIDS);
    private static final Solution NO_SOLVE = new Solution(new double[0], 0, Solution.DP);

    private final Desk desk;
    private final PlanSource plans;
    private final Bidder bidder;
    private final LevelRecovery recovery;

    BidSource(Desk desk, State state) {
        this.desk = desk;
        plans = new PlanSource(desk, state);
        recovery = new LevelRecovery(desk);
        bidder = new Bidder(
                desk.pair.strategy(), desk.shard.settings(), desk.shard.expectations(), desk.planner, state.bidder());
    }

    @Override
    public State state() {
        State planning = plans.state();
        return new State(
                planning.lastSolve(),
                planning.heldTriggers(),
                planning.availability(),
                planning.tournament(),
                bidder.state(),
                planning.waitingSteps(),
                planning.predictor());
    }

    @Override
    public void learnFrom(PriceHistory history) {
        bidder.learnFrom(history);
    }

    @Override
    public void startDay() {
        plans.startDay();
        bidder.startDay();
    }

    @Override
    public void open(int now) {
        plans.open(now);
    }

    @Override
    public void observe(int interval, double price) {
        plans.observe(interval, price);
        bidder.observe(interval, price);
    }

    @Override
    public void miss(int interval, double standIn) {
        plans.miss(interval, standIn);
        bidder.miss();
    }

    @Override
    public void bid(int now, int day, List<String> closing, Measurement measured) {
        plans.bid(now, day, closing, measured);
    }

    /** Gates that are held at the run's start close together, and take quantities. */
    @Override
    public void decide(int now, Measurement measured, boolean asked) {
        if (desk.firstOpen(now) == now + desk.leadSteps) {
            plans.finish(now, measured, offer(now, measured, asked));
        } else {
            plans.decide(now, measured, asked);
        }
    }

    /** Returns whether a curve was placed. Any price may take the battery off its plan, so with no curve no old plan is followed either. */
    private boolean offer(int now, Measurement measured, boolean asked) {
        long startNanos = desk.shard.stopwatch().getAsLong();
        int closing = now + desk.leadSteps;
        OptionalDouble standingMwh = plans.isDue(now, measured) || asked
                ? OptionalDouble.empty()
                : desk.plan().stepOf(closing);
        Opening opening = new Projection(desk).opening(now, measured);
        Bidder.Bid drawn = bidder.bid(now, plans.setting(), opening, desk.book, standingMwh);
        if (drawn == null) {
            desk.follow(PlanInForce.NONE);
            return false;
        }
        Bidder.Bid bid = recovery.changeBid(now, opening, drawn);
        desk.place(new Position(
                desk.number,
                Intraday.KEY,
                desk.timeline.startOf(closing),
                new double[] {bid.expectedMwh()},
                bid.curve()));
        desk.shard.witness().offered(closing, bid.curve());
        Planner.Proposal proposal = bid.proposal();
        if (proposal == null) {
            desk.shard.plans().accept(plans.describe(now, BIDS, NO_SOLVE, false, startNanos, bid.curve()));
        } else {
            plans.adopt(
                    now,
                    desk.positions(now, desk.leadSteps),
                    proposal.solution().netExportMwh(),
                    proposal,
                    measured);
            desk.tell(
                    now,
                    plans.describe(now, BIDS, proposal.solution(), true, startNanos, bid.curve()),
                    closing,
                    proposal);
        }
        return true;
    }

    /** A curve that clears off the plan ends the plan. */
    @Override
    public void committed(int now, OptionalDouble netExportMwh) {
        if (!desk.isSameStep(netExportMwh, desk.plan().stepOf(now))) {
            desk.follow(desk.plan().endingBy(now + 1));
        }
    }
}
