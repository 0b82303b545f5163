package energy.lookahead.internal.controller.triggers;

/** {@code availability}: an outage or a derating has started or ended. */
record AvailabilityTrigger() implements Trigger {
    @Override
    public boolean fires(Situation situation) {
        return situation.battery().availabilityChanged();
    }
}
