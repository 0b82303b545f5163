package energy.lookahead.internal.optimiser.milp;

import energy.lookahead.internal.optimiser.model.Stages;
import energy.lookahead.internal.optimiser.window.Layout;
import java.util.Map;

/**
 * Some whole days of a {@link Layout}: its steps from {@code from} up to {@code to}.
 *
 * @param start the level before them, which is bought at its price
 * @param end the level after them, which is sold at its price
 */
record Part(int from, int to, Edge start, Edge end) {
    /** The levels that are allowed where a window is cut, and what a MWh is worth there. */
    record Edge(double lowestMwh, double highestMwh, double pricePerMwh) {
        static Edge at(double levelMwh) {
            return new Edge(levelMwh, levelMwh, 0);
        }
    }

    /**
     * A solution.
     *
     * @param levelsMwh before its first step, and after each
     * @param soldMw by the offer's place in the window
     * @param meterValues what the meter earns in each step beside the costs of the stages
     * @param bound no solution earns more, with the edges at their prices
     * @param levelPrices what one more MWh before each step would earn, if reserves and flows could be split at will
     */
    record Solved(
            double[] levelsMwh,
            Map<Integer, Double> soldMw,
            double[] meterValues,
            double value,
            double bound,
            double[] levelPrices) {
        boolean isProven() {
            return bound == value;
        }

        /** Returns the better of two solutions of one part, with the lower of their bounds. */
        Solved orBetter(Solved other) {
            Solved better = other.value > value ? other : this;
            return new Solved(
                    better.levelsMwh,
                    better.soldMw,
                    better.meterValues,
                    better.value,
                    Math.max(better.value, Math.min(bound, other.bound)),
                    levelPrices);
        }

        Solved withLevelPrices(double[] prices) {
            return new Solved(levelsMwh, soldMw, meterValues, value, bound, prices);
        }
    }

    /** The last step of stages ends at 0. */
    static Part whole(Stages stages) {
        return new Part(0, stages.steps(), Edge.at(stages.initialMwh()), Edge.at(0));
    }
}
