package energy.lookahead.internal.core.events;

import energy.lookahead.internal.core.strategies.Strategy;
import java.time.Instant;
import java.util.List;

/**
 * New settings for the running strategy of the same name, from the interval that opens next.
 *
 * @param changes what the user changed, each as {@code KEY=VALUE}
 * @param requested the real time at which the user asked
 */
public record StrategyAmended(Strategy strategy, List<String> changes, Instant requested) implements MarketEvent {}
