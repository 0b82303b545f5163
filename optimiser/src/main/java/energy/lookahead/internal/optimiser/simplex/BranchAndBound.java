package energy.lookahead.internal.optimiser.simplex;

import energy.lookahead.internal.optimiser.model.Effort;
import energy.lookahead.internal.optimiser.simplex.LinearProgram.Answer;
import energy.lookahead.internal.optimiser.simplex.LinearProgram.Variable;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Comparator;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * Solves a small program within a bounded effort. Each dive starts from an open branch, and ends in a solution or where the best solution so far cannot be beaten.
 */
public final class BranchAndBound {
    /** The first solution may take the whole effort. Improving on that solution, and proving the result, gets one in so many parts. */
    public static final int PATIENCE = 8;

    /** The inverse of a larger program would take over 32 MB. */
    private static final int MOST_VARIABLES = 2_000;

    /** Of what the variables could earn and cost. Profits that differ by less count as equal. */
    private static final double TOLERANCE = 1e-10;

    /** The bounds of the whole variables in one branch, which {@code last} made. No solution within them earns more than {@code bound}. */
    private record Branch(double[] lowest, double[] highest, double bound, Branching.Side last) {}

    private final DualSimplex simplex;
    private final Effort effort;
    private final long improving;
    private final int[] wholes;
    private final Branching branching;

    /** The newest branch comes first until there is a solution, and from then on the branch with the highest bound. */
    private Queue<Branch> open = Collections.asLifoQueue(new ArrayDeque<>());

    private final double tolerance;
    private double @Nullable [] best;
    private double bestProfit = Double.NEGATIVE_INFINITY;

    private BranchAndBound(LinearProgram program, Effort effort) {
        this.effort = effort;
        improving = effort.left() / PATIENCE;
        simplex = new DualSimplex(program, effort);
        wholes = program.variables().stream()
                .filter(variable -> variable.whole)
                .mapToInt(variable -> variable.index)
                .toArray();
        branching = new Branching(program, simplex, wholes);
        double turnover = 0;
        for (Variable variable : program.variables()) {
            turnover += variable.highest < Double.POSITIVE_INFINITY
                    ? Math.abs(variable.price) * (variable.highest - variable.lowest)
                    : 0;
        }
        tolerance = TOLERANCE * turnover;
    }

    /** Returns no answer if the program is too large, if the effort finds no solution, or if rounding has spoilt the work. */
    public static Optional<Answer> solve(LinearProgram program, Effort effort) {
        return program.variables().size() > MOST_VARIABLES
                ? Optional.empty()
                : new BranchAndBound(program, effort).search();
    }

    private Optional<Answer> search() {
        if (simplex.solve(Double.NEGATIVE_INFINITY) != DualSimplex.End.BEST || simplex.dualityGap() > tolerance) {
            return Optional.empty();
        }
        double[] duals = simplex.duals();
        simplex.forgetFixed();
        open.add(current(simplex.profit(), Branching.Side.NONE));
        while (isOpen() && dive(open.remove())) {}
        return best != null && simplex.isSound(best, bestProfit, tolerance)
                ? Optional.of(new Answer(best, bestProfit, isOpen() ? open.element().bound : bestProfit, duals))
                : Optional.empty();
    }

    private boolean isOpen() {
        return !open.isEmpty() && open.element().bound > cutoff();
    }

    private double cutoff() {
        return bestProfit + tolerance;
    }

    private Branch current(double bound, Branching.Side last) {
        Branch branch = new Branch(new double[wholes.length], new double[wholes.length], bound, last);
        for (int i = 0; i < wholes.length; i++) {
            branch.lowest[i] = simplex.lowest[wholes[i]];
            branch.highest[i] = simplex.highest[wholes[i]];
        }
        return branch;
    }

    /** Returns false once the effort is spent. */
    private boolean dive(Branch from) {
        for (int i = 0; i < wholes.length; i++) {
            simplex.bound(wholes[i], from.lowest[i], from.highest[i]);
        }
        double bound = from.bound;
        Branching.Side last = from.last;
        while (true) {
            DualSimplex.End end = simplex.solve(cutoff());
            bound = Math.min(bound, simplex.profit());
            branching.learn(last);
            last = Branching.Side.NONE;
            if (end == DualSimplex.End.OUT_OF_EFFORT) {
                open.add(current(bound, last));
                return false;
            } else if (end == DualSimplex.End.CUT_OFF) {
                return true;
            }
            narrowByLoss();
            Branching.Split split = branching.choose(cutoff());
            if (split == null) {
                if (best == null) {
                    startImproving();
                }
                best = simplex.solution();
                bestProfit = simplex.profit();
                return true;
            } else if (Math.min(bound, split.first().bound()) <= cutoff()) {
                return true;
            }
            last = enter(split, bound);
        }
    }

    private void startImproving() {
        simplex.workWithin(effort.part(improving));
        Queue<Branch> byBound = new PriorityQueue<>(Comparator.comparingDouble(branch -> -branch.bound));
        byBound.addAll(open);
        open = byBound;
    }

    /** Leaves a split's second side open if it could beat the best solution, and goes into its first side. */
    private Branching.Side enter(Branching.Split split, double bound) {
        Branching.Side first = split.first();
        Branching.Side second = split.second();
        if (second.bound() > cutoff()) {
            simplex.bound(second.variable(), second.lowest(), second.highest());
            open.add(current(Math.min(bound, second.bound()), second));
        }
        simplex.bound(first.variable(), first.lowest(), first.highest());
        return first;
    }

    /** A whole variable cannot leave its bound by more units than the lead over the best solution pays for. */
    private void narrowByLoss() {
        double lead = simplex.profit() - cutoff();
        for (int variable : wholes) {
            int slot = simplex.slotOf(variable);
            if (slot >= 0 && simplex.loss(slot) * (simplex.highest[variable] - simplex.lowest[variable]) > lead) {
                double units = Math.floor(lead / simplex.loss(slot));
                if (simplex.atHighest[slot]) {
                    simplex.lowest[variable] = simplex.highest[variable] - units;
                } else {
                    simplex.highest[variable] = simplex.lowest[variable] + units;
                }
            }
        }
    }
}
