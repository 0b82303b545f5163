package energy.lookahead.internal.optimiser;

import energy.lookahead.internal.core.strategies.Strategy;
import energy.lookahead.internal.core.text.BadInputException;
import energy.lookahead.internal.optimiser.dp.DpSolver;
import energy.lookahead.internal.optimiser.general.StageSolver;
import energy.lookahead.internal.optimiser.milp.MilpSolver;
import energy.lookahead.internal.optimiser.model.Effort;
import energy.lookahead.internal.optimiser.sizes.SizeSearch;
import energy.lookahead.internal.optimiser.window.Layout;
import energy.lookahead.internal.optimiser.window.Peaks;
import energy.lookahead.internal.optimiser.window.SharedStep;
import energy.lookahead.internal.optimiser.window.Solution;
import energy.lookahead.internal.optimiser.window.Window;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Solves any window by the quickest route that its shape allows: the two-price pass, then the general solver, then the MILP.
 * An instance is safe for several threads.
 */
public final class Solvers {
    private static final int MOST_DP_BYTES = 32 << 20;
    private static final ThreadLocal<DpSolver> DP = ThreadLocal.withInitial(() -> new DpSolver(MOST_DP_BYTES));
    private static final ThreadLocal<StageSolver> STAGES =
            ThreadLocal.withInitial(() -> new StageSolver(MOST_DP_BYTES));

    /** What a short search on a site may spend for each step, and the number of steps that a shorter window is counted as. */
    private static final long SITE_EFFORT_A_STEP = 700;

    private static final int FEWEST_SITE_STEPS = 100;

    private final Function<Window, Solution> milp;
    private final Routes routes;

    /** What the general solver may spend on each step of a two-price window whose cycle limit binds. */
    private final long cycleEffortAStep;

    public Solvers() {
        this(MilpSolver::solve);
    }

    /** {@code milp} solves the windows that go to OR-Tools. */
    public Solvers(Function<Window, Solution> milp) {
        this(milp, StageSolver.EFFORT_A_STEP);
    }

    Solvers(Function<Window, Solution> milp, long cycleEffortAStep) {
        this(milp, Routes.RELEASE_3, cycleEffortAStep);
    }

    private Solvers(Function<Window, Solution> milp, Routes routes, long cycleEffortAStep) {
        this.milp = milp;
        this.routes = routes;
        this.cycleEffortAStep = cycleEffortAStep;
    }

    public Solvers by(Routes other) {
        return new Solvers(milp, other, other == Routes.RELEASE_1 ? 0 : cycleEffortAStep);
    }

    /** Solves a controller's window. OR-Tools takes what the strategy gives it, and what the quicker routes do not solve. */
    public Solution solve(Window window, Strategy.SolverChoice choice) {
        Optional<Solution> quick = Optional.empty();
        if (choice != Strategy.SolverChoice.MILP && window.offers().isEmpty()) {
            quick = byDp(window);
        } else if (choice != Strategy.SolverChoice.MILP && routes == Routes.RELEASE_3) {
            requireStillWanted();
            quick = MilpSolver.bySimplex(window);
        }
        return quick.orElseGet(() -> byOrTools(window));
    }

    private Optional<Solution> byDp(Window window) {
        double[] unlimited = byTwoPrices(window);
        // The best plan without the cycle limit is also the best with it, if it happens to keep it.
        if (unlimited != null && window.keepsCycleLimit(unlimited)) {
            return Optional.of(new Solution(unlimited, 0, Solution.DP));
        }
        long full = (unlimited != null ? cycleEffortAStep : StageSolver.EFFORT_A_STEP) * window.steps();
        if (full == 0) {
            return Optional.empty();
        }
        // On a site a proof can take a thousand times as long as finding the plan, and OR-Tools is no quicker at it.
        boolean searchesShortly = routes == Routes.RELEASE_3 && !window.hasEmptyMeter();
        long search = searchesShortly ? SITE_EFFORT_A_STEP * Math.max(FEWEST_SITE_STEPS, window.steps()) : full;
        boolean limited = window.cycles() != null;
        return new GeneralRoute(
                        window,
                        STAGES.get(),
                        routes,
                        () -> new Effort(limited ? search : full),
                        () -> new Effort(search))
                .solve(unlimited)
                .filter(found ->
                        found.proven() || found.solver().equals(Solution.MILP) || (searchesShortly && limited));
    }

