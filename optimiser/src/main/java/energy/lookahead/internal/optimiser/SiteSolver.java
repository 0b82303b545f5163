package energy.lookahead.internal.optimiser;

import static java.util.Objects.requireNonNull;

import energy.lookahead.internal.core.strategies.Strategy;
import energy.lookahead.internal.core.text.BadInputException;
import energy.lookahead.internal.optimiser.general.PeakSearch;
import energy.lookahead.internal.optimiser.general.StageSolver;
import energy.lookahead.internal.optimiser.milp.SiteModel;
import energy.lookahead.internal.optimiser.model.Effort;
import energy.lookahead.internal.optimiser.model.Outcome;
import energy.lookahead.internal.optimiser.model.Stages;
import energy.lookahead.internal.optimiser.window.Peaks;
import energy.lookahead.internal.optimiser.window.SiteStages;
import energy.lookahead.internal.optimiser.window.SiteWindow;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;

/** Solves one {@link SiteWindow}: by the dynamic program, and by OR-Tools where that cannot prove its plan. */
final class SiteSolver {
    /** Beyond these, OR-Tools would take minutes: for the relaxation, and for a search. */
    private static final int MOST_RELAXED_STEPS = 120_000;

    private static final int MOST_SEARCHED_STEPS = 750;

    /** OR-Tools is so many times less exact than the dynamic program. */
    private static final double MILP_TOLERANCE = 1e3;

    private final SiteWindow problem;
    private final Stages stages;
    private final Peaks peaks;
    private final StageSolver dp;
    private final Supplier<Effort> effort;
    private String solver = "dp";

    /** {@code effort} gives that of each part of the work. */
    SiteSolver(SiteWindow problem, StageSolver dp, Supplier<Effort> effort) {
        this.problem = problem;
        this.dp = dp;
        this.effort = effort;
        stages = SiteStages.of(problem);
        peaks = new Peaks(problem);
    }

    /** For a controller, which needs the plan alone. */
    Solvers.Solution plan(Strategy.SolverChoice choice) {
        Outcome outcome = choice == Strategy.SolverChoice.MILP ? null : best();
        if (outcome == null || (!outcome.proven() && solver.equals("dp"))) {
            if (problem.steps() > Strategy.SolverChoice.MOST_MILP_STEPS) {
                throw new BadInputException(
                        "a site's window is too hard for dp, and too long for the MILP; shorten the horizon, or use a coarser resolution");
            }
            outcome = new Outcome(byMilp(!stages.hasKinks()).movesMwh(), 0);
        }
        return new Solvers.Solution(problem.netExportMwh(outcome.plan()), solver);
    }

    /** A solution of the stages, for a window of any length. */
    Outcome best() {
        Outcome free = requireNonNull(dp.solve(stages, null, effort.get()), "a window's corridor is always feasible");
        if (!problem.site().hasPeakCharge()) {
            return free;
        }
        Outcome best = PeakSearch.from(free, stages, peaks, dp, effort.get(), tolerance());
        if (!best.proven() && stages.steps() <= MOST_RELAXED_STEPS) {
            best = improved(best, true);
        }
        return !best.proven() && stages.steps() <= MOST_SEARCHED_STEPS ? improved(best, false) : best;
    }

    private double tolerance() {
        return stages.tolerance() + peaks.pricePerMwh() * stages.roundingMwh();
    }

    /** OR-Tools chooses the peaks, and the dynamic program the plan under them, so that ties break as they do elsewhere. */
    private Outcome improved(Outcome known, boolean relaxed) {
        SiteModel.Solved solved = byMilp(relaxed);
        Outcome fitted = dp.solve(peaks.capped(stages, peaks.under(solved.movesMwh())), null, effort.get());
        double[] found = fitted != null && fitted.proven() ? fitted.plan() : solved.movesMwh();
        double knownValue = peaks.value(stages, known.plan());
        double foundValue = peaks.value(stages, found);
        return Outcome.of(
                foundValue >= knownValue ? found : known.plan(),
                Math.min(solved.bound(), knownValue + known.gap()) - Math.max(foundValue, knownValue),
                MILP_TOLERANCE * tolerance());
    }

    private SiteModel.Solved byMilp(boolean relaxed) {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("the solve is no longer wanted");
        }
        solver = "milp";
        return SiteModel.solve(stages, peaks, relaxed);
    }
}
