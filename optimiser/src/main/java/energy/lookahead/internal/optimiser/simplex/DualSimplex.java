package energy.lookahead.internal.optimiser.simplex;

import energy.lookahead.internal.optimiser.model.Effort;
import energy.lookahead.internal.optimiser.simplex.BasisInverse.Entries;
import energy.lookahead.internal.optimiser.simplex.LinearProgram.Constraint;
import energy.lookahead.internal.optimiser.simplex.LinearProgram.Variable;
import java.util.Arrays;
import java.util.List;

/**
 * The dual simplex method on the relaxation of a program. It goes on from its last solution after a bound has changed, which mostly takes a few pivots.
 *
 * <p>A <em>quantity</em> is a variable or the sum of a constraint; the variables are numbered first. As many quantities as there are
 * variables are held at a bound, each in a slot, and the others follow from them.
 */
final class DualSimplex {
    /** A quantity may pass its bound by this much. */
    private static final double SLACK = 1e-10;

    /** A solution that breaks a constraint by more is spoilt by rounding. */
    private static final double MOST_DRIFT = 1e-9;

    private static final double SMALLEST_PIVOT = 1e-9;
    private static final int FREE = -1;

    /** How a solve ended. */
    enum End {
        BEST,
        /** No solution earns more than the cutoff, or there is none at all. */
        CUT_OFF,
        OUT_OF_EFFORT
    }

    final int variables;
    private final List<Constraint> constraints;
    final BasisInverse inverse;

    // By quantity.
    final double[] values;
    final double[] lowest;
    final double[] highest;
    private final int[] slots;
    private final boolean[] listed;

    // By slot.
    final int[] held;
    final boolean[] atHighest;

    /** What one more unit of the held quantity would earn. */
    private final double[] gains;

    // By variable: its price, and the constraints that it is in.
    private final double[] prices;
    final Entries[] uses;

    private final double gainSlack;
    private Effort effort;
    private final Entries row;
    private final Entries column;
    private final int[] candidates;
    private final double[] ratios;

    /** Every quantity that is out of its bounds is among these. */
    private final int[] suspects;

    private int suspectCount;
    private double profit;

    DualSimplex(LinearProgram program, Effort effort) {
        this.effort = effort;
        variables = program.variables().size();
        inverse = new BasisInverse(variables);
        int quantities = variables + program.constraints().size();
        values = new double[quantities];
        lowest = new double[quantities];
        highest = new double[quantities];
        slots = new int[quantities];
        listed = new boolean[quantities];
        suspects = new int[quantities];
        held = new int[variables];
        atHighest = new boolean[variables];
        prices = new double[variables];
        uses = new Entries[variables];
        row = new Entries(variables);
        column = new Entries(variables);
        candidates = new int[variables];
        ratios = new double[variables];
        double dearest = 0;
        for (Variable variable : program.variables()) {
            int i = variable.index;
            held[i] = slots[i] = i;
            lowest[i] = variable.lowest;
            highest[i] = variable.highest;
            prices[i] = variable.price;
            atHighest[i] = variable.price > 0;
            values[i] = atHighest[i] ? highest[i] : lowest[i];
            profit += prices[i] * values[i];
            dearest = Math.max(dearest, Math.abs(variable.price));
            uses[i] = new Entries(8);
        }
        gains = prices.clone();
        gainSlack = 1e-14 * dearest;
        constraints = program.constraints();
        constraints.forEach(this::add);
    }

    private void add(Constraint constraint) {
        int quantity = variables + constraint.index;
        values[quantity] = constraint.sum(values);
        lowest[quantity] = constraint.lowest;
        highest[quantity] = constraint.highest;
        slots[quantity] = FREE;
        suspect(quantity);
        for (int term = 0; term < constraint.terms; term++) {
            uses[constraint.variables[term]].add(quantity, constraint.weights[term]);
        }
    }

    /** From now on, the work counts toward this effort. */
    void workWithin(Effort other) {
        effort = other;
    }

    double profit() {
        return profit;
    }

    /** Returns the quantity's slot, or -1 if it is not held. */
    int slotOf(int quantity) {
        return slots[quantity];
    }

    private boolean isHeld(int quantity) {
        return slots[quantity] != FREE;
    }

