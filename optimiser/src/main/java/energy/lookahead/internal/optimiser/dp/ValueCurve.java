package energy.lookahead.internal.optimiser.dp;

import java.util.Arrays;

/**
 * The best future profit as a continuous piecewise-linear function of the level, up to a constant. Segment {@code i}
 * runs from {@code levels[i]} to {@code levels[i + 1]}. Slopes are copied from prices and never computed, so they
 * compare exactly.
 */
final class ValueCurve {
    /** What a step on a curve that is not concave costs for each of its segments, in units of effort. */
    static final int WORK_A_SEGMENT = 8;

    double[] levels = new double[33];
    double[] slopes = new double[32];
    int segments;

    /** Values at the breakpoints. Only the non-concave operations need and keep them. */
    private double[] values = new double[33];

    /** Segments shorter than this are rounding, and join a neighbour. */
    double sliverMwh;

    void startAt(double levelMwh, double value) {
        segments = 0;
        levels[0] = levelMwh;
        values[0] = value;
    }

    void extendTo(double levelMwh, double slope) {
        int last = segments;
        double lengthMwh = levelMwh - levels[last];
        if (lengthMwh <= 0) {
            return;
        }
        double value = values[last] + slope * lengthMwh;
        if (last == 0 || (slopes[last - 1] != slope && lengthMwh > sliverMwh)) {
            reserve(last + 1);
            slopes[last] = slope;
            segments = ++last;
        }
        levels[last] = levelMwh;
        values[last] = value;
    }

    void reserve(int count) {
        if (count > slopes.length) {
            slopes = Arrays.copyOf(slopes, 2 * count);
            levels = Arrays.copyOf(levels, 2 * count + 1);
            values = Arrays.copyOf(values, 2 * count + 1);
        }
    }

    /** Becomes a copy of {@code source}, and returns whether it was one already. Values count only if that is asked for. */
    boolean copyFrom(ValueCurve source, boolean withValues) {
        boolean same = segments == source.segments && levels[0] == source.levels[0];
        reserve(source.segments);
        segments = source.segments;
        levels[0] = source.levels[0];
        for (int i = 0; i < segments; i++) {
            same &= slopes[i] == source.slopes[i] && levels[i + 1] == source.levels[i + 1];
            slopes[i] = source.slopes[i];
            levels[i + 1] = source.levels[i + 1];
        }
        for (int i = 0; withValues && i <= segments; i++) {
            same &= values[i] == source.values[i];
            values[i] = source.values[i];
        }
        return same;
    }

    boolean isConcave() {
        for (int i = 1; i < segments; i++) {
            if (slopes[i] > slopes[i - 1]) {
                return false;
            }
        }
        return true;
    }

    /** Becomes the part of {@code source} between two levels, with fresh values. */
    void cutFrom(ValueCurve source, double lowestMwh, double highestMwh) {
        startAt(source.levels[0] > lowestMwh ? source.levels[0] : lowestMwh, 0);
        for (int i = 0; i < source.segments; i++) {
            double endMwh = source.levels[i + 1];
            extendTo(endMwh < highestMwh ? endMwh : highestMwh, source.slopes[i]);
        }
    }

    /** A level past the curve's end counts as that end. */
    double valueAt(double levelMwh) {
        int i = 0;
        while (i < segments && levels[i + 1] <= levelMwh) {
            i++;
        }
        return i == segments ? values[i] : values[i] + slopes[i] * (levelMwh - levels[i]);
    }

    void computeValues() {
        values[0] = 0;
        for (int i = 0; i < segments; i++) {
            values[i + 1] = values[i] + slopes[i] * (levels[i + 1] - levels[i]);
        }
    }

    /**
     * Writes to {@code out} this curve as seen one step earlier by a battery that may move one way at {@code price}:
     * up by at most {@code riseMwh}, or down by at most {@code fallMwh}. Each hump of the curve, measured against the
     * price, is pulled apart at its peak by a segment of that slope; the result is the upper envelope of the humps.
     */
    void spread(
            double price,
            double riseMwh,
            double fallMwh,
            ValueCurve out,
            ValueCurve hump,
            ValueCurve scratch,
            double tie) {
        ValueCurve target = out;
        int i = 0;
        do {
            target.startAt(levels[i] - riseMwh, values[i] - price * riseMwh);
            for (; i < segments && slopes[i] > price; i++) {
                target.extendTo(levels[i + 1] - riseMwh, slopes[i]);
            }
            target.extendTo(levels[i] + fallMwh, price);
            for (; i < segments && slopes[i] <= price; i++) {
                target.extendTo(levels[i + 1] + fallMwh, slopes[i]);
            }
            if (target == hump) {
                out.raiseTo(hump, scratch, tie);
            }
            target = hump;
        } while (i < segments);
    }

    /**
     * Becomes the upper envelope of itself and {@code other}, which must start within this curve and not above it, and
     * end no earlier. Values closer than {@code tie} count as equal.
     */
    void raiseTo(ValueCurve other, ValueCurve tail, double tie) {
        double atMwh = other.levels[0];
        int kept = segments;
        while (kept > 0 && levels[kept] > atMwh) {
            kept--;
        }
        int count = segments - kept;
        tail.reserve(count);
        for (int i = 0; i < count; i++) {
            tail.levels[i + 1] = levels[kept + i + 1];
            tail.slopes[i] = slopes[kept + i];
        }
        segments = kept;
        if (count > 0) {
            extendTo(atMwh, tail.slopes[0]);
        }
        double lead = other.values[0] - values[segments];
        int mine = 0;
        int theirs = 0;
        while (mine < count && theirs < other.segments) {
            double myEndMwh = tail.levels[mine + 1];
            double theirEndMwh = other.levels[theirs + 1];
            double endMwh = myEndMwh < theirEndMwh ? myEndMwh : theirEndMwh;
            double mySlope = tail.slopes[mine];
            double theirSlope = other.slopes[theirs];
            double endLead = lead + (theirSlope - mySlope) * (endMwh - atMwh);
            if (lead <= tie && endLead <= tie) {
                extendTo(endMwh, mySlope);
            } else if (lead >= -tie && endLead >= -tie) {
                extendTo(endMwh, theirSlope);
            } else {
                extendTo(atMwh + lead / (mySlope - theirSlope), lead > 0 ? theirSlope : mySlope);
                extendTo(endMwh, lead > 0 ? mySlope : theirSlope);
            }
            lead = endLead;
            atMwh = endMwh;
            mine += myEndMwh == endMwh ? 1 : 0;
            theirs += theirEndMwh == endMwh ? 1 : 0;
        }
        for (; theirs < other.segments; theirs++) {
            extendTo(other.levels[theirs + 1], other.slopes[theirs]);
        }
    }

    /** Becomes {@code source} as seen before a fixed move, which gains {@code gain}. */
    void shiftFrom(ValueCurve source, double moveMwh, double gain) {
        startAt(source.levels[0] - moveMwh, source.values[0] + gain);
        for (int i = 0; i < source.segments; i++) {
            extendTo(source.levels[i + 1] - moveMwh, source.slopes[i]);
        }
    }
}
