package energy.lookahead.internal.optimiser.general;

import static java.util.Objects.requireNonNull;

import energy.lookahead.internal.optimiser.dp.StageDp;
import energy.lookahead.internal.optimiser.model.Effort;
import energy.lookahead.internal.optimiser.model.Outcome;
import energy.lookahead.internal.optimiser.model.Stages;
import org.jspecify.annotations.Nullable;

/**
 * Solves {@link Stages} under every constraint. Without kinks the problem is a minimum-cost flow. With them the flow is
 * a relaxation, which mostly turns out to be a plan; where it does not, a {@link BranchAndPrice} goes on from it. An instance
 * reuses its buffers, so it serves one thread.
 */
public final class StageSolver {
    /** What a search may spend for each step: about what OR-Tools would take on a hard window. */
    public static final long EFFORT_A_STEP = 50_000;

    /** What the search of a few days may spend in any case, if it is given that much. A search that needs more hardly ever ends. */
    private static final long LONGEST_SEARCH = 1L << 26;

    private static final int MOST_DAYS_AT_ONCE = 4;

    final StageDp dp;

    public StageSolver(int mostBytes) {
        dp = new StageDp(mostBytes);
    }

    /**
     * Null if no plan is feasible. When the effort runs out, the outcome has a gap.
     *
     * @param unrationed the best plan without the budgets, if it is at hand; it only saves time
     */
    public @Nullable Outcome solve(Stages stages, double @Nullable [] unrationed, Effort effort) {
        if (!stages.hasBudgets()) {
            double[] plan = dp.solve(stages, effort);
            return plan != null ? new Outcome(plan, 0) : effort.isSpent() ? roughly(stages, effort) : null;
        }
        boolean kinks = stages.hasKinks();
        BudgetedFlow relaxed = relax(stages, kinks ? null : unrationed, effort);
        if (relaxed == null) {
            return null;
        } else if (relaxed.isBest() && !kinks) {
            return new Outcome(relaxed.flow.plan(), 0);
        }
        Outcome found = stages.days() > MOST_DAYS_AT_ONCE && relaxed.isBest()
                ? Stretches.from(relaxed, this, effort)
                : BranchAndPrice.from(
                        relaxed, this, effort.part(Math.max(LONGEST_SEARCH, EFFORT_A_STEP * stages.steps())));
        return found.proven() ? found : tightened(found, stages, relaxed.dayPrices, effort);
    }

    /** As if it had no budgets, on the envelope of its costs, which is quick whatever the kinks. Null if no plan is feasible. */
    public @Nullable Outcome roughly(Stages stages, Effort effort) {
        Stages envelope = StageVariants.envelope(stages);
        double[] plan = dp.solve(envelope, effort);
        return plan == null ? null : Outcome.of(plan, envelope.value(plan) - stages.value(plan), stages.tolerance());
    }

    /** Any prices on the budgets give a bound. */
    private Outcome tightened(Outcome found, Stages stages, double[] dayPrices, Effort effort) {
        Outcome priced = requireNonNull(roughly(StageVariants.priced(stages, dayPrices), effort));
        double bound = stages.value(priced.plan())
                + priced.gap()
                + BranchAndPrice.unusedWorth(stages, stages.drawnMwh(priced.plan()), dayPrices);
        return Outcome.of(found.plan(), Math.min(found.gap(), bound - stages.value(found.plan())), stages.tolerance());
    }

    @Nullable
    Outcome solveShort(Stages stages, Effort effort) {
        Effort part = effort.part(EFFORT_A_STEP * stages.steps());
        BudgetedFlow relaxed = relax(stages, null, part);
        return relaxed == null || !relaxed.isBest() ? null : BranchAndPrice.from(relaxed, this, part);
    }

    /** The best flow, or null if none is feasible. */
    @Nullable
    BudgetedFlow relax(Stages stages, double @Nullable [] unrationed, Effort effort) {
        double[] plan = unrationed != null ? unrationed : dp.solve(StageVariants.cheapestFirst(stages), effort);
        if (plan == null) {
            return null;
        }
        BudgetedFlow budgeted = new BudgetedFlow(new Flow(stages, plan), effort);
        return budgeted.run() ? budgeted : null;
    }
}