    /** Gives a variable new bounds, which must be finite. */
    void bound(int variable, double newLowest, double newHighest) {
        lowest[variable] = newLowest;
        highest[variable] = newHighest;
        int slot = slots[variable];
        if (slot == FREE) {
            suspect(variable);
            return;
        }
        atHighest[slot] = gains[slot] > gainSlack || (gains[slot] >= -gainSlack && values[variable] >= newHighest);
        moveToItsBound(slot);
    }

    private void moveToItsBound(int slot) {
        double change = (atHighest[slot] ? highest : lowest)[held[slot]] - values[held[slot]];
        if (change != 0) {
            inverse.column(slot, column);
            move(slot, change);
        }
    }

    /** Changes a held quantity, whose column is in {@link #column}. */
    private void move(int slot, double change) {
        profit += gains[slot] * change;
        double[] all = values;
        int work = 0;
        for (int i = 0; i < column.count; i++) {
            int variable = column.places[i];
            double own = column.values[i] * change;
            all[variable] += own;
            suspect(variable);
            Entries used = uses[variable];
            for (int use = 0; use < used.count; use++) {
                int quantity = used.places[use];
                all[quantity] += used.values[use] * own;
                if (!listed[quantity]) {
                    suspect(quantity);
                }
            }
            work += used.count;
        }
        effort.spend(work);
    }

    private void suspect(int quantity) {
        if (!listed[quantity]) {
            listed[quantity] = true;
            suspects[suspectCount++] = quantity;
        }
    }

    /** The profit only falls as the solve goes on, so the solve ends as soon as it is down to {@code cutoff}. */
    End solve(double cutoff) {
        while (profit > cutoff) {
            int quantity = furthestOut();
            if (quantity < 0) {
                return End.BEST;
            } else if (effort.isSpent()) {
                return End.OUT_OF_EFFORT;
            } else if (!hold(quantity)) {
                break;
            }
        }
        return End.CUT_OFF;
    }

    /** Returns the quantity that passes a bound by the most, or -1. */
    private int furthestOut() {
        int furthest = -1;
        double most = 0;
        int kept = 0;
        for (int i = 0; i < suspectCount; i++) {
            int quantity = suspects[i];
            double over = values[quantity] - highest[quantity];
            double out = over > 0 ? over : lowest[quantity] - values[quantity];
            if (out > SLACK && slots[quantity] == FREE) {
                suspects[kept++] = quantity;
                if (out > most) {
                    most = out;
                    furthest = quantity;
                }
            } else {
                listed[quantity] = false;
            }
        }
        effort.spend(1 + suspectCount);
        suspectCount = kept;
        return furthest;
    }

    /** Holds a quantity at the bound that it passes, and frees the slot that costs least. Returns false if no slot can bring it there. */
    private boolean hold(int quantity) {
        boolean over = values[quantity] > highest[quantity];
        double target = over ? highest[quantity] : lowest[quantity];
        if (quantity < variables) {
            inverse.row(quantity, row);
        } else {
            inverse.row(constraints.get(quantity - variables), row);
        }
        int chosen = cheapest(over, Math.abs(values[quantity] - target));
        if (chosen < 0) {
            return false;
        }
        int slot = row.places[chosen];
        double pivot = row.values[chosen];
        inverse.column(slot, column);
        move(slot, (target - values[quantity]) / pivot);
        double gain = gains[slot] / pivot;
        gain = (gain > 0) == over ? gain : 0;
        for (int i = 0; i < row.count; i++) {
            gains[row.places[i]] -= gain * row.values[i];
        }
        inverse.exchange(slot, row, column, pivot);
        effort.spend((long) row.count * (column.count + 4));
        slots[held[slot]] = FREE;
        suspect(held[slot]);
        slots[quantity] = slot;
        held[slot] = quantity;
        atHighest[slot] = over;
        gains[slot] = gain;

        return true;
    }

    /** Returns whether leaving its bound would move a slot's quantity so that another one, which changes with it at this rate, falls. */
    boolean lowers(int slot, double rate) {
        return (rate > 0) == atHighest[slot];
    }

    boolean isFixed(int slot) {
        return lowest[held[slot]] == highest[held[slot]];
    }

    /** Returns what each unit costs by which a slot's quantity leaves its bound. */
    double loss(int slot) {
        double loss = atHighest[slot] ? gains[slot] : -gains[slot];
        return loss > 0 ? loss : 0;
    }

