package energy.lookahead.internal.optimiser.reasons;

import energy.lookahead.internal.optimiser.model.BatteryModel;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * The later steps of a plan that undo one step. Energy has no label, so the match is a convention: last in, first out. What a step stores
 * is sold when the level first falls back through the range that the step raised it by, and likewise for what a step draws.
 *
 * @param shares for each later step that undoes some of the explained step, the share that it undoes
 * @param unmatchedShare what the plan does not undo before it ends
 */
public record EnergyMatch(SortedMap<Integer, Double> shares, double unmatchedShare) {
    private static final double NOISE = 1e-6;

    public static EnergyMatch of(BatteryModel storage, double[] netExportMwh, int step) {
        SortedMap<Integer, Double> shares = new TreeMap<>();
        double moveMwh = storage.storedMwh(netExportMwh[step]);
        if (moveMwh == 0) {
            return new EnergyMatch(shares, 0);
        }
        // The level before the explained step counts as 0, and the level after it as 1.
        double level = 1;
        double left = 1;
        for (int later = step + 1; later < netExportMwh.length && left > NOISE; later++) {
            level += storage.storedMwh(netExportMwh[later]) / moveMwh;
            if (level < left - NOISE) {
                shares.put(later, left - Math.max(0, level));
                left = Math.max(0, level);
            }
        }
        return new EnergyMatch(shares, left > NOISE ? left : 0);
    }
}
