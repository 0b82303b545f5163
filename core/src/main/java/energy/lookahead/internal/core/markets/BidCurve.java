package energy.lookahead.internal.core.markets;

import energy.lookahead.internal.core.text.Require;
import java.util.Arrays;

/**
 * An offer for one interval, from which the price picks the quantity.
 *
 * @param prices rising; from each of them on, the next quantity holds
 * @param netExportMwh rising, and one more than there are prices; the first holds below them all
 */
public record BidCurve(double[] prices, double[] netExportMwh) {
    public static final int MOST_STEPS_EACH_WAY = 10;

    /** Both ways, and idling. */
    public static final int MOST_QUANTITIES = 2 * MOST_STEPS_EACH_WAY + 1;

    public BidCurve {
        Require.that(netExportMwh.length == prices.length + 1, "curve", "needs one more quantity than prices");
        requireRising(prices);
        requireRising(netExportMwh);
        int beyond = netExportMwh.length - MOST_STEPS_EACH_WAY;
        Require.that(
                beyond <= 0 || (netExportMwh[MOST_STEPS_EACH_WAY] >= 0 && netExportMwh[beyond - 1] <= 0),
                "curve",
                "has more than " + MOST_STEPS_EACH_WAY + " steps one way");
    }

    private static void requireRising(double[] values) {
        for (int i = 0; i < values.length; i++) {
            Require.finite("curve", values[i]);
            Require.that(i == 0 || values[i] > values[i - 1], "curve", "must rise in price and in quantity");
        }
    }

    /** The place of the quantity that this price picks. */
    public int stepAt(double price) {
        int step = 0;
        while (step < prices.length && prices[step] <= price) {
            step++;
        }
        return step;
    }

    public double clear(double price) {
        return netExportMwh[stepAt(price)];
    }

    /** Without the steps that only a price outside this range would pick. */
    public BidCurve between(double lowestPrice, double highestPrice) {
        int first = stepAt(lowestPrice);
        int last = stepAt(highestPrice);
        return new BidCurve(Arrays.copyOfRange(prices, first, last), Arrays.copyOfRange(netExportMwh, first, last + 1));
    }
}
