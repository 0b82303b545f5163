package energy.lookahead.internal.controller.horizons;

import energy.lookahead.internal.controller.learning.RecentHours;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The means that a predicted horizon rests on. Each day's values count a little less than the next day's. */
final class FadingMeans {
    /** The means forget after about this many days. */
    private static final double DAYS = 28;

    /** What is averaged. The figures by lead leave their first place, that of lead 0, empty. */
    enum Figure {
        /** The gain of one trade between an hour and a later one, either way round, as the forecast promised it. */
        PROMISED(RecentHours.LEADS.size()),
        /** What the trade that the forecast advised then earned. */
        CAME_TRUE(RecentHours.LEADS.size()),
        /** What the better of the two trades would have earned. */
        HINDSIGHT(RecentHours.LEADS.size()),
        /** The size of the true move in price between the two hours. */
        MOVE(RecentHours.LEADS.size()),
        /** By how much the forecast missed that move. */
        MISS(RecentHours.LEADS.size()),
        /** How much the forecast changes along its lead. */
        SWING(RecentHours.SWINGS.size()),
        /** How far a new forecast moves from the one before. */
        REVISION(RecentHours.REVISION_LEADS.size() - 1),
        /** The move in price that a trade needs to break even. */
        HURDLE(1),
        REACH_HOURS(1),
        PLANS_AN_HOUR(1),
        /** Of a site, over the hours that have one; so is the surplus. */
        DEFICIT_MW(1),
        SURPLUS_MW(1);

        private final int places;

        Figure(int places) {
            this.places = places;
        }
    }

    /** Where each figure's places start, and then how many places there are. */
    private static final int[] STARTS = IntStream.rangeClosed(0, Figure.values().length)
            .map(count -> Stream.of(Figure.values())
                    .limit(count)
                    .mapToInt(figure -> figure.places)
                    .sum())
            .toArray();

    final double[] sums;
    final double[] weights;

    /** Empty arrays stand for means of nothing. */
    FadingMeans(double[] sums, double[] weights) {
        this.sums = Arrays.copyOf(sums, STARTS[STARTS.length - 1]);
        this.weights = Arrays.copyOf(weights, this.sums.length);
    }

    @SuppressWarnings("EnumOrdinal")
    private static int index(Figure figure, int place) {
        return STARTS[figure.ordinal()] + place;
    }

    void fade(double days) {
        double kept = Math.max(0, 1 - days / DAYS);
        for (int i = 0; i < sums.length; i++) {
            sums[i] *= kept;
            weights[i] *= kept;
        }
    }

    void add(Figure figure, int place, double value) {
        add(figure, place, value, 1);
    }

    void add(Figure figure, int place, double value, double weight) {
        sums[index(figure, place)] += weight * value;
        weights[index(figure, place)] += weight;
    }

    double weight(Figure figure, int place) {
        return weights[index(figure, place)];
    }

    /** A place with no values yet takes the mean of the place before it, and the first place is then 0. */
    double mean(Figure figure, int place) {
        if (weight(figure, place) > 0) {
            return sums[index(figure, place)] / weight(figure, place);
        }
        return place == 0 ? 0 : mean(figure, place - 1);
    }

    double largest(Figure figure) {
        double largest = 0;
        for (int place = 0; place < figure.places; place++) {
            largest = Math.max(largest, mean(figure, place));
        }
        return largest;
    }
}
