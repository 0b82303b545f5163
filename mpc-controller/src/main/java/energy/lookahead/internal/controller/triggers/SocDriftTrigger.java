package energy.lookahead.internal.controller.triggers;

/** {@code soc_drift_mwh}: the measured level is off the plan. */
record SocDriftTrigger(double thresholdMwh) implements Trigger {
    @Override
    public boolean fires(Situation situation) {
        return Math.abs(situation.battery().driftMwh()) > thresholdMwh;
    }
}
