package energy.lookahead.internal.controller;

/** A reason to plan again. It keeps no state: all that it needs is in the situation, which survives a crash. */
interface Trigger {
    /** Called once as each interval opens, from the first plan on. */
    boolean fires(Situation situation);
}
