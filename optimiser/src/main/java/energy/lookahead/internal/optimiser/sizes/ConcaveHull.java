package energy.lookahead.internal.optimiser.sizes;

import java.util.Arrays;

/** The lowest concave curve that lies on or above some others. An instance is a buffer that is used again and again. */
final class ConcaveHull {
    private double[] levelsMwh = new double[16];
    private double[] values = new double[16];
    private int points;

    /** Takes in a curve, which need not be concave. It must not start before the end of the last one. */
    ConcaveHull cover(ConcaveValue curve) {
        double atMwh = curve.lowestMwh;
        double value = curve.value;
        cover(atMwh, value);
        for (int segment = 0; segment < curve.segments; segment++) {
            atMwh += curve.lengthsMwh[segment];
            value += curve.lengthsMwh[segment] * curve.slopes[segment];
            cover(atMwh, value);
        }
        return this;
    }

    private void cover(double levelMwh, double value) {
        if (points > 0 && levelMwh <= levelsMwh[points - 1]) {
            if (value <= values[points - 1]) {
                return;
            }
            points--;
        }
        while (points > 1
                && slope(points - 2, levelMwh, value) >= slope(points - 2, levelsMwh[points - 1], values[points - 1])) {
            points--;
        }
        if (points == values.length) {
            levelsMwh = Arrays.copyOf(levelsMwh, 2 * points);
            values = Arrays.copyOf(values, 2 * points);
        }
        levelsMwh[points] = levelMwh;
        values[points++] = value;
    }

    private double slope(int from, double levelMwh, double value) {
        return (value - values[from]) / (levelMwh - levelsMwh[from]);
    }

    /** Writes the hull into a curve, and starts afresh. */
    ConcaveValue drainTo(ConcaveValue hull) {
        hull.startAt(levelsMwh[0], values[0]);
        for (int point = 1; point < points; point++) {
            hull.extend(levelsMwh[point] - levelsMwh[point - 1], slope(point - 1, levelsMwh[point], values[point]));
        }
        points = 0;
        return hull;
    }
}
