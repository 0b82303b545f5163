package energy.lookahead.internal.study.fitting;

import energy.lookahead.internal.core.events.Forecast;
import energy.lookahead.internal.core.markets.PriceSeries;
import energy.lookahead.internal.core.markets.TimeOfDay;
import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.text.Decimals;
import energy.lookahead.internal.core.text.Require;
import energy.lookahead.internal.publisher.forecasts.ErrorModel;
import energy.lookahead.internal.publisher.forecasts.ForecastSettings;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.MultivariateFunction;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.SimpleBounds;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.BOBYQAOptimizer;

/**
 * A noisy forecast that errs as some real forecasts do. The shrinkage and the size of its noise come from the real errors at each lead. Those sizes alone
 * miss a battery's profit by up to 7 points, so three more figures are fitted to what three batteries earn: the noise's correlation, the share of
 * the noise that is an offset, and a factor on the noise.
 */
public record ErrorFit(ForecastSettings forecast, List<Band> bands, List<Earning> earnings) {
    private static final int FEWEST_FORECASTS = 3;

    /** The seeds are as many as give about this number of forecasts, within the limit. */
    private static final int FORECASTS_A_TRIAL = 1_500;

    private static final int MOST_SEEDS = 16;
    private static final double POOR_MISS = 0.03;
    private static final double MOST_RHO = 0.99;

    /** The search stays off a share of 0, at which a seed gives other noise. */
    private static final double LEAST_OFFSET_SHARE = 0.01;

    private static final double MOST_OFFSET_SHARE = 0.9;
    private static final double MOST_SIZE_FACTOR = 1.5;

    /**
     * Profits of a few days are mostly luck, so the search is held near what was measured. Moving 0.1 away from it costs as much as missing one
     * battery's share by one point, on a sample of so many days.
     */
    private static final double DAYS_OF_EQUAL_WEIGHT = 10;

    private static final double LEAST_WEIGHT = 0.01;

    /** The mean absolute errors from one lead up to another. */
    public record Band(Duration from, Duration to, double realError, double fittedError) {}

    /** What a battery earns, as a share of its profit on true prices at the same times. NaN if it has nothing to earn. */
    public record Earning(int batteryHours, double realShare, double fittedShare) {}

    /** Whether the fitted error misses some battery's share by so much that a user must be told. */
    public boolean isPoor() {
        return earnings.stream().anyMatch(earning -> Math.abs(earning.fittedShare() - earning.realShare()) > POOR_MISS);
    }

