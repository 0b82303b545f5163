package energy.lookahead.internal.optimiser.simplex;

import energy.lookahead.internal.optimiser.simplex.BasisInverse.Entries;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the whole variable to branch on: the one whose rounding costs most. The first pivot of each side shows the least that the side
 * costs (its penalty), and earlier branches on the same variable show what it usually costs (its pseudo-cost).
 */
final class Branching {
    /** A value that is this near to a whole number is one. */
    private static final double WHOLE = 1e-9;

    /** What the dearer side counts for in a variable's score, beside the cheaper side. */
    private static final double DEARER_WEIGHT = 1 / 6.0;

    /**
     * New bounds of a variable, within which no solution earns more than {@code bound}.
     *
     * @param change how far the variable must move from the solution that was split, which earned {@code profit}
     */
    record Side(int variable, double lowest, double highest, double change, double profit, double bound) {
        static final Side NONE = new Side(0, 0, 0, 0, 0, 0);
    }

    /** The side to try first, and the other. If the first side cannot beat the cutoff, neither can. */
    record Split(Side first, Side second) {}

    private final DualSimplex simplex;
    private final int[] wholes;
    private final Entries row;

    /** By quantity, whether it is a whole variable with a price. */
    private final boolean[] priced;

    // By variable, for rounding down and then for rounding up: the sum of the losses for each unit so far, and their
    // number.
    private final double[][] losses;
    private final int[][] counts;

    Branching(LinearProgram program, DualSimplex simplex, int[] wholes) {
        this.simplex = simplex;
        this.wholes = wholes;
        row = new Entries(simplex.variables);
        priced = new boolean[simplex.values.length];
        for (int variable : wholes) {
            priced[variable] = program.variables().get(variable).price != 0;
        }
        losses = new double[2][simplex.variables];
        counts = new int[2][simplex.variables];
    }

    /** Notes what a side has cost, once it has been solved. */
    void learn(Side side) {
        if (side.change != 0) {
            int way = side.change < 0 ? 0 : 1;
            losses[way][side.variable] += Math.max(0, side.profit - simplex.profit()) / Math.abs(side.change);
            counts[way][side.variable]++;
        }
    }

    /** Returns null if the solution is whole. A variable with a side that cannot beat the cutoff goes first, as it opens no branch. */
    @Nullable
    Split choose(double cutoff) {
        Split chosen = null;
        double most = Double.NEGATIVE_INFINITY;
        for (int variable : wholes) {
            if (needsBranching(variable)) {
                simplex.inverse.row(variable, row);
                double below = Math.floor(simplex.values[variable]);
                Side down = side(variable, simplex.lowest[variable], below, below);
                Side up = side(variable, below + 1, simplex.highest[variable], below + 1);
                if (Math.min(down.bound, up.bound) <= cutoff) {
                    return down.bound >= up.bound ? new Split(down, up) : new Split(up, down);
                }
                double downLoss = expectedLoss(down);
                double upLoss = expectedLoss(up);
                double score = Math.min(downLoss, upLoss) + DEARER_WEIGHT * Math.max(downLoss, upLoss);
                if (score > most) {
                    most = score;
                    chosen = downLoss <= upLoss ? new Split(down, up) : new Split(up, down);
                }
            }
        }
        return chosen;
    }

    /** The variable's row must be in {@link #row}. */
    private Side side(int variable, double lowest, double highest, double nearest) {
        double change = nearest - simplex.values[variable];
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < row.count; i++) {
            int slot = row.places[i];
            if (simplex.lowers(slot, row.values[i]) == (change < 0) && !simplex.isFixed(slot)) {
                double units = Math.abs(change / row.values[i]);
                double loss = simplex.loss(slot) * (priced[simplex.held[slot]] && units < 1 ? 1 : units);
                least = loss < least ? loss : least;
            }
        }
        return new Side(variable, lowest, highest, change, simplex.profit(), simplex.profit() - least);
    }

    private double expectedLoss(Side side) {
        int way = side.change < 0 ? 0 : 1;
        double usual = losses[way][side.variable] / Math.max(1, counts[way][side.variable]);
        return Math.max(side.profit - side.bound, usual * Math.abs(side.change));
    }

    /** A variable with no price may keep a fraction if it could be rounded with no other change. */
    private boolean needsBranching(int variable) {
        double value = simplex.values[variable];
        return Math.abs(value - Math.rint(value)) > WHOLE
                && (priced[variable]
                        || !(fits(variable, Math.floor(value) - value) || fits(variable, Math.ceil(value) - value)));
    }

    private boolean fits(int variable, double change) {
        Entries uses = simplex.uses[variable];
        for (int i = 0; i < uses.count; i++) {
            int quantity = uses.places[i];
            double sum = simplex.values[quantity] + uses.values[i] * change;
            if (sum > simplex.highest[quantity] + WHOLE || sum < simplex.lowest[quantity] - WHOLE) {
                return false;
            }
        }
        return true;
    }
}
