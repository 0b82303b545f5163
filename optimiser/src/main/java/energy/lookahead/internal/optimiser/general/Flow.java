package energy.lookahead.internal.optimiser.general;

import energy.lookahead.internal.optimiser.model.Stages;
import java.util.Arrays;

/**
 * A plan as a flow of energy, in which each segment of each step is filled on its own. So a step with a kink may charge
 * and discharge at once; the plan that nets the two is feasible, and worth {@link #loss} less.
 */
final class Flow {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    final Stages stages;
    final double[] levelsMwh;
    final double[] drawnMwh;

    // For each step, the best of three changes; infinitely bad where there is none.
    /** The cost of drawing less. */
    final double[] spareCosts;
    /** The gain of drawing more. */
    final double[] drawGains;
    /** The gain of lowering the move where that draws nothing: mostly, of charging less. */
    final double[] dropGains;

    /** For each step, the next one that may offer a change or a bound which it does not. Most steps stand still, and do not. */
    final int[] nextEventful;

    private final double[] filledMwh;
    private final double roundingMwh;

    /** Fills each step's cheapest segments first. */
    Flow(Stages stages, double[] plan) {
        this.stages = stages;
        roundingMwh = stages.roundingMwh();
        int steps = stages.steps();
        levelsMwh = new double[steps];
        drawnMwh = new double[stages.days()];
        spareCosts = new double[steps];
        drawGains = new double[steps];
        dropGains = new double[steps];
        filledMwh = new double[stages.costs().length];
        nextEventful = new int[steps];
        int eventful = 0;
        double levelMwh = stages.initialMwh();
        for (int day = 0, step = 0; step < steps; step++) {
            day += step == stages.dayEnds()[day] ? 1 : 0;
            if (plan[step] != 0 || !rests(step)) {
                for (; eventful < step; eventful++) {
                    nextEventful[eventful] = step;
                }
                drawnMwh[day] += fill(step, plan[step]);
                rank(step);
            }
            levelMwh += plan[step];
            // Or rounding would add up over a long plan.
            if (levelMwh < stages.floorsMwh()[step] + roundingMwh) {
                levelMwh = stages.floorsMwh()[step];
            } else if (levelMwh > stages.ceilingsMwh()[step] - roundingMwh) {
                levelMwh = stages.ceilingsMwh()[step];
            }
            levelsMwh[step] = levelMwh;
        }
        Arrays.fill(nextEventful, eventful, steps, steps);
    }

    /** A quick way to fill and rank most steps: those that stand still between two prices, in the bounds of the step before. Returns false for any other. */
    private boolean rests(int step) {
        int first = stages.first()[step];
        double[] movesMwh = stages.movesMwh();
        if (step == 0
                || stages.floorsMwh()[step] != stages.floorsMwh()[step - 1]
                || stages.ceilingsMwh()[step] != stages.ceilingsMwh()[step - 1]
                || stages.last(step) != first + 2
                || movesMwh[first + 1] != 0
                || stages.drawsBelowMwh()[step] != 0
                || -movesMwh[first] <= roundingMwh
                || stages.costs()[first] > stages.costs()[first + 1]) {
            return false;
        }
        filledMwh[first] = -movesMwh[first];
        spareCosts[step] = INFINITY;
        drawGains[step] = stages.costs()[first];
        dropGains[step] = -INFINITY;
        return true;
    }

    /** Returns what the step draws. */
    private double fill(int step, double moveMwh) {
        double[] costs = stages.costs();
        int first = stages.first()[step];
        int last = stages.last(step);
        double lowestMwh = stages.movesMwh()[first];
        double drawsMwh = stages.drawsBelowMwh()[step] - lowestMwh;
        drawsMwh = drawsMwh > 0 ? drawsMwh : 0;
        for (int segment = first; segment < last; segment++) {
            double leftMwh = moveMwh - lowestMwh;
            for (int other = first; other < last; other++) {
                if (other < segment ? costs[other] <= costs[segment] : costs[other] < costs[segment]) {
                    leftMwh -= stages.lengthMwh(other);
                }
            }
            double lengthMwh = stages.lengthMwh(segment);
            filledMwh[segment] = leftMwh <= 0 ? 0 : leftMwh < lengthMwh ? leftMwh : lengthMwh;
            drawsMwh -= stages.draws(step, segment) ? filledMwh[segment] : 0;
        }
        return drawsMwh;
    }

    private void rank(int step) {
        double spare = INFINITY;
        double draw = -INFINITY;
        double drop = -INFINITY;
        for (int segment = stages.first()[step], last = stages.last(step); segment < last; segment++) {
            double cost = stages.costs()[segment];
            if (stages.draws(step, segment)) {
                spare = cost < spare && canRaise(segment) ? cost : spare;
                draw = cost > draw && canLower(segment) ? cost : draw;
            } else {
                drop = cost > drop && canLower(segment) ? cost : drop;
            }
        }
        spareCosts[step] = spare;
        drawGains[step] = draw;
        dropGains[step] = drop;
    }

    boolean canRaise(int segment) {
        return roomMwh(segment) > roundingMwh;
    }

    boolean canLower(int segment) {
        return filledMwh[segment] > roundingMwh;
    }

    double roomMwh(int segment) {
        return stages.lengthMwh(segment) - filledMwh[segment];
    }

    double filledMwh(int segment) {
        return filledMwh[segment];
    }

    /** Whether the level after this step can be higher. */
    boolean canRise(int step) {
        return levelsMwh[step] < stages.ceilingsMwh()[step] - roundingMwh;
    }

    boolean canFall(int step) {
        return levelsMwh[step] > stages.floorsMwh()[step] + roundingMwh;
    }

    /** The segment behind {@link #spareCosts}. */
    int spared(int step) {
        int segment = stages.first()[step];
        while (stages.costs()[segment] != spareCosts[step] || !canRaise(segment)) {
            segment++;
        }
        return segment;
    }

    /** The segment behind {@link #drawGains}, or else behind {@link #dropGains}. */
    int lowered(int step, boolean drawing) {
        double gain = drawing ? drawGains[step] : dropGains[step];
        int segment = stages.last(step) - 1;
        while (stages.costs()[segment] != gain || stages.draws(step, segment) != drawing || !canLower(segment)) {
            segment--;
        }
        return segment;
    }

    /** The caller keeps the levels and the days' draws in line. */
    void add(int step, int segment, double amountMwh) {
        for (int before = step - 1; before >= 0 && nextEventful[before] > step; before--) {
            nextEventful[before] = step;
        }
        filledMwh[segment] += amountMwh;
        rank(step);
    }

    double moveMwh(int step) {
        double moveMwh = stages.movesMwh()[stages.first()[step]];
        for (int segment = stages.first()[step], last = stages.last(step); segment < last; segment++) {
            moveMwh += filledMwh[segment];
        }
        return moveMwh;
    }

    double[] plan() {
        double[] plan = new double[levelsMwh.length];
        for (int step = 0; step < plan.length; step++) {
            plan[step] = moveMwh(step);
        }
        return plan;
    }

    /** What netting takes from the worth of these steps. */
    double loss(int from, int to) {
        double loss = 0;
        for (int step = from; step < to; step++) {
            if (stages.hasKink(step)) {
                loss += stages.cost(step, moveMwh(step));
                for (int segment = stages.first()[step]; segment < stages.last(step); segment++) {
                    loss -= stages.costs()[segment] * filledMwh[segment];
                }
            }
        }
        return loss;
    }
}