    /** {@code given} lie on the sample's grid, by issue time. Only the days that they cover count. */
    public static ErrorFit of(PriceSeries sample, ZoneId zone, List<Forecast> given) {
        Require.that(
                given.size() >= FEWEST_FORECASTS,
                "--forecasts",
                "holds only " + given.size() + " for the time of these prices, but a fit needs at least "
                        + FEWEST_FORECASTS + " forecasts");
        PriceSeries prices = covered(sample, zone, given);
        Timeline timeline = prices.timeline(zone);
        ForecastSettings real =
                ForecastSettings.DEFAULT.withModel(ForecastSettings.Model.FILE).withGiven(given);
        LeadErrors errors = new LeadErrors(timeline, prices.prices(), given);
        int[] edges = errors.bandEdges();
        double bias = rounded(errors.bias(edges[1]), 2);
        List<ErrorModel.Band> byLead = IntStream.range(1, edges.length)
                .mapToObj(i -> {
                    double shrink = rounded(errors.shrink(edges[i - 1], edges[i]), 2);
                    return new ErrorModel.Band(
                            lead(timeline, edges[i - 1]), errors.sigma(edges[i - 1], edges[i], shrink, bias), shrink);
                })
                .toList();
        Duration every = Collections.max(List.of(real.medianGap(timeline).orElseThrow(), timeline.interval()));
        int phaseSeconds = errors.usualPhaseSeconds(every);
        TimeOfDay firstAt = new TimeOfDay(LocalTime.ofSecondOfDay(phaseSeconds), null);
        Duration length = lead(timeline, errors.usualSteps());
        Function<double[], ForecastSettings> noisy = shape -> new ForecastSettings(
                ForecastSettings.Model.NOISY,
                every,
                phaseSeconds == 0 ? null : firstAt,
                length,
                1,
                ErrorModel.ofTable(scaled(byLead, shape[2]), shape[0], shape[1], bias),
                List.of(),
                List.of(),
                null,
                List.of());

        TestBatteries batteries = new TestBatteries(prices, timeline);
        int seeds = Math.min(MOST_SEEDS, 1 + FORECASTS_A_TRIAL / given.size());
        double[] measured = {Math.min(MOST_RHO, errors.hourlyCorrelation()), LEAST_OFFSET_SHARE, 1};
        double[] realShares =
                TestBatteries.shares(batteries.profits(real, 1), batteries.profits(real.withUncertainty(0), 1));
        double[] onTruePrices = batteries.profits(noisy.apply(measured).withModel(ForecastSettings.Model.PERFECT), 1);
        Function<double[], double[]> sharesAt =
                shape -> TestBatteries.shares(batteries.profits(noisy.apply(shape), seeds), onTruePrices);
        double days = timeline.intervals() * timeline.intervalHours() / 24;
        double[] shape = best(
                measured,
                trial -> squaredDistance(sharesAt.apply(trial), realShares) / (0.01 * 0.01)
                        + (LEAST_WEIGHT + DAYS_OF_EQUAL_WEIGHT / days)
                                * squaredDistance(trial, measured)
                                / (0.1 * 0.1));

        ForecastSettings fitted = noisy.apply(shape);
        LeadErrors made = new LeadErrors(timeline, prices.prices(), batteries.forecasts(fitted, 1));
        double[] fittedShares = sharesAt.apply(shape);
        return new ErrorFit(
                fitted,
                IntStream.range(1, edges.length)
                        .mapToObj(i -> new Band(
                                lead(timeline, edges[i - 1]),
                                lead(timeline, edges[i]),
                                errors.meanSize(edges[i - 1], edges[i]),
                                made.meanSize(edges[i - 1], edges[i])))
                        .toList(),
                IntStream.range(0, realShares.length)
                        .mapToObj(i -> new Earning(TestBatteries.HOURS.get(i), realShares[i], fittedShares[i]))
                        .toList());
    }

    /** From the midnight before the first forecast was issued, as a run of those days would start, to the end of the last. */
    private static PriceSeries covered(PriceSeries sample, ZoneId zone, List<Forecast> given) {
        Timeline whole = sample.timeline(zone);
        int from = Math.max(0, whole.firstOf(LocalDate.ofInstant(given.get(0).issued(), zone)));
        int to = given.stream()
                .mapToInt(forecast -> whole.indexOf(forecast.start()) + forecast.prices().length)
                .max()
                .orElseThrow();
        return new PriceSeries(sample.startOf(from), sample.interval(), Arrays.copyOfRange(sample.prices(), from, to));
    }

    private static List<ErrorModel.Band> scaled(List<ErrorModel.Band> byLead, double factor) {
        return byLead.stream()
                .map(band -> new ErrorModel.Band(band.lead(), rounded(factor * band.sigma(), 2), band.shrink()))
                .toList();
    }

    /** The correlation, the offset's share and the factor on the noise that make the misfit least. */
    private static double[] best(double[] start, MultivariateFunction misfit) {
        double[] found = new BOBYQAOptimizer(7, 0.2, 0.02)
                .optimize(
                        MaxEval.unlimited(),
                        new ObjectiveFunction(misfit),
                        GoalType.MINIMIZE,
                        new InitialGuess(start),
                        new SimpleBounds(
                                new double[] {0, LEAST_OFFSET_SHARE, 1 / MOST_SIZE_FACTOR},
                                new double[] {MOST_RHO, MOST_OFFSET_SHARE, MOST_SIZE_FACTOR}))
                .getPoint();
        return Arrays.stream(found).map(value -> rounded(value, 3)).toArray();
    }

    /** Pairs with a NaN do not count. */
    private static double squaredDistance(double[] one, double[] other) {
        return IntStream.range(0, one.length)
                .mapToDouble(i -> (one[i] - other[i]) * (one[i] - other[i]))
                .filter(Double::isFinite)
                .sum();
    }

    private static Duration lead(Timeline timeline, int steps) {
        return timeline.interval().multipliedBy(steps);
    }

    private static double rounded(double value, int places) {
        return Double.parseDouble(Decimals.rounded(value, places));
    }
}
