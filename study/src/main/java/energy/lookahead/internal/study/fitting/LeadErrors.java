package energy.lookahead.internal.study.fitting;

import energy.lookahead.internal.core.events.Forecast;
import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.publisher.forecasts.FortnightProfile;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.random.MersenneTwister;
import org.apache.commons.math3.stat.descriptive.rank.Median;

/** The errors that a battery would have planned on, by lead. As each forecast comes, the older ones fill in the intervals before its first. */
final class LeadErrors {
    /** Where the bands of lead start, in hours. Past the last, each band is a day long. */
    private static final int[] BAND_HOURS = {0, 1, 2, 3, 4, 6, 8, 10, 12, 14, 16, 20, 24, 30, 36, 48, 60, 72};

    private static final int FEWEST_DRAWS = 20_000;

    /** What one forecast left in view as interval {@code now} opened, by step of lead. {@code pulls} say how far the last 14 days' profile lay above the true price. NaN marks a hole. */
    private record View(int now, double[] errors, double[] pulls) {}

    private final Timeline timeline;
    private final List<View> views = new ArrayList<>();

    /** {@code forecasts} are by issue time. */
    LeadErrors(Timeline timeline, double[] prices, List<Forecast> forecasts) {
        this.timeline = timeline;
        FortnightProfile profile = new FortnightProfile(timeline);
        double[] newest = new double[prices.length];
        Arrays.fill(newest, Double.NaN);
        int learned = 0;
        for (Forecast forecast : forecasts) {
            int start = timeline.indexOf(forecast.start());
            System.arraycopy(forecast.prices(), 0, newest, start, forecast.prices().length);
            int now = Math.max(0, timeline.firstFrom(forecast.issued()));
            for (; learned < now; learned++) {
                profile.learn(learned, prices[learned]);
            }
            int end = start + forecast.prices().length;
            views.add(new View(
                    now,
                    IntStream.range(now, end)
                            .mapToDouble(i -> newest[i] - prices[i])
                            .toArray(),
                    IntStream.range(now, end)
                            .mapToDouble(i -> profile.above(i, prices[i]))
                            .toArray()));
        }
    }

    /** How far the median forecast reaches. */
    int usualSteps() {
        return views.stream().mapToInt(view -> view.errors().length).sorted().toArray()[views.size() / 2];
    }

    /** The first step of each band that has errors, and then {@link #usualSteps}. The first band starts at 0 in any case. */
    int[] bandEdges() {
        int end = usualSteps();
        int[] edges = IntStream.concat(IntStream.of(BAND_HOURS), IntStream.iterate(96, hours -> hours + 24))
                .map(hours -> timeline.steps(Duration.ofHours(hours)))
                .takeWhile(step -> step < end)
                .distinct()
                .toArray();
        int[] starts = IntStream.range(0, edges.length)
                .filter(i -> !Double.isNaN(meanSize(edges[i], i + 1 < edges.length ? edges[i + 1] : end)))
                .map(i -> edges[i])
                .toArray();
        return IntStream.concat(
                        IntStream.of(0), IntStream.concat(IntStream.of(starts).skip(1), IntStream.of(end)))
                .toArray();
    }

    /** A figure of each error and its pull, over the steps of lead from {@code from} up to {@code to}. */
    private DoubleStream each(int from, int to, DoubleBinaryOperator figure) {
        return views.stream()
                .flatMapToDouble(view -> IntStream.range(from, Math.min(to, view.errors().length))
                        .filter(step -> !Double.isNaN(view.errors()[step]))
                        .mapToDouble(step -> figure.applyAsDouble(view.errors()[step], view.pulls()[step])));
    }

    /** The mean absolute error, or NaN where there is none. */
    double meanSize(int from, int to) {
        return each(from, to, (error, pull) -> Math.abs(error)).average().orElse(Double.NaN);
    }

    /** The least-squares share of the pull that shows in the errors. */
    double shrink(int from, int to) {
        double squares = each(from, to, (error, pull) -> pull * pull).sum();
        return squares == 0
                ? 0
                : Math.max(
                        0,
                        Math.min(
                                1, each(from, to, (error, pull) -> error * pull).sum() / squares));
    }

    /** The median error up to this step of lead. One spike can carry a mean away. */
    double bias(int to) {
        return new Median().evaluate(each(0, to, (error, pull) -> error).toArray());
    }

    /** The standard deviation of the noise which, on top of the shrinkage and the bias, gives the errors their real mean size. */
    double sigma(int from, int to, double shrink, double bias) {
        double[] shifts = each(from, to, (error, pull) -> shrink * pull + bias).toArray();
        double[] noise = DoubleStream.generate(new MersenneTwister(1)::nextGaussian)
                .limit(Math.max(FEWEST_DRAWS, shifts.length))
                .toArray();
        double real = meanSize(from, to);
        UnivariateFunction excess = sigma -> IntStream.range(0, noise.length)
                        .mapToDouble(i -> Math.abs(shifts[i % shifts.length] + sigma * noise[i]))
                        .average()
                        .orElseThrow()
                - real;
        return excess.value(0) >= 0 ? 0 : new BrentSolver().solve(Integer.MAX_VALUE, excess, 0, 2 * real);
    }

    /** The usual time of day at which a forecast is first used, in seconds from the start of the day's first stride. */
    int usualPhaseSeconds(Duration stride) {
        return views.stream()
                .collect(Collectors.groupingBy(
                        view -> (int) (timeline.secondOfDay(view.now()) % stride.toSeconds()),
                        TreeMap::new,
                        Collectors.counting()))
                .entrySet()
                .stream()
                .max(Map.Entry.comparingByValue())
                .orElseThrow()
                .getKey();
    }

    /** How alike the errors of one forecast are an hour apart, as a correlation of 0 or more. It goes by sizes, as {@link #sigma} does. */
    double hourlyCorrelation() {
        int lag = timeline.steps(Duration.ofHours(1));
        double sums = 0;
        double differences = 0;
        for (View view : views) {
            for (int step = lag; step < view.errors().length; step++) {
                double sum = view.errors()[step] + view.errors()[step - lag];
                if (!Double.isNaN(sum)) {
                    sums += Math.abs(sum);
                    differences += Math.abs(view.errors()[step] - view.errors()[step - lag]);
                }
            }
        }
        return sums <= differences
                ? 0
                : (sums * sums - differences * differences) / (sums * sums + differences * differences);
    }
}
