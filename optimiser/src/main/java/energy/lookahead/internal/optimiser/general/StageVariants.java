package energy.lookahead.internal.optimiser.general;

import energy.lookahead.internal.optimiser.model.Stages;
import java.util.Arrays;

/** Easier and narrower forms of a problem. A plan of any of them is valued by the problem itself. */
final class StageVariants {
    private StageVariants() {}

    /** Each MWh drawn costs its day's price, like extra wear. */
    static Stages priced(Stages stages, double[] dayPrices) {
        double[] costs = stages.costs().clone();
        for (int day = 0; day < stages.days(); day++) {
            for (int step = stages.dayStart(day); step < stages.dayEnds()[day]; step++) {
                for (int segment = stages.first()[step];
                        segment < stages.last(step) && stages.draws(step, segment);
                        segment++) {
                    costs[segment] -= dayPrices[day];
                }
            }
        }
        return stages.reshaped(stages.movesMwh(), costs);
    }

    /** A step's segments may be used in any order, so it may charge and discharge at once. It has no kinks. */
    static Stages cheapestFirst(Stages stages) {
        double[] movesMwh = stages.movesMwh().clone();
        double[] costs = stages.costs().clone();
        for (int step = 0; step < stages.steps(); step++) {
            for (int sorted = stages.first()[step] + 1; sorted < stages.last(step); sorted++) {
                for (int i = sorted; i > stages.first()[step] && costs[i] < costs[i - 1]; i--) {
                    double cost = costs[i];
                    costs[i] = costs[i - 1];
                    costs[i - 1] = cost;
                    movesMwh[i] = Math.min(movesMwh[i + 1], movesMwh[i - 1] + (movesMwh[i + 1] - movesMwh[i]));
                }
            }
        }
        return stages.reshaped(movesMwh, costs);
    }

    /** Each step's cost is its lower convex envelope: the closest problem without kinks, and never a worse one. */
    static Stages envelope(Stages stages) {
        double[] movesMwh = stages.movesMwh();
        double[] costs = stages.costs().clone();
        for (int step = 0; step < stages.steps(); step++) {
            int from = stages.hasKink(step) ? stages.first()[step] : stages.last(step);
            double previous = Double.NEGATIVE_INFINITY;
            while (from < stages.last(step)) {
                int best = from + 1;
                double least = Double.POSITIVE_INFINITY;
                double total = 0;
                for (int to = from + 1; to <= stages.last(step); to++) {
                    total += stages.costs()[to - 1] * stages.lengthMwh(to - 1);
                    double mean = total / (movesMwh[to] - movesMwh[from]);
                    if (mean <= least) {
                        least = mean;
                        best = to;
                    }
                }
                previous = Math.max(previous, least);
                Arrays.fill(costs, from, best, previous);
                from = best;
            }
        }
        return stages.reshaped(movesMwh, costs);
    }

    /** One step may move only within a range. */
    static Stages narrowed(Stages stages, int step, double lowestMwh, double highestMwh) {
        Stages narrowed = stages.reshaped(stages.movesMwh().clone(), stages.costs());
        narrow(narrowed, step, lowestMwh, highestMwh);
        return narrowed;
    }

    /** Each step stays between the kinks that {@code plan} lies between; on a kink, at the side of {@code leaning}. */
    static Stages around(Stages stages, double[] plan, double[] leaning) {
        double[] movesMwh = stages.movesMwh();
        Stages narrowed = stages.reshaped(movesMwh.clone(), stages.costs());
        for (int step = 0; step < stages.steps(); step++) {
            double moveMwh =
                    plan[step] + (leaning[step] < plan[step] - stages.roundingMwh() ? -1 : 1) * stages.roundingMwh();
            int from = stages.first()[step];
            int to = stages.nextKink(step, from);
            while (to < stages.last(step) && movesMwh[to] < moveMwh) {
                from = to;
                to = stages.nextKink(step, from);
            }
            narrow(narrowed, step, movesMwh[from], movesMwh[to]);
        }
        return narrowed;
    }

    private static void narrow(Stages stages, int step, double lowestMwh, double highestMwh) {
        for (int i = stages.first()[step]; i <= stages.last(step); i++) {
            stages.movesMwh()[i] = Math.max(lowestMwh, Math.min(highestMwh, stages.movesMwh()[i]));
        }
    }
}
