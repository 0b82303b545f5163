package energy.lookahead.internal.controller.sources;

import energy.lookahead.internal.controller.planning.PlanInForce;
import energy.lookahead.internal.controller.trading.Desk;
import energy.lookahead.internal.optimiser.model.Measurement;

/** Does what an inverter does by itself, one interval at a time. */
record SelfConsumptionSource(Desk desk) implements DecisionSource {
    @Override
    public void decide(int now, Measurement measured, boolean asked) {
        desk.follow(new PlanInForce(now, new double[] {desk.planner.selfConsumptionMwh(now, measured)}));
    }
}
