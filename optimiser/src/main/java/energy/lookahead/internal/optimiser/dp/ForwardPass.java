package energy.lookahead.internal.optimiser.dp;

import energy.lookahead.internal.optimiser.model.Effort;
import energy.lookahead.internal.optimiser.model.LevelValues;
import energy.lookahead.internal.optimiser.model.Stages;

/**
 * Works out, step by step, the best profit with which a plan can reach each level. Like {@link StageDp}, it ignores the budgets. Going forward is going
 * backward with the level's sign turned, so its curve runs over the negated level.
 */
public final class ForwardPass {
    private final Stages stages;
    private final StepBack stepBack = new StepBack();
    private final ValueCurve curve = new ValueCurve();

    /** The profit at the curve's first breakpoint, since the curve itself counts from 0. */
    private double offset;

    /** Starts from one level, which has been reached with this profit. */
    public ForwardPass(Stages stages, double levelMwh, double value) {
        this.stages = stages;
        curve.sliverMwh = StepBack.sliverMwh(stages);
        curve.startAt(-levelMwh, 0);
        offset = value;
    }

    public void take(int step, Effort effort) {
        effort.spend(ValueCurve.WORK_A_SEGMENT * (1L + curve.segments));
        ValueCurve after = stepBack.from(curve, stages, step);
        curve.cutFrom(after, -stages.ceilingsMwh()[step], -stages.floorsMwh()[step]);
        offset += after.valueAt(curve.levels[0]);
    }

    /** How far apart the lowest and the highest level within reach lie. */
    public double spanMwh() {
        return curve.levels[curve.segments] - curve.levels[0];
    }

    public LevelValues values() {
        int last = curve.segments;
        double[] levelsMwh = new double[last + 1];
        double[] values = new double[last + 1];
        double value = offset;
        for (int i = 0; i <= last; i++) {
            value += i == 0 ? 0 : curve.slopes[i - 1] * (curve.levels[i] - curve.levels[i - 1]);
            levelsMwh[last - i] = 0 - curve.levels[i];
            values[last - i] = value;
        }
        return new LevelValues(levelsMwh, values);
    }
}
