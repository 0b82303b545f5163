package energy.lookahead.internal.report.run;

import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.report.html.Page;
import java.util.Arrays;
import java.util.List;

/**
 * The points at which a run is drawn. A long one is drawn in means of several intervals; a year at 15 minutes is not.
 *
 * @param length in intervals
 */
record Steps(int intervals, int length) {
    private static final int MOST = 36_000;

    /** A running total is smooth, and needs fewer. */
    private static final int MOST_OF_A_TOTAL = 4_500;

    static Steps of(Timeline timeline) {
        return new Steps(timeline.intervals(), 1).atMost(MOST);
    }

    /** Each of these steps starts where one of {@link #of} does, so that a tooltip can give both at one time. */
    static Steps ofTotals(Timeline timeline) {
        return of(timeline).atMost(MOST_OF_A_TOTAL);
    }

    private Steps atMost(int most) {
        return new Steps(intervals, length * ((count() + most - 1) / most));
    }

    int count() {
        return (intervals + length - 1) / length;
    }

    List<Double> means(double[] values) {
        return Page.numbers(
                count(),
                step -> Arrays.stream(values, step * length, end(step))
                        .average()
                        .orElseThrow());
    }

    List<Double> atEnds(double[] values) {
        return Page.numbers(count(), step -> values[end(step) - 1]);
    }

    private int end(int step) {
        return Math.min(intervals, (step + 1) * length);
    }
}
