package energy.lookahead.internal.core;

/** What the controller intends. */
public sealed interface PlanEvent permits IntervalPlans, RunEnded, RunFailed {}