    /** The best plan without the cycle limit, or null if the two-price pass does not find it. That pass ignores a shared first step, so its plan counts only if the step is within reach. */
    private static double @Nullable [] byTwoPrices(Window window) {
        Window whole = window.sharing(SharedStep.NONE);
        double[] plan = whole.hasTwoPrices() ? DP.get().solve(whole) : null;
        return plan != null && window.firstStep().nearestMwh(plan[0], window.storage()) == plan[0] ? plan : null;
    }

    private Solution byOrTools(Window window) {
        int products = window.productEnds().length;
        if (products > Strategy.SolverChoice.MOST_MILP_STEPS) {
            throw new BadInputException(
                    "a window of " + products
                            + " intervals needs the MILP, and is too long for the MILP; shorten the horizon, or use a coarser resolution");
        }
        requireStillWanted();
        return milp.apply(window);
    }

    static void requireStillWanted() {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("the solve is no longer wanted");
        }
    }

    /**
     * Returns the best solution that this effort finds, by the same routes, for a window of any length and in little
     * memory. A window with offers must be bound to nothing.
     */
    public static Solution within(Window window, Effort effort) {
        if (!window.offers().isEmpty()) {
            return withOffers(window, effort);
        }
        boolean limited = window.cycles() != null;
        double[] unlimited = window.hasTwoPrices()
                ? new DpSolver(2 * MOST_DP_BYTES).solve(window, limited ? effort.part(effort.left() / 4) : effort)
                : null;
        if (unlimited != null && window.keepsCycleLimit(unlimited)) {
            return new Solution(unlimited, 0, Solution.DP);
        }
        // A site may need further passes, so each gets half of what is left.
        Supplier<Effort> part = () -> window.hasEmptyMeter() ? effort : effort.part(effort.left() / 2);
        GeneralRoute general =
                new GeneralRoute(window, new StageSolver(2 * MOST_DP_BYTES), Routes.RELEASE_3, part, part);
        return window.hasTwoPrices() && !limited
                ? general.roughly()
                : general.solve(unlimited).orElseThrow();
    }

    private static Solution withOffers(Window window, Effort effort) {
        if (window.peakPricePerMwh() > 0) {
            return withOffersAndPeaks(window, effort);
        }
        Layout layout = new Layout(window);
        double[] soldMw = SizeSearch.best(layout, effort.part(effort.left() / 4 * 3));
        if (soldMw == null) {
            return MilpSolver.inParts(layout, effort);
        }
        Solution energy = within(window.afterSelling(soldMw), effort);
        return new Solution(energy.netExportMwh(), soldMw, energy.gap(), energy.solver());
    }

    /**
     * A month's peak joins all of its days, so the window cannot be solved in parts. The reserves are chosen as if there were no
     * peak charge, which bounds what any solution earns, and then the energy is planned under the charge.
     */
    private static Solution withOffersAndPeaks(Window window, Effort effort) {
        Window uncharged = window.withPeakAtMost(Double.POSITIVE_INFINITY);
        Solution free = withOffers(uncharged, effort.part(effort.left() / 2));
        Window left = window.afterSelling(free.soldMw());
        double[] plan = within(left, effort).netExportMwh();
        Peaks peaks = new Peaks(new Layout(window));
        double bound = uncharged.afterSelling(free.soldMw()).objective(free.netExportMwh())
                + free.gap()
                - peaks.costAt(peaks.lowestMwh());
        double gap = bound - left.objective(plan);
        return new Solution(plan, free.soldMw(), gap > peaks.tolerance() ? gap : 0, Solution.MILP);
    }
}
