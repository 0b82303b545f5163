package energy.lookahead.internal.optimiser.general;

import energy.lookahead.internal.optimiser.model.Effort;
import energy.lookahead.internal.optimiser.model.Outcome;
import energy.lookahead.internal.optimiser.model.Stages;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * Branch and price, for a few days with kinks. With a price on each day's budget the dynamic program gives a plan and an
 * upper bound, and a {@link MasterProblem} of those plans gives the next prices. Where the best mix spans a kink at a profit, the
 * step is held to one side of it, and then to the other.
 */
final class BranchAndPrice {
    private final StageSolver solver;
    private final Stages whole;
    private final Effort effort;
    private final double tolerance;
    private double[] best;
    private double bestValue;

    private BranchAndPrice(StageSolver solver, Flow flow, Effort effort) {
        this.solver = solver;
        this.effort = effort;
        whole = flow.stages;
        tolerance = whole.tolerance();
        best = flow.plan();
        bestValue = whole.value(best);
    }

    static Outcome from(BudgetedFlow relaxed, StageSolver solver, Effort effort) {
        BranchAndPrice search = new BranchAndPrice(solver, relaxed.flow, effort);
        double bound = search.explore(relaxed, Double.POSITIVE_INFINITY);
        return Outcome.of(search.best, bound - search.bestValue, 2 * search.tolerance);
    }

    /** Returns an upper bound on the plans of this branch, given one that is already known. */
    private double explore(BudgetedFlow relaxed, double known) {
        Stages branch = relaxed.flow.stages;
        double[] netted = relaxed.flow.plan();
        offer(netted);
        if (!relaxed.isBest()) {
            return known;
        }
        double bound = Math.min(known, whole.value(netted) + relaxed.flow.loss(0, branch.steps()));
        MasterProblem mix = new MasterProblem(whole, netted, tolerance);
        double[] dayPrices = relaxed.dayPrices;
        for (boolean first = true; isOpen(bound) && bound > mix.value() + tolerance / 2; first = false) {
            double[] plan = solver.dp.solve(StageVariants.priced(branch, dayPrices), effort);
            if (plan == null) {
                return cutShort(branch, mix, bound);
            }
            double value = whole.value(plan);
            double[] drawnMwh = whole.drawnMwh(plan);
            bound = Math.min(bound, value + unusedWorth(whole, drawnMwh, dayPrices));
            offer(plan, value, drawnMwh);
            if (!mix.add(plan, value, drawnMwh) && !first) {
                break;
            }
            dayPrices = mix.dayPrices();
        }
        return isOpen(bound) ? split(branch, mix.shares(), bound) : cutShort(branch, mix, bound);
    }

    /** Where the effort ran out in the middle of a branch, the heaviest plan of its mix still shows good directions. Returns the bound. */
    private double cutShort(Stages branch, MasterProblem mix, double bound) {
        List<MasterProblem.Share> shares = mix.shares();
        if (bound > bestValue + tolerance && !shares.isEmpty()) {
            double[] heaviest = Collections.max(shares, Comparator.comparingDouble(MasterProblem.Share::weight))
                    .plan();
            offerAround(branch, heaviest, mean(shares), new Effort(Long.MAX_VALUE));
        }
        return bound;
    }

    private double[] mean(List<MasterProblem.Share> shares) {
        double[] mean = new double[whole.steps()];
        for (MasterProblem.Share share : shares) {
            for (int step = 0; step < mean.length; step++) {
                mean[step] += share.weight() * share.plan()[step];
            }
        }
        return mean;
    }

    /** Offers the best plan that keeps the budgets, and moves in the same directions as {@code plan}. */
    private void offerAround(Stages branch, double[] plan, double[] leaning, Effort within) {
        BudgetedFlow near = solver.relax(StageVariants.around(branch, plan, leaning), null, within);
        if (near != null) {
            offer(near.flow.plan());
        }
    }

    /** What the budgets that a plan leaves are worth, less what it overdraws. */
    static double unusedWorth(Stages stages, double[] drawnMwh, double[] dayPrices) {
        double worth = 0;
        for (int day = 0; day < drawnMwh.length; day++) {
            worth += dayPrices[day] == 0 ? 0 : dayPrices[day] * (stages.budgetsMwh()[day] - drawnMwh[day]);
        }
        return worth;
    }

    private boolean isOpen(double bound) {
        return bound > bestValue + tolerance && !effort.isSpent();
    }

    private double split(Stages branch, List<MasterProblem.Share> shares, double bound) {
        double[] mean = mean(shares);
        offer(mean);
        // Often one of the plans has the right directions, and only its amounts are off.
        for (MasterProblem.Share share : shares) {
            if (isOpen(bound)) {
                offerAround(branch, share.plan(), mean, effort);
            }
        }
        int step = isOpen(bound) ? worstStep(branch, shares, mean) : -1;
        if (step < 0) {
            return bound;
        }
        double kinkMwh = nearestKinkMwh(branch, step, mean[step]);
        Stages below = StageVariants.narrowed(branch, step, Double.NEGATIVE_INFINITY, kinkMwh);
        Stages above = StageVariants.narrowed(branch, step, kinkMwh, Double.POSITIVE_INFINITY);
        double highest = Double.NEGATIVE_INFINITY;
        for (Stages side : mean[step] < kinkMwh ? List.of(below, above) : List.of(above, below)) {
            if (!isOpen(bound)) {
                return bound;
            }
            BudgetedFlow relaxed = solver.relax(side, null, effort);
            highest = relaxed == null ? highest : Math.max(highest, explore(relaxed, bound));
        }
        return highest;
    }

    /** The step in which the mean of the plans loses most against the plans themselves, or -1. */
    private static int worstStep(Stages branch, List<MasterProblem.Share> shares, double[] mean) {
        int worst = -1;
        double most = 0;
        for (int step = 0; step < mean.length; step++) {
            if (branch.hasKink(step)) {
                double loss = branch.cost(step, mean[step]);
                for (MasterProblem.Share share : shares) {
                    loss -= share.weight() * branch.cost(step, share.plan()[step]);
                }
                if (loss > most) {
                    most = loss;
                    worst = step;
                }
            }
        }
        return worst;
    }

    private static double nearestKinkMwh(Stages branch, int step, double moveMwh) {
        double nearestMwh = Double.POSITIVE_INFINITY;
        for (int kink = branch.nextKink(step, branch.first()[step]);
                kink < branch.last(step);
                kink = branch.nextKink(step, kink)) {
            if (Math.abs(branch.movesMwh()[kink] - moveMwh) < Math.abs(nearestMwh - moveMwh)) {
                nearestMwh = branch.movesMwh()[kink];
            }
        }
        return nearestMwh;
    }

    private void offer(double[] plan) {
        offer(plan, whole.value(plan), whole.drawnMwh(plan));
    }

    private void offer(double[] plan, double value, double[] drawnMwh) {
        for (int day = 0; day < drawnMwh.length; day++) {
            if (drawnMwh[day] > whole.budgetsMwh()[day] + 2 * whole.roundingMwh()) {
                return;
            }
        }
        if (value > bestValue) {
            best = plan;
            bestValue = value;
        }
    }
}
