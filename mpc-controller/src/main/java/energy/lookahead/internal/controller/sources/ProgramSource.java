package energy.lookahead.internal.controller.sources;

import energy.lookahead.internal.controller.planning.PlanInForce;
import energy.lookahead.internal.controller.trading.Desk;
import energy.lookahead.internal.core.events.PriceHistory;
import energy.lookahead.internal.core.markets.Intraday;
import energy.lookahead.internal.core.strategies.Reply;
import energy.lookahead.internal.optimiser.model.Measurement;
import java.util.List;
import java.util.OptionalDouble;

/** Lets a program overrule another source, or ask it for a new plan, as each interval opens. */
final class ProgramSource implements DecisionSource {
    private final Desk desk;
    private final DecisionSource proposer;

    /** It is read only after the decision that set it, and so needs no storing. */
    private OptionalDouble proposedMwh = OptionalDouble.empty();

    ProgramSource(Desk desk, DecisionSource proposer) {
        this.desk = desk;
        this.proposer = proposer;
    }

    @Override
    public void decide(int now, Measurement measured, Reply reply) {
        decide(now, measured, reply.plansNow());
        if (reply.mw().isPresent() && desk.retrades() && now + desk.leadSteps < desk.timeline.intervals()) {
            overrule(now, reply.mw().getAsDouble() * desk.timeline.intervalHours());
        }
    }

    @Override
    public void decide(int now, Measurement measured, boolean asked) {
        proposer.decide(now, measured, asked);
        OptionalDouble intendedMwh = desk.intendedAt(now + desk.leadSteps);
        proposedMwh = intendedMwh.isPresent() ? intendedMwh : desk.unplannedMwh(now, measured);
    }

    /** The rest of the plan relied on its own step, so it is dropped, and the next interval plans afresh. */
    private void overrule(int now, double netExportMwh) {
        boolean bids = desk.pair.strategy().bids();
        if (!bids && desk.isSameStep(OptionalDouble.of(netExportMwh), proposedMwh)) {
            return;
        }
        double[] steps = {netExportMwh};
        if (desk.leadSteps > 0 || bids || desk.book.find(Intraday.KEY, now).isPresent()) {
            desk.place(Intraday.KEY, now + desk.leadSteps, netExportMwh);
            steps = desk.positions(now, desk.leadSteps + 1);
        }
        desk.follow(new PlanInForce(now, steps));
        desk.shard.witness().overruled(now + desk.leadSteps);
    }

    @Override
    public double proposedMwh() {
        return proposedMwh.orElse(0);
    }

    @Override
    public State state() {
        return proposer.state();
    }

    @Override
    public void learnFrom(PriceHistory history) {
        proposer.learnFrom(history);
    }

    @Override
    public void startDay() {
        proposer.startDay();
    }

    @Override
    public void open(int now) {
        proposer.open(now);
    }

    @Override
    public void bid(int now, int day, List<String> closing, Measurement measured) {
        proposer.bid(now, day, closing, measured);
    }

    @Override
    public void committed(int now, OptionalDouble netExportMwh) {
        proposer.committed(now, netExportMwh);
    }

    @Override
    public void observe(int interval, double price) {
        proposer.observe(interval, price);
    }
}
