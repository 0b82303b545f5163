package energy.lookahead.internal.study.sweep;

import energy.lookahead.internal.core.ledger.Money;
import java.time.Duration;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;

/** One battery at one uncertainty factor, over all seeds. Horizons are in hours. */
public record SweepCell(String dataSet, String battery, double factor, List<Trial> trials, double tolerance) {
    private static final double BUSINESS_SHARE = 0.01;

    /** Means over the seeds. The profit and the two costs add up to perfect foresight. */
    public record Shortfall(
            double profit, double forecastCost, double horizonCost, double perfectForesight, boolean proven) {}

    private Spread across(ToDoubleFunction<Trial> measure) {
        return Spread.of(trials.stream().mapToDouble(measure));
    }

    private double mean(ToLongFunction<Trial> micros) {
        return Money.amount(trials.stream().mapToLong(micros).sum()) / trials.size();
    }

    public Spread optimalHours() {
        return across(trial -> trial.curve().hours(trial.curve().optimal()));
    }

    /** Under perfect information. */
    public Spread effectiveHours() {
        return across(trial ->
                trial.perfectInformation().hours(trial.perfectInformation().shortestWithin(tolerance)));
    }

    public Spread effectiveUnderForecastsHours() {
        return across(trial -> trial.curve().hours(trial.curve().settled(tolerance)));
    }

    public Spread businessHours() {
        return across(trial -> trial.curve().hours(trial.curve().shortestWithin(BUSINESS_SHARE)));
    }

    /** Equation 18, of the two medians. Noise can make it negative. */
    public double uncertaintyGapHours() {
        return effectiveHours().median() - optimalHours().median();
    }

    public Spread lossPastOptimum() {
        return across(trial -> trial.curve().lossPastOptimum());
    }

    /** At the horizon in this place. */
    public Spread profit(int place) {
        return across(trial -> Money.amount(trial.curve().profitMicros()[place]));
    }

    /** The profits of all seeds together, whose best horizon is the one with the best mean. */
    private ProfitCurve pooled() {
        List<Duration> horizons = trials.get(0).curve().horizons();
        return new ProfitCurve(
                horizons,
                IntStream.range(0, horizons.size())
                        .mapToLong(place -> trials.stream()
                                .mapToLong(trial -> trial.curve().profitMicros()[place])
                                .sum())
                        .toArray());
    }

    /** The one horizon with the best mean profit. */
    public double advisedHours() {
        ProfitCurve pooled = pooled();
        return pooled.hours(pooled.optimal());
    }

    /** The shortest whose mean is within 1% of the best. */
    public double advisedBusinessHours() {
        ProfitCurve pooled = pooled();
        return pooled.hours(pooled.shortestWithin(BUSINESS_SHARE));
    }

    public double meanProfit(int place) {
        return mean(trial -> trial.curve().profitMicros()[place]);
    }

    public double meanPerfectInformationProfit(int place) {
        return mean(trial -> trial.perfectInformation().profitMicros()[place]);
    }

    public Shortfall advisedShortfall() {
        int advised = pooled().optimal();
        return shortfall(trial -> advised);
    }

    /** With each seed at its own optimal horizon, which only hindsight knows. */
    public Shortfall shortfall() {
        return shortfall(trial -> trial.curve().optimal());
    }

    private Shortfall shortfall(ToIntFunction<Trial> place) {
        double profit = mean(trial -> trial.curve().profitMicros()[place.applyAsInt(trial)]);
        double informed = mean(trial -> trial.perfectInformation().profitMicros()[place.applyAsInt(trial)]);
        double perfect = mean(trial -> trial.perfectForesight().profitMicros());
        return new Shortfall(
                profit,
                informed - profit,
                perfect - informed,
                perfect,
                trials.stream().allMatch(trial -> trial.perfectForesight().proven()));
    }

    /** Of the plans of all seeds, on true prices. */
    public ProvenHorizons proven() {
        return trials.stream().map(Trial::proven).reduce(ProvenHorizons::plus).orElseThrow();
    }

    /** The median choice of {@code horizon: predicted} over all days and seeds, and of two the longer. NaN if no plan was made. */
    public double predictedHours() {
        List<Double> hours = trials.stream()
                .flatMap(trial -> trial.prediction().dailyHours().stream())
                .sorted()
                .toList();
        return hours.isEmpty() ? Double.NaN : hours.get(hours.size() / 2);
    }

    public double predictedProfit() {
        return mean(trial -> trial.prediction().profitMicros());
    }

    /** The most that a horizon longer than the advised one adds on true prices. */
    double gainOfSeeingFurther() {
        int advised = pooled().optimal();
        return IntStream.range(advised, trials.get(0).curve().horizons().size())
                        .mapToDouble(this::meanPerfectInformationProfit)
                        .max()
                        .orElseThrow()
                - meanPerfectInformationProfit(advised);
    }

    public ForecastQuality quality() {
        return trials.stream().map(Trial::quality).reduce(ForecastQuality::plus).orElseThrow();
    }
}
