package energy.lookahead.internal.optimiser;

import static java.util.Objects.requireNonNull;

import energy.lookahead.internal.core.strategies.Strategy;
import energy.lookahead.internal.core.text.BadInputException;
import energy.lookahead.internal.optimiser.dp.DpSolver;
import energy.lookahead.internal.optimiser.general.StageSolver;
import energy.lookahead.internal.optimiser.milp.MilpSolver;
import energy.lookahead.internal.optimiser.milp.ReserveSolver;
import energy.lookahead.internal.optimiser.model.Effort;
import energy.lookahead.internal.optimiser.model.Outcome;
import energy.lookahead.internal.optimiser.model.Stages;
import energy.lookahead.internal.optimiser.sizes.SizeSearch;
import energy.lookahead.internal.optimiser.window.Layout;
import energy.lookahead.internal.optimiser.window.SiteWindow;
import energy.lookahead.internal.optimiser.window.Trade;
import energy.lookahead.internal.optimiser.window.TradingWindow;
import energy.lookahead.internal.optimiser.window.Window;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Hands each window to the solver that its strategy asks for. Safe for several threads. */
public final class Solvers {
    /** A plan, and the name of the solver that made it. */
    public record Solution(double[] netExportMwh, String solver) {}

    private static final int MOST_DP_BYTES = 32 << 20;
    private static final ThreadLocal<DpSolver> DP = ThreadLocal.withInitial(() -> new DpSolver(MOST_DP_BYTES));
    private static final ThreadLocal<StageSolver> STAGES =
            ThreadLocal.withInitial(() -> new StageSolver(MOST_DP_BYTES));

    private final Function<Window, double[]> milp;
    private final long effortAStep;

    public Solvers() {
        this(MilpSolver::solve);
    }

    public Solvers(Function<Window, double[]> milp) {
        this(milp, StageSolver.EFFORT_A_STEP);
    }

    Solvers(Function<Window, double[]> milp, long effortAStep) {
        this.milp = milp;
        this.effortAStep = effortAStep;
    }

    /** The solvers of release 1.0, which gave every cycle limit that binds to the MILP. Where plans tie, that shows. */
    public Solvers withCycleLimitsOnMilp() {
        return new Solvers(milp, 0);
    }

    public Solution solve(Window window, Strategy.SolverChoice choice) {
        if (choice != Strategy.SolverChoice.MILP) {
            double[] plan = DP.get().solve(window);
            // The best plan without the cycle limit is also the best with it, if it happens to keep it.
            if (window.cycles() == null || window.admits(plan)) {
                return new Solution(plan, "dp");
            } else if (effortAStep > 0) {
                Outcome rationed = rationed(window, plan, STAGES.get(), new Effort(effortAStep * window.steps()));
                if (rationed.proven()) {
                    return new Solution(rationed.plan(), "dp");
                }
                if (window.steps() > Strategy.SolverChoice.MOST_MILP_STEPS) {
                    throw new BadInputException(
                            "a window with a cycle limit is too hard for dp, and too long for the MILP; shorten the horizon, or use a coarser resolution");
                }
            }
        }
        return new Solution(milp.apply(window), "milp");
    }

    public Solution solve(SiteWindow problem, Strategy.SolverChoice choice) {
        return new SiteSolver(problem, STAGES.get(), () -> new Effort(StageSolver.EFFORT_A_STEP * problem.steps()))
                .plan(choice);
    }

    /** The best plan that this effort finds, in net exports, for a window of any length. */
    public static Outcome within(SiteWindow problem, Effort effort) {
        Outcome best = new SiteSolver(problem, new StageSolver(2 * MOST_DP_BYTES), () -> effort.part(effort.left() / 2))
                .best();
        return new Outcome(problem.netExportMwh(best.plan()), best.gap());
    }

    /** With no reserve on offer, it goes where a plain window would. */
    public Trade solve(TradingWindow problem, Strategy.SolverChoice choice) {
        Layout layout = new Layout(problem);
        if (problem.offers().isEmpty() && choice != Strategy.SolverChoice.MILP) {
            Outcome outcome = STAGES.get()
                    .solve(
                            layout.stages(),
                            null,
                            new Effort(
                                    StageSolver.EFFORT_A_STEP * layout.stages().steps()));
            if (outcome != null && outcome.proven()) {
                return asTrade(layout, outcome);
            }
        }
        if (layout.products() > Strategy.SolverChoice.MOST_MILP_STEPS) {
            throw new BadInputException("a window of " + layout.products()
                    + " intervals is too long for the MILP; shorten the horizon, or use a coarser resolution");
        }
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("the solve is no longer wanted");
        }
        return ReserveSolver.solve(layout);
    }

    /** The best trade that this effort finds, for a window of any length. If it has offers, it must be bound to nothing. */
    public static Trade within(TradingWindow problem, Effort effort) {
        Layout layout = new Layout(problem);
        if (problem.offers().isEmpty()) {
            return asTrade(
                    layout,
                    requireNonNull(
                            new StageSolver(2 * MOST_DP_BYTES).solve(layout.stages(), null, effort),
                            "a layout is always feasible"));
        }
        double[] soldMw = SizeSearch.best(layout, effort.part(effort.left() / 4 * 3));
        if (soldMw == null) {
            return ReserveSolver.within(layout, effort);
        }
        Trade energy = within(problem.afterSelling(soldMw), effort);
        return new Trade(energy.netExportMwh(), soldMw, energy.gap(), energy.solver());
    }

    private static Trade asTrade(Layout layout, Outcome outcome) {
        return new Trade(layout.netExportMwh(outcome.plan()), new double[0], outcome.gap(), "dp");
    }

    /**
     * The best plan that this effort finds, for a window of any length, with no MILP and so in little memory.
     * The plan is in net exports.
     */
    public static Outcome within(Window window, Effort effort) {
        StageSolver solver = new StageSolver(MOST_DP_BYTES);
        double[] plan = new DpSolver(2 * MOST_DP_BYTES)
                .solve(window, window.cycles() == null ? effort : effort.part(effort.left() / 4));
        if (plan != null && (window.cycles() == null || window.admits(plan))) {
            return new Outcome(plan, 0);
        }
        return window.cycles() == null
                ? inNetExports(window, solver.roughly(window.stages(), effort))
                : rationed(window, plan, solver, effort);
    }

    private static Outcome rationed(Window window, double @Nullable [] unrationed, StageSolver solver, Effort effort) {
        Stages stages = window.stages();
        // Bounds that are out of reach are approached more slowly under a cycle limit, so then the plan is no start.
        boolean sameBounds = window.initialMwh() <= window.storage().maxMwh()
                && stages.ceilingsMwh()[window.steps() - 1] == window.end().highestMwh();
        return inNetExports(
                window,
                solver.solve(stages, unrationed != null && sameBounds ? window.movesMwh(unrationed) : null, effort));
    }

    private static Outcome inNetExports(Window window, @Nullable Outcome outcome) {
        requireNonNull(outcome, "a window's corridor is always feasible");
        return new Outcome(window.netExportMwh(outcome.plan()), outcome.gap());
    }
}
