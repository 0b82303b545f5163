package energy.lookahead.internal.optimiser.model;

import java.util.Arrays;
import java.util.List;

/**
 * The best profit so far, by the level at which a plan then stands. It is linear between the levels given.
 *
 * @param levelsMwh rising, from the lowest that a plan can reach to the highest
 */
public record LevelValues(double[] levelsMwh, double[] values) {
    public double lowestMwh() {
        return levelsMwh[0];
    }

    public double highestMwh() {
        return levelsMwh[levelsMwh.length - 1];
    }

    /** A level that is out of reach counts as the nearest one within reach. */
    public double at(double levelMwh) {
        int found = Arrays.binarySearch(levelsMwh, levelMwh);
        int above = found >= 0 ? found : -found - 1;
        if (found >= 0 || above == 0 || above == levelsMwh.length) {
            return values[Math.min(above, values.length - 1)];
        }
        double share = (levelMwh - levelsMwh[above - 1]) / (levelsMwh[above] - levelsMwh[above - 1]);
        return values[above - 1] + share * (values[above] - values[above - 1]);
    }

    /** The most by which the other values exceed these, at any level from {@code fromMwh} to {@code toMwh}. */
    public double shortfall(LevelValues other, double fromMwh, double toMwh) {
        double most = Double.NEGATIVE_INFINITY;
        for (double[] bends : List.of(levelsMwh, other.levelsMwh)) {
            for (double bendMwh : bends) {
                double levelMwh = Math.max(fromMwh, Math.min(toMwh, bendMwh));
                most = Math.max(most, other.at(levelMwh) - at(levelMwh));
            }
        }
        return most;
    }
}
