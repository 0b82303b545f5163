package energy.lookahead.internal.controller.trading;

import energy.lookahead.internal.controller.bidding.Bidder;
import energy.lookahead.internal.core.decisions.Decision;
import energy.lookahead.internal.core.markets.BidCurve;
import energy.lookahead.internal.core.markets.Reserve;
import energy.lookahead.internal.optimiser.model.BatteryModel;
import energy.lookahead.internal.optimiser.model.Measurement;
import energy.lookahead.internal.optimiser.window.Opening;

/**
 * Trades back the level that activation has moved, in each interval as its intraday gate closes. It acts where a reserve has a buffer: what
 * plans keep free beyond what settlement requires. The trade may use the buffer's power, and needs no new plan.
 */
public final class LevelRecovery {
    private final Desk desk;

    private final boolean buffered;

    public LevelRecovery(Desk desk) {
        this.desk = desk;
        buffered = desk.shard.settings().markets().reserves().stream().anyMatch(Reserve::hasBuffer);
    }

    /** Adds the level's gap from the plan to the step whose gate closes. Call it before that step is frozen. */
    public void changePlan(int now, Measurement measured) {
        int closing = now + desk.leadSteps;
        if (!buffered || now == 0 || closing >= desk.plan().end()) {
            return;
        }
        BatteryModel model = desk.planner.windows().rated();
        double stepMwh = desk.plan().stepOf(closing).orElseThrow();
        // The drift is net of the trades that are under way.
        double driftMwh = desk.driftMwh(measured.levelMwh());
        double noiseMwh = desk.pair.battery().storage().toleranceMwh();
        double wantedMwh = Math.abs(driftMwh) <= noiseMwh
                ? stepMwh
                : model.netExportMwh(model.storedMwh(stepMwh) - driftMwh, noiseMwh);
        desk.changeStep(
                closing,
                desk.planner.nearestSafeMwh(desk.book, closing, new Projection(desk).opening(now, measured), wantedMwh),
                Decision.Change.LEVEL_RECOVERY);
    }

    /**
     * Returns the curve to offer for the interval whose gate closes. A curve is drawn from the measured level, but within the ordinary power.
     * Where that is too little to bring the level back, the curve gives way to one quantity at any price.
     */
    public Bidder.Bid changeBid(int now, Opening opening, Bidder.Bid bid) {
        double safeMwh = buffered
                ? desk.planner.nearestSafeMwh(desk.book, now + desk.leadSteps, opening, bid.expectedMwh())
                : bid.expectedMwh();
        if (safeMwh == bid.expectedMwh()) {
            return bid;
        }
        desk.shard.witness().changed(now + desk.leadSteps, Decision.Change.LEVEL_RECOVERY);
        return new Bidder.Bid(new BidCurve(new double[0], new double[] {safeMwh}), safeMwh, bid.proposal());
    }
}
