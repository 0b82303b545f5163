package energy.lookahead.internal.optimiser.dp;

import energy.lookahead.internal.optimiser.model.Effort;
import energy.lookahead.internal.optimiser.model.Stages;
import org.jspecify.annotations.Nullable;

/**
 * The exact dynamic program for {@link Stages}. It keeps every constraint but the budgets, which it ignores. An instance
 * reuses its buffers, so it serves one thread.
 */
public final class StageDp {
    private static final double NOISE = 1e-13;
    private static final int BY_THRESHOLDS = -1;

    private final ValueCurve curve = new ValueCurve();
    private final StepBack stepBack = new StepBack();
    private final ValueCurve merging = new ValueCurve();
    private final CurveArchive archive;

    // The policy of each step: an archived curve, or for each segment the level up to which it pays.
    private int[] handles = new int[0];
    private double[] paysUpToMwh = new double[0];

    /** Curves that take more than about {@code mostBytes} use up the effort. */
    public StageDp(int mostBytes) {
        archive = new CurveArchive(mostBytes / Double.BYTES);
    }

    /** Null if no plan keeps the bounds, or if the effort ran out. Stages without kinks are always solved to the end. */
    public double @Nullable [] solve(Stages stages, Effort effort) {
        if (handles.length < stages.steps() || paysUpToMwh.length < stages.costs().length) {
            handles = new int[stages.steps()];
            paysUpToMwh = new double[stages.costs().length];
        }
        curve.sliverMwh = merging.sliverMwh = StepBack.sliverMwh(stages);
        return backward(stages, effort) ? forward(stages) : null;
    }

    private boolean backward(Stages stages, Effort effort) {
        archive.clear();
        int last = stages.steps() - 1;
        curve.startAt(stages.floorsMwh()[last], 0);
        curve.extendTo(stages.ceilingsMwh()[last], 0);
        boolean concave = true;
        for (int step = last; step >= 0; step--) {
            boolean merged = concave && !stages.hasKink(step);
            ValueCurve earlier = merging;
            if (merged) {
                effort.spend(1 + curve.segments);
                handles[step] = BY_THRESHOLDS;
                concaveStep(stages, step);
            } else {
                handles[step] = archive.add(curve);
                effort.spend(
                        handles[step] == CurveArchive.FULL
                                ? effort.left()
                                : ValueCurve.WORK_A_SEGMENT * (1L + curve.segments));
                if (effort.isSpent()) {
                    return false;
                }
                earlier = stepBack.from(curve, stages, step);
            }
            double floorMwh = step == 0 ? stages.initialMwh() : stages.floorsMwh()[step - 1];
            double ceilingMwh = step == 0 ? stages.initialMwh() : stages.ceilingsMwh()[step - 1];
            if (Math.max(floorMwh, earlier.levels[0])
                    > Math.min(ceilingMwh, earlier.levels[earlier.segments]) + stages.roundingMwh()) {
                return false;
            }
            curve.cutFrom(earlier, floorMwh, ceilingMwh);
            concave = merged || curve.isConcave();
        }
        return true;
    }

    /** Slopes stay sorted: the step's costs are merged in among them. */
    private void concaveStep(Stages stages, int step) {
        double[] movesMwh = stages.movesMwh();
        double[] levels = curve.levels;
        double[] slopes = curve.slopes;
        double moveMwh = movesMwh[stages.last(step)];
        merging.startAt(levels[0] - moveMwh, 0);
        int i = 0;
        for (int segment = stages.last(step) - 1; segment >= stages.first()[step]; segment--) {
            if (movesMwh[segment] < moveMwh) {
                double cost = stages.costs()[segment];
                // On a tie a rise is not made and a fall is not either.
                for (; i < curve.segments && (slopes[i] > cost || (slopes[i] == cost && moveMwh <= 0)); i++) {
                    merging.extendTo(levels[i + 1] - moveMwh, slopes[i]);
                }
                paysUpToMwh[segment] = levels[i];
                moveMwh = movesMwh[segment];
                merging.extendTo(levels[i] - moveMwh, cost);
            }
        }
        for (; i < curve.segments; i++) {
            merging.extendTo(levels[i + 1] - moveMwh, slopes[i]);
        }
    }

    private double[] forward(Stages stages) {
        double[] plan = new double[stages.steps()];
        double levelMwh = stages.initialMwh();
        for (int step = 0; step < plan.length; step++) {
            plan[step] = handles[step] == BY_THRESHOLDS
                    ? moveByThresholds(stages, step, levelMwh)
                    : archive.bestMove(handles[step], levelMwh, stages, step, StepBack.tie(stages, step));
            levelMwh += plan[step];
        }
        return plan;
    }

    private double moveByThresholds(Stages stages, int step, double levelMwh) {
        double[] movesMwh = stages.movesMwh();
        double noiseMwh = NOISE * stages.scaleMwh();
        for (int segment = stages.first()[step]; segment < stages.last(step); segment++) {
            double wantedMwh = paysUpToMwh[segment] - levelMwh;
            if (stages.lengthMwh(segment) > 0 && wantedMwh < movesMwh[segment + 1] - noiseMwh) {
                return wantedMwh > movesMwh[segment] + noiseMwh ? wantedMwh : movesMwh[segment];
            }
        }
        return movesMwh[stages.last(step)];
    }
}
