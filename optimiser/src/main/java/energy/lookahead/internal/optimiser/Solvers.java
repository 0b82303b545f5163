package energy.lookahead.internal.optimiser;

import energy.lookahead.internal.core.strategies.Strategy;
import energy.lookahead.internal.optimiser.dp.DpSolver;
import energy.lookahead.internal.optimiser.milp.MilpSolver;
import energy.lookahead.internal.optimiser.model.Window;
import java.util.function.Function;

/** Hands each window to the solver that its strategy asks for. Safe for several threads. */
public final class Solvers {
    /** A plan, and the name of the solver that made it. */
    public record Solution(double[] netExportMwh, String solver) {}

    private static final int MOST_DP_BYTES = 32 << 20;

    private static final ThreadLocal<DpSolver> DP = ThreadLocal.withInitial(() -> new DpSolver(MOST_DP_BYTES));
    private final Function<Window, double[]> milp;

    public Solvers() {
        this(MilpSolver::solve);
    }

    public Solvers(Function<Window, double[]> milp) {
        this.milp = milp;
    }

    public Solution solve(Window window, Strategy.SolverChoice choice) {
        if (choice != Strategy.SolverChoice.MILP) {
            double[] plan = DP.get().solve(window);
            // The best plan without the cycle limit is also the best with it, if it happens to keep it.
            if (window.cycles() == null || window.admits(plan)) {
                return new Solution(plan, "dp");
            }
        }
        return new Solution(milp.apply(window), "milp");
    }
}
