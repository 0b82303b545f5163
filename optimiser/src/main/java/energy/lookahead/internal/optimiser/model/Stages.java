package energy.lookahead.internal.optimiser.model;

import java.util.stream.IntStream;

/**
 * The general planning problem. In each step the level moves within the step's own range, at a cost that is any
 * continuous piecewise-linear function of the move, and ends within the step's own bounds. Each day limits what may be
 * drawn. A solution is the move of each step. {@link StagesBuilder} makes one.
 *
 * @param first where each step's breakpoints start in {@code movesMwh}, and one more entry for the end
 * @param movesMwh the breakpoints of all steps, rising within each; a step's first and last are its range
 * @param costs at the index of a breakpoint, the cost of each MWh from there up to the next
 * @param drawsBelowMwh what a step's move falls short of this counts as drawn; it never lies inside a segment
 * @param dayEnds the step, exclusive, at which each day ends
 * @param budgetsMwh infinite on all days or on none
 * @param scaleMwh the size of the battery, to which rounding is relative
 */
public record Stages(
        double initialMwh,
        int[] first,
        double[] movesMwh,
        double[] costs,
        double[] drawsBelowMwh,
        double[] floorsMwh,
        double[] ceilingsMwh,
        int[] dayEnds,
        double[] budgetsMwh,
        double scaleMwh) {
    /** Charged on each MWh moved, so that of equally good plans the one that moves least wins despite rounding. */
    public static final double TIE_BREAK_PER_MWH = 1e-9;

    private static final double ROUNDING = 1e-11;

    public int steps() {
        return dayEnds[dayEnds.length - 1];
    }

    public int days() {
        return dayEnds.length;
    }

    public int dayStart(int day) {
        return day == 0 ? 0 : dayEnds[day - 1];
    }

    public boolean hasBudgets() {
        return budgetsMwh[0] < Double.POSITIVE_INFINITY;
    }

    /** The index of the step's last breakpoint. */
    public int last(int step) {
        return first[step + 1] - 1;
    }

    public double lengthMwh(int segment) {
        return movesMwh[segment + 1] - movesMwh[segment];
    }

    public boolean draws(int step, int segment) {
        return movesMwh[segment] < drawsBelowMwh[step];
    }

    /** Amounts that differ by less count as equal. */
    public double roundingMwh() {
        return ROUNDING * scaleMwh;
    }

    /** Values that differ by less count as equal. */
    public double tolerance() {
        double turnover = 0;
        for (int step = 0; step < steps(); step++) {
            for (int segment = first[step]; segment < last(step); segment++) {
                turnover += (1 + Math.abs(costs[segment])) * lengthMwh(segment);
            }
        }
        return ROUNDING * turnover;
    }

    /** The first kink of the step after breakpoint {@code from}, or else its last breakpoint. At a kink the cost falls. */
    public int nextKink(int step, int from) {
        int last = last(step);
        double cost = Double.NEGATIVE_INFINITY;
        for (int segment = from; segment < last; segment++) {
            if (lengthMwh(segment) > 0) {
                if (costs[segment] < cost) {
                    return segment;
                }
                cost = costs[segment];
            }
        }
        return last;
    }

    public boolean hasKink(int step) {
        return nextKink(step, first[step]) < last(step);
    }

    public boolean hasKinks() {
        for (int step = 0; step < steps(); step++) {
            if (hasKink(step)) {
                return true;
            }
        }
        return false;
    }

    /** Counted from the step's lowest move. */
    public double cost(int step, double moveMwh) {
        double cost = 0;
        for (int segment = first[step]; segment < last(step) && movesMwh[segment] < moveMwh; segment++) {
            cost += costs[segment] * (Math.min(moveMwh, movesMwh[segment + 1]) - movesMwh[segment]);
        }
        return cost;
    }

    /** What the solvers maximise, up to a constant. */
    public double value(double[] plan) {
        double value = 0;
        for (int step = 0; step < steps(); step++) {
            value -= cost(step, plan[step]);
        }
        return value;
    }

    /** By day. */
    public double[] drawnMwh(double[] plan) {
        double[] drawnMwh = new double[days()];
        for (int day = 0; day < drawnMwh.length; day++) {
            for (int step = dayStart(day); step < dayEnds[day]; step++) {
                drawnMwh[day] += Math.max(0, drawsBelowMwh[step] - plan[step]);
            }
        }
        return drawnMwh;
    }

    /** The nearest move that the step allows. One that is mere rounding is none. */
    public double withinRange(int step, double moveMwh) {
        return Math.max(
                movesMwh[first[step]], Math.min(movesMwh[last(step)], Math.abs(moveMwh) < roundingMwh() ? 0 : moveMwh));
    }

    /** Whether a plan keeps every constraint, to within this slack. */
    public boolean admits(double[] plan, double slackMwh) {
        double levelMwh = initialMwh;
        for (int step = 0; step < steps(); step++) {
            levelMwh += plan[step];
            double beyondMwh = Math.max(
                    Math.max(movesMwh[first[step]] - plan[step], plan[step] - movesMwh[last(step)]),
                    Math.max(floorsMwh[step] - levelMwh, levelMwh - ceilingsMwh[step]));
            if (beyondMwh > slackMwh) {
                return false;
            }
        }
        double[] drawnMwh = drawnMwh(plan);
        return IntStream.range(0, days()).allMatch(day -> drawnMwh[day] <= budgetsMwh[day] + slackMwh);
    }

    /** The same with other breakpoints and costs, as many as before. */
    public Stages reshaped(double[] otherMovesMwh, double[] otherCosts) {
        return new Stages(
                initialMwh,
                first,
                otherMovesMwh,
                otherCosts,
                drawsBelowMwh,
                floorsMwh,
                ceilingsMwh,
                dayEnds,
                budgetsMwh,
                scaleMwh);
    }
}
