package energy.lookahead.internal.optimiser;

import static java.util.Objects.requireNonNull;

import energy.lookahead.internal.optimiser.general.PeakSearch;
import energy.lookahead.internal.optimiser.general.StageSolver;
import energy.lookahead.internal.optimiser.milp.MilpSolver;
import energy.lookahead.internal.optimiser.model.Effort;
import energy.lookahead.internal.optimiser.model.Outcome;
import energy.lookahead.internal.optimiser.window.Layout;
import energy.lookahead.internal.optimiser.window.Peaks;
import energy.lookahead.internal.optimiser.window.Solution;
import energy.lookahead.internal.optimiser.window.Window;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Solves a window with no offers by the general solver. Under a peak charge, the MILP helps where the search cannot prove its plan. */
final class GeneralRoute {
    /** Beyond these, OR-Tools would take minutes: for the relaxation, and for a search. */
    private static final int MOST_RELAXED_STEPS = 120_000;

    private static final int MOST_SEARCHED_STEPS = 750;

    /** OR-Tools is so many times less exact than the dynamic program. */
    private static final double MILP_TOLERANCE = 1e3;

    private final Layout layout;
    private final Peaks peaks;
    private final StageSolver dp;
    private final Routes routes;
    private final Supplier<Effort> effort;
    private final Supplier<Effort> peakEffort;
    private String solver = Solution.DP;

    /** {@code effort} gives the effort of each solve of the stages, and {@code peakEffort} that of the search for the peaks where some step is not convex. */
    GeneralRoute(Window window, StageSolver dp, Routes routes, Supplier<Effort> effort, Supplier<Effort> peakEffort) {
        this.routes = routes;
        this.peakEffort = peakEffort;
        this.dp = dp;
        this.effort = effort;
        layout = new Layout(window);
        peaks = new Peaks(layout);
    }

    /**
     * Returns no solution only where rounding leaves the stages infeasible.
     *
     * @param unlimited the best plan without the cycle limit, if it is at hand; it only saves time
     */
    Optional<Solution> solve(double @Nullable [] unlimited) {
        Window window = layout.window();
        // Bounds that are out of reach are approached more slowly under a cycle limit, so then the plan is no start.
        boolean sameBounds = window.initialMwh() <= window.storage().maxMwh()
                && layout.stages().ceilingsMwh()[layout.products() - 1]
                        == window.end().highestMwh();
        double[] start = unlimited != null && sameBounds ? layout.movesMwh(unlimited) : null;
        return Optional.ofNullable(dp.solve(layout.stages(), start, effort.get()))
                .map(free -> solution(peaks.months() == 0 ? free : underPeakCharge(free)));
    }

    /** Solves the convex envelope of the costs, which is quick whatever the prices. The window must have no cycle limit. */
    Solution roughly() {
        return solution(requireNonNull(dp.roughly(layout.stages(), effort.get())));
    }

    private Solution solution(Outcome outcome) {
        return new Solution(layout.netExportMwh(outcome.plan()), outcome.gap(), solver);
    }

    private Outcome underPeakCharge(Outcome free) {
        // Over convex steps the full search mostly proves the peaks, and the MILP could break a tie in another way.
        Outcome best = PeakSearch.from(free, peaks, dp, (layout.stages().hasKinks() ? peakEffort : effort).get());
        if (!best.proven() && layout.stages().steps() <= MOST_RELAXED_STEPS) {
            best = improved(best, true);
        }
        return !best.proven() && layout.stages().steps() <= MOST_SEARCHED_STEPS ? improved(best, false) : best;
    }

    /** The MILP chooses the peaks, and the dynamic program the plan under them, so that ties break as they do elsewhere. */
    private Outcome improved(Outcome known, boolean relaxed) {
        Solvers.requireStillWanted();
        solver = Solution.MILP;
        MilpSolver.Bounded solved = relaxed || routes != Routes.RELEASE_3
                ? MilpSolver.bounded(layout, relaxed)
                : MilpSolver.searched(layout);
        Outcome fitted = dp.solve(peaks.capped(peaks.under(solved.movesMwh())), null, effort.get());
        double[] found = fitted != null && fitted.proven() ? fitted.plan() : solved.movesMwh();
        double knownValue = peaks.value(known.plan());
        double foundValue = peaks.value(found);
        return Outcome.of(
                foundValue >= knownValue ? found : known.plan(),
                Math.min(solved.bound(), knownValue + known.gap()) - Math.max(foundValue, knownValue),
                MILP_TOLERANCE * peaks.tolerance());
    }
}
