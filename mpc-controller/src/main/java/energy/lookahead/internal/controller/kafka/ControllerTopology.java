package energy.lookahead.internal.controller.kafka;

import energy.lookahead.internal.optimiser.Solvers;
import energy.lookahead.internal.optimiser.milp.MilpSolver;
import energy.lookahead.internal.optimiser.window.Solution;
import energy.lookahead.internal.optimiser.window.Window;
import energy.lookahead.internal.streaming.cluster.Service;
import energy.lookahead.internal.streaming.service.Activity;
import energy.lookahead.internal.streaming.service.ShardTopology;
import java.util.function.Function;

/** Reads {@code market-events}; writes {@code plans} and {@code actions}. */
public final class ControllerTopology {
    private ControllerTopology() {}

    public static ShardTopology create() {
        return create(MilpSolver::solve);
    }

    public static ShardTopology create(Function<Window, Solution> milp) {
        Activity activity = new Activity();
        Solvers solvers = new Solvers(new SolveMemory(milp));
        return new ShardTopology(
                Service.CONTROLLER,
                (key, store, head) -> new StoredController(store, head, solvers, activity),
                activity);
    }
}
