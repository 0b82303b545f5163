package energy.lookahead.internal.optimiser.window;

import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.sites.Site;
import java.util.stream.IntStream;

/**
 * What stands behind the meter beside the battery, in each interval of a window. A series is 0 past the end of its array.
 * The load and the generation may go on past the window, as far as reserves are sold.
 *
 * @param tradedMwh the net export that has been traded for the load and the generation, beside the battery's own position
 * @param monthEnds the interval, exclusive, at which each month ends in the window; empty with no peak charge
 * @param peakMwh the highest import in one interval of the first month so far
 */
public record SiteOutlook(
        Site site, double[] loadMwh, double[] generationMwh, double[] tradedMwh, int[] monthEnds, double peakMwh) {
    /** The outlook of a battery that stands by itself. */
    public static final SiteOutlook EMPTY =
            new SiteOutlook(Site.OPEN, new double[0], new double[0], new double[0], new int[0], 0);

    /** Returns the {@code monthEnds} of a window of so many intervals from {@code start}. */
    public static int[] monthEnds(Site site, Timeline timeline, int start, int steps) {
        if (!site.hasPeakCharge()) {
            return EMPTY.monthEnds;
        }
        IntStream.Builder ends = IntStream.builder();
        for (int end = 0; end < steps; ) {
            end = Math.min(steps, timeline.nextMonth(start + end) - start);
            ends.add(end);
        }
        return ends.build().toArray();
    }

    public SiteOutlook withSeries(double[] load, double[] generation) {
        return new SiteOutlook(site, load, generation, tradedMwh, monthEnds, peakMwh);
    }

    public SiteOutlook withTraded(double[] mwh) {
        return isZero(mwh) ? this : new SiteOutlook(site, loadMwh, generationMwh, mwh, monthEnds, peakMwh);
    }

    /** Whether it neither restricts the battery nor changes what a flow earns. */
    public boolean isEmpty() {
        return isEmpty(site, loadMwh, generationMwh) && isZero(tradedMwh);
    }

    public static boolean isEmpty(Site site, double[] loadMwh, double[] generationMwh) {
        return isZero(loadMwh)
                && isZero(generationMwh)
                && site.curtail()
                && !site.restrictsTheBattery()
                && !site.hasPeakCharge();
    }

    private static boolean isZero(double[] values) {
        for (double value : values) {
            if (value != 0) {
                return false;
            }
        }
        return true;
    }

    static double at(double[] values, int step) {
        return step < values.length ? values[step] : 0;
    }
}
