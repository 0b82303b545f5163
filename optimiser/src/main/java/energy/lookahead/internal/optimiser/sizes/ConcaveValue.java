package energy.lookahead.internal.optimiser.sizes;

import java.util.Arrays;

/** The best value of reaching each level, on a range where that is concave. An instance is a buffer that is used again and again. */
final class ConcaveValue {
    double lowestMwh;
    double value;
    double[] lengthsMwh = new double[16];

    /** Falling. */
    double[] slopes = new double[16];

    int segments;

    void startAt(double levelMwh, double startValue) {
        lowestMwh = levelMwh;
        value = startValue;
        segments = 0;
    }

    void extend(double lengthMwh, double slope) {
        if (segments > 0 && slopes[segments - 1] == slope) {
            lengthsMwh[segments - 1] += lengthMwh;
            return;
        }
        if (segments == slopes.length) {
            slopes = Arrays.copyOf(slopes, 2 * segments);
            lengthsMwh = Arrays.copyOf(lengthsMwh, 2 * segments);
        }
        lengthsMwh[segments] = lengthMwh;
        slopes[segments++] = slope;
    }

    /**
     * Becomes {@code before} one step later, whose moves have the values of {@code moves}, within two levels. Returns false if none
     * of those is reached.
     */
    boolean follow(ConcaveValue before, ConcaveValue moves, double floorMwh, double ceilingMwh) {
        double atMwh = before.lowestMwh + moves.lowestMwh;
        startAt(atMwh, before.value + moves.value);
        int mine = 0;
        int theirs = 0;
        while (atMwh < ceilingMwh && (mine < before.segments || theirs < moves.segments)) {
            boolean first =
                    theirs == moves.segments || (mine < before.segments && before.slopes[mine] >= moves.slopes[theirs]);
            double slope = first ? before.slopes[mine] : moves.slopes[theirs];
            double endMwh = atMwh + (first ? before.lengthsMwh[mine++] : moves.lengthsMwh[theirs++]);
            endMwh = endMwh < ceilingMwh ? endMwh : ceilingMwh;
            if (atMwh < floorMwh) {
                lowestMwh = endMwh < floorMwh ? endMwh : floorMwh;
                value += slope * (lowestMwh - atMwh);
                atMwh = lowestMwh;
            }
            if (endMwh > atMwh) {
                extend(endMwh - atMwh, slope);
                atMwh = endMwh;
            }
        }
        return segments > 0;
    }
}
