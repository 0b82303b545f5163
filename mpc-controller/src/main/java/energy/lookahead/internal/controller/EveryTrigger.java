package energy.lookahead.internal.controller;

/** {@code every}: another period of simulated time, counted from the run's start, has passed. */
record EveryTrigger(long periodSeconds, long intervalSeconds) implements Trigger {
    @Override
    public boolean fires(Situation situation) {
        return situation.now() * intervalSeconds % periodSeconds < intervalSeconds;
    }
}
