package energy.lookahead.internal.core;

/** One battery under one strategy: the thing that has a ledger. */
public record Pair(Battery battery, Strategy strategy) {}