    /**
     * The ratio test. It goes through the entries of {@link #row} that help, from the cheapest on. A slot whose whole range does not
     * cover the excess only changes over to its other bound. Returns the first entry that covers the rest, or -1.
     */
    private int cheapest(boolean over, double excess) {
        int count = 0;
        for (int i = 0; i < row.count; i++) {
            int slot = row.places[i];
            double rate = Math.abs(row.values[i]);
            if (rate > SMALLEST_PIVOT && lowers(slot, row.values[i]) == over && !isFixed(slot)) {
                candidates[count] = i;
                ratios[count++] = loss(slot) / rate;
            }
        }
        double left = excess;
        for (int passed = 0; passed < count; passed++) {
            swap(passed, safestOfTheCheapest(passed, count));
            int entry = candidates[passed];
            int quantity = held[row.places[entry]];
            left -= Math.abs(row.values[entry]) * (highest[quantity] - lowest[quantity]);
            if (left <= SLACK) {
                for (int i = 0; i < passed; i++) {
                    int slot = row.places[candidates[i]];
                    atHighest[slot] = !atHighest[slot];
                    moveToItsBound(slot);
                }
                return entry;
            }
        }
        return -1;
    }

    /** Of ratios that tie within rounding, the one with the largest pivot is the safest. */
    private int safestOfTheCheapest(int from, int to) {
        double limit = Double.POSITIVE_INFINITY;
        for (int i = from; i < to; i++) {
            if (ratios[i] < limit) {
                limit = Math.min(limit, ratios[i] + gainSlack / Math.abs(row.values[candidates[i]]));
            }
        }
        int best = from;
        double largest = 0;
        for (int i = from; i < to; i++) {
            if (ratios[i] <= limit && Math.abs(row.values[candidates[i]]) > largest) {
                largest = Math.abs(row.values[candidates[i]]);
                best = i;
            }
        }
        return best;
    }

    private void swap(int one, int other) {
        int entry = candidates[one];
        double ratio = ratios[one];
        candidates[one] = candidates[other];
        ratios[one] = ratios[other];
        candidates[other] = entry;
        ratios[other] = ratio;
    }

    double[] solution() {
        return Arrays.copyOf(values, variables);
    }

    /** Returns the dual value of each constraint. */
    double[] duals() {
        double[] duals = new double[constraints.size()];
        Arrays.setAll(duals, i -> isHeld(variables + i) ? gains[slots[variables + i]] : 0);
        return duals;
    }

    /** Stops keeping track of the slots that can never move, which saves a third of the work. The dual values are lost by that. */
    void forgetFixed() {
        for (int slot = 0; slot < variables; slot++) {
            if (isFixed(slot)) {
                inverse.column(slot, column);
                inverse.clear(slot, column);
            }
        }
    }

    /** The inverse is never worked out afresh. This checks a solution, and the present state, against the program's own numbers. */
    boolean isSound(double[] solution, double solutionProfit, double tolerance) {
        for (Constraint constraint : constraints) {
            double sum = constraint.sum(solution);
            int slot = slots[variables + constraint.index];
            if (sum > constraint.highest + MOST_DRIFT
                    || sum < constraint.lowest - MOST_DRIFT
                    || (slot != FREE && Math.abs(constraint.sum(values) - constraint.highest) > MOST_DRIFT)) {
                return false;
            }
        }
        return Math.abs(profitOf(solution) - solutionProfit) <= tolerance
                && Math.abs(profitOf(values) - profit) <= tolerance;
    }

    private double profitOf(double[] solution) {
        double sum = 0;
        for (int i = 0; i < variables; i++) {
            sum += prices[i] * solution[i];
        }
        return sum;
    }

    /** Returns how far the profit lies from the bound that the dual values prove on the program's own numbers. */
    double dualityGap() {
        double[] rest = prices.clone();
        double bound = 0;
        for (int slot = 0; slot < variables; slot++) {
            if (held[slot] >= variables) {
                Constraint constraint = constraints.get(held[slot] - variables);
                double dual = isFixed(slot) ? gains[slot] : loss(slot);
                bound += dual * constraint.highest;
                for (int term = 0; term < constraint.terms; term++) {
                    rest[constraint.variables[term]] -= dual * constraint.weights[term];
                }
            }
        }
        for (int i = 0; i < variables; i++) {
            double upper = highest[i] < Double.POSITIVE_INFINITY ? highest[i] : 1 + Math.abs(values[i]);
            bound += rest[i] * (rest[i] > 0 ? upper : lowest[i]);
        }
        return Math.abs(bound - profit);
    }
}
