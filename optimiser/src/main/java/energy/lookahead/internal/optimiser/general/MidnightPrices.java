package energy.lookahead.internal.optimiser.general;

import energy.lookahead.internal.optimiser.model.Stages;

/** Prices of stored energy at which no day of a best {@link Flow} would want to start or end at another level. */
final class MidnightPrices {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    private final Flow flow;

    // The range of prices that the steps passed so far accept.
    private double lowest = -INFINITY;
    private double highest = INFINITY;

    private MidnightPrices(Flow flow) {
        this.flow = flow;
    }

    /** One for the start of each day and one for the end; the two outer ones are 0. Each lies mid-way in its range. */
    static double[] of(BudgetedFlow best) {
        Stages stages = best.flow.stages;
        double[] lowestAhead = new double[stages.days()];
        double[] highestAhead = new double[stages.days()];
        MidnightPrices ahead = new MidnightPrices(best.flow);
        for (int day = stages.days() - 1; day > 0; day--) {
            for (int step = stages.dayEnds()[day] - 1; step >= stages.dayStart(day); step--) {
                ahead.carryBack(step);
                ahead.pass(step, best.dayPrices[day]);
            }
            ahead.carryBack(stages.dayStart(day) - 1);
            lowestAhead[day] = ahead.lowest;
            highestAhead[day] = ahead.highest;
        }
        double[] prices = new double[stages.days() + 1];
        MidnightPrices behind = new MidnightPrices(best.flow);
        for (int day = 1; day < stages.days(); day++) {
            for (int step = stages.dayStart(day - 1); step < stages.dayStart(day); step++) {
                behind.pass(step, best.dayPrices[day - 1]);
                behind.carryOn(step);
            }
            prices[day] =
                    middle(Math.max(behind.lowest, lowestAhead[day]), Math.min(behind.highest, highestAhead[day]));
            behind.lowest = behind.highest = prices[day];
            behind.carryOn(stages.dayStart(day) - 1);
        }
        return prices;
    }

    private static double middle(double lowest, double highest) {
        return lowest == -INFINITY
                ? Math.min(0, highest)
                : highest == INFINITY ? Math.max(0, lowest) : (lowest + highest) / 2;
    }

    /** Energy is worth no less than what was paid for it, and no more than what it could be had for. */
    private void pass(int step, double dayPrice) {
        Stages stages = flow.stages;
        for (int segment = stages.first()[step]; segment < stages.last(step); segment++) {
            double cost = stages.costs()[segment] - (stages.draws(step, segment) ? dayPrice : 0);
            lowest = flow.canLower(segment) ? Math.max(lowest, cost) : lowest;
            highest = flow.canRaise(segment) ? Math.min(highest, cost) : highest;
        }
    }

    /** The price may rise only where the battery is full, and fall only where it is empty. */
    private void carryOn(int step) {
        highest = flow.canRise(step) ? highest : INFINITY;
        lowest = flow.canFall(step) ? lowest : -INFINITY;
    }

    private void carryBack(int step) {
        lowest = flow.canRise(step) ? lowest : -INFINITY;
        highest = flow.canFall(step) ? highest : INFINITY;
    }
}
