package energy.lookahead.internal.optimiser.dp;

import energy.lookahead.internal.optimiser.model.Stages;

/** Takes a value curve of any shape back over one step of {@link Stages}. An instance reuses its buffers, so it serves one thread. */
final class StepBack {
    private static final double ROUNDING = 1e-14;
    private final ValueCurve hump = new ValueCurve();
    private final ValueCurve scratch = new ValueCurve();
    private ValueCurve earlier = new ValueCurve();
    private ValueCurve piece = new ValueCurve();
    private ValueCurve spare = new ValueCurve();

    static double sliverMwh(Stages stages) {
        return ROUNDING * stages.scaleMwh();
    }

    /** Values that differ by less count as equal in this step. */
    static double tie(Stages stages, int step) {
        double costs = 1;
        for (int segment = stages.first()[step]; segment < stages.last(step); segment++) {
            costs += Math.abs(stages.costs()[segment]);
        }
        return ROUNDING * costs * stages.scaleMwh();
    }

    /** Returns the curve before the step, not yet cut to the bounds of the level. The next call overwrites that curve. */
    ValueCurve from(ValueCurve later, Stages stages, int step) {
        hump.sliverMwh = earlier.sliverMwh = piece.sliverMwh = spare.sliverMwh = later.sliverMwh;
        chain(later, stages, step, stages.first()[step], tie(stages, step));
        return earlier;
    }

    /** The upper envelope over the step's pieces between kinks. Within a piece, the segments can simply be chained. */
    private void chain(ValueCurve later, Stages stages, int step, int from, double tie) {
        int to = stages.nextKink(step, from);
        boolean highest = to == stages.last(step);
        if (!highest) {
            chain(later, stages, step, to, tie);
        }
        double moveMwh = stages.movesMwh()[from];
        piece.shiftFrom(later, moveMwh, -stages.cost(step, moveMwh));
        for (int segment = from; segment < to; segment++) {
            if (stages.lengthMwh(segment) > 0) {
                ValueCurve wider = spare;
                piece.spread(stages.costs()[segment], stages.lengthMwh(segment), 0, wider, hump, scratch, tie);
                spare = piece;
                piece = wider;
            }
        }
        if (highest) {
            ValueCurve free = earlier;
            earlier = piece;
            piece = free;
        } else {
            earlier.raiseTo(piece, scratch, tie);
        }
    }
}
