package energy.lookahead.internal.optimiser.simplex;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A mixed-integer program that maximises a profit, as plain data that any solver can take. */
public final class LinearProgram {
    /** A variable. Its lower bound is finite, and so is its upper bound if it has a positive price. */
    public static final class Variable {
        public final int index;
        public final boolean whole;
        public final double lowest;
        public double highest;

        /** What each unit earns. */
        public double price;

        private Variable(int index, double lowest, double highest, boolean whole) {
            this.index = index;
            this.lowest = lowest;
            this.highest = highest;
            this.whole = whole;
        }
    }

    /** Keeps a weighted sum of variables between two bounds. */
    public static final class Constraint {
        public final int index;
        public final double lowest;
        public final double highest;
        int[] variables = new int[6];
        double[] weights = new double[6];
        int terms;

        private Constraint(int index, double lowest, double highest) {
            this.index = index;
            this.lowest = lowest;
            this.highest = highest;
        }

        /** Adds a variable that is not yet in the sum. */
        public Constraint plus(double weight, Variable variable) {

            if (terms == variables.length) {
                variables = Arrays.copyOf(variables, 2 * terms);
                weights = Arrays.copyOf(weights, 2 * terms);
            }
            variables[terms] = variable.index;
            weights[terms++] = weight;
            return this;
        }

        public int terms() {
            return terms;
        }

        /** Returns the index of a term's variable. */
        public int variable(int term) {
            return variables[term];
        }

        public double weight(int term) {
            return weights[term];
        }

        double sum(double[] values) {
            double sum = 0;
            for (int term = 0; term < terms; term++) {
                sum += weights[term] * values[variables[term]];
            }
            return sum;
        }
    }

    /**
     * A feasible solution.
     *
     * @param values by the variables' indices
     * @param bound no solution earns more; it equals {@code profit} if this solution is proven the best
     * @param duals by the constraints' indices, what the relaxation would earn if both bounds were higher by 1; empty if the solver gives none
     */
    public record Answer(double[] values, double profit, double bound, double[] duals) {
        public double of(Variable variable) {
            return values[variable.index];
        }
    }

    private final List<Variable> variables = new ArrayList<>();
    private final List<Constraint> constraints = new ArrayList<>();

    public Variable continuous(double lowest, double highest) {
        return add(new Variable(variables.size(), lowest, highest, false));
    }

    /**
     * Adds a variable that takes the whole numbers from 0 to {@code highest}. If it has no price, it is a switch that may keep a fraction in
     * an answer, where rounding it would change nothing else. So no constraint may hold two such switches.
     */
    public Variable whole(int highest) {
        return add(new Variable(variables.size(), 0, highest, true));
    }

    private Variable add(Variable variable) {
        variables.add(variable);
        return variable;
    }

    /** Adds a constraint with no terms yet. {@code lowest} is minus infinity, or equal to {@code highest}. */
    public Constraint between(double lowest, double highest) {
        Constraint constraint = new Constraint(constraints.size(), lowest, highest);
        constraints.add(constraint);
        return constraint;
    }

    public List<Variable> variables() {
        return variables;
    }

    public List<Constraint> constraints() {
        return constraints;
    }
}
