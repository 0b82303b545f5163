package energy.lookahead.internal.core.runs;

import energy.lookahead.internal.core.assets.Battery;
import energy.lookahead.internal.core.strategies.Strategy;

/** One battery under one strategy: the thing that has a ledger. */
public record Pair(Battery battery, Strategy strategy) {}
