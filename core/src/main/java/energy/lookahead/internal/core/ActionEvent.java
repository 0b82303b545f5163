package energy.lookahead.internal.core;

/** What the controller retains and the battery delivers. */
public sealed interface ActionEvent permits IntervalActions, RunEnded, RunFailed {}
