package energy.lookahead.internal.controller.triggers;

/** {@code forecast}: a new forecast has arrived. */
record ForecastTrigger() implements Trigger {
    @Override
    public boolean fires(Situation situation) {
        return situation.news();
    }
}
