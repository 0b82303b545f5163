package energy.lookahead.internal.controller.trading;

import energy.lookahead.internal.controller.expectations.Expectations;
import energy.lookahead.internal.core.ledger.Position;
import energy.lookahead.internal.core.runs.RunSettings;
import energy.lookahead.internal.core.strategies.Plan;
import energy.lookahead.internal.optimiser.Solvers;
import java.util.function.Consumer;
import java.util.function.LongSupplier;

/**
 * What all the pairs of a shard share.
 *
 * @param stopwatch gives nanoseconds, which only label a plan with its solve time
 * @param plans takes each plan as it is made
 * @param positions takes each position as it is placed
 */
public record ShardContext(
        RunSettings settings,
        Expectations expectations,
        Solvers solvers,
        LongSupplier stopwatch,
        Consumer<Plan> plans,
        Consumer<Position> positions,
        Witness witness) {}
