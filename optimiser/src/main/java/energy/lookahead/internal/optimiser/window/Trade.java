package energy.lookahead.internal.optimiser.window;

import java.util.Arrays;
import java.util.List;

/**
 * A solution of a {@link TradingWindow}.
 *
 * @param soldMw of each offer
 * @param gap the most that any other could earn beyond it; 0 if it is proven the best
 */
public record Trade(double[] netExportMwh, double[] soldMw, double gap, String solver) {
    /** By interval, for so many of them. */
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
