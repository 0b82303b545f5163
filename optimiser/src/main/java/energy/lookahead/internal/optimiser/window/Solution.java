package energy.lookahead.internal.optimiser.window;

import java.util.Arrays;
import java.util.List;

/**
 * The solution of a {@link Window}.
 *
 * @param netExportMwh the battery's net export in each interval; an import is negative
 * @param soldMw the size that is sold of each of the window's offers
 * @param gap the most that any other solution could earn beyond this one; 0 if this one is proven the best
 * @param solver the name under which plans report it
 */
public record Solution(double[] netExportMwh, double[] soldMw, double gap, String solver) {
    public static final String DP = "dp";
    public static final String MILP = "milp";
    public static final String RULE = "rule";

    private static final double[] NOTHING_SOLD = {};

    /** For a window with no offers. */
    public Solution(double[] netExportMwh, double gap, String solver) {
        this(netExportMwh, NOTHING_SOLD, gap, solver);
    }

    public boolean proven() {
        return gap == 0;
    }

    /** Returns the MW that are sold of one reserve in each of the window's first {@code steps} intervals. */
    public double[] reserveMw(List<Offer> offers, int reserve, int steps) {
        double[] mw = new double[steps];
        for (int i = 0; i < offers.size(); i++) {
            Offer offer = offers.get(i);
            if (offer.reserve() == reserve && offer.from() < steps) {
                Arrays.fill(mw, offer.from(), Math.min(steps, offer.to()), soldMw[i]);
            }
        }
        return mw;
    }
}
