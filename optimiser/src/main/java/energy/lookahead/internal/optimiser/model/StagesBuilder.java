package energy.lookahead.internal.optimiser.model;

import java.util.Arrays;

/** Makes {@link Stages}, step by step and within each step from its lowest move up. */
public final class StagesBuilder {
    private final double initialMwh;
    private final int[] first;
    private final double[] drawsBelowMwh;
    private final double[] floorsMwh;
    private final double[] ceilingsMwh;
    private double[] movesMwh;
    private double[] costs;
    private double scaleMwh;
    private double tieBreak;
    private int steps;
    private int breakpoints;

    /** {@code mostSteps} counts those of {@link #account} and {@link #end} too. */
    public StagesBuilder(double initialMwh, int mostSteps) {
        this.initialMwh = initialMwh;
        scaleMwh = initialMwh;
        first = new int[mostSteps + 1];
        drawsBelowMwh = new double[mostSteps];
        floorsMwh = new double[mostSteps];
        ceilingsMwh = new double[mostSteps];
        movesMwh = new double[3 * mostSteps + 2];
        costs = new double[movesMwh.length];
    }

    /** Opens a step in which the battery moves. Any fall counts as drawn. */
    public StagesBuilder step(double lowestMoveMwh, double floorMwh, double ceilingMwh) {
        account(lowestMoveMwh, 0, floorMwh, ceilingMwh);
        tieBreak = Stages.TIE_BREAK_PER_MWH;
        return this;
    }

    /** Opens a step whose costs are taken as they are, with no tie-break. */
    public StagesBuilder account(double lowestMoveMwh, double drawBelowMwh, double floorMwh, double ceilingMwh) {
        drawsBelowMwh[steps] = drawBelowMwh;
        floorsMwh[steps] = floorMwh;
        ceilingsMwh[steps++] = ceilingMwh;
        scaleMwh = ceilingMwh > scaleMwh ? ceilingMwh : scaleMwh;
        tieBreak = 0;
        add(lowestMoveMwh);
        return this;
    }

    /** Extends the open step's range to {@code moveMwh}, if that is higher, at this cost for each further MWh. */
    public StagesBuilder upTo(double moveMwh, double cost) {
        double drawBelowMwh = drawsBelowMwh[steps - 1];
        if (movesMwh[breakpoints - 1] < drawBelowMwh && drawBelowMwh < moveMwh) {
            upTo(drawBelowMwh, cost);
        }
        if (moveMwh > movesMwh[breakpoints - 1]) {
            costs[breakpoints - 1] = moveMwh > 0 ? cost + tieBreak : cost - tieBreak;
            add(moveMwh);
        }
        return this;
    }

    /**
     * Adds a step that empties the battery on paper, for what its level is worth. What lay above {@code keptMwh}
     * counts as drawn on the last day.
     */
    public StagesBuilder end(WindowEnd end, double keptMwh) {
        double lowestMwh = floorsMwh[steps - 1];
        return account(-ceilingsMwh[steps - 1], -keptMwh, 0, 0)
                .upTo(-Math.max(lowestMwh, end.targetMwh()), end.valuePerMwh() - end.targetPenalty())
                .upTo(-lowestMwh, end.valuePerMwh() + end.targetPenalty());
    }

    private void add(double moveMwh) {
        if (breakpoints == movesMwh.length) {
            movesMwh = Arrays.copyOf(movesMwh, 2 * breakpoints);
            costs = Arrays.copyOf(costs, 2 * breakpoints);
        }
        movesMwh[breakpoints++] = moveMwh;
        first[steps] = breakpoints;
    }

    /** With no limit on what is drawn. */
    public Stages build() {
        return build(new int[1], new double[] {Double.POSITIVE_INFINITY});
    }

    /** The last day takes all the steps that remain. */
    public Stages build(int[] dayEnds, double[] budgetsMwh) {
        if (floorsMwh[steps - 1] != ceilingsMwh[steps - 1]) {
            throw new IllegalStateException("the last step must end at one level, as that of end() does");
        }
        int[] ends = dayEnds.clone();
        ends[ends.length - 1] = steps;
        return new Stages(
                initialMwh, first, movesMwh, costs, drawsBelowMwh, floorsMwh, ceilingsMwh, ends, budgetsMwh, scaleMwh);
    }
}
