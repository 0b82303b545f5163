package energy.lookahead.internal.publisher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import energy.lookahead.internal.core.events.Forecast;
import energy.lookahead.internal.core.markets.PriceSeries;
import energy.lookahead.internal.core.markets.TimeOfDay;
import energy.lookahead.internal.publisher.faults.FeedFaults;
import energy.lookahead.internal.publisher.forecasts.ErrorModel;
import energy.lookahead.internal.publisher.forecasts.ForecastSettings;
import energy.lookahead.internal.publisher.prices.HistoricalPrices;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ForecastModelsTest {
    private static final Instant START = Instant.parse("2024-03-01T00:00:00Z");

    private static List<Forecast> forecasts(double[] prices, ForecastSettings settings) {
        PriceSeries series = new PriceSeries(START, Duration.ofHours(1), prices);
        MarketTicks ticks = new MarketTicks(
                new MarketSettings(new HistoricalPrices(series), settings, FeedFaults.NONE),
                series.timeline(ZoneOffset.UTC),
                1,
                null);
        return Stream.generate(ticks)
                .limit(prices.length)
                .flatMap(tick -> tick.forecasts().stream())
                .toList();
    }

    private static double[] atLead(List<Forecast> forecasts, int lead) {
        return forecasts.stream()
                .filter(forecast -> forecast.prices().length == 72)
                .mapToDouble(forecast -> forecast.prices()[lead])
                .toArray();
    }

    @ParameterizedTest
    @CsvSource({"LINEAR, 1.6, 20.2", "EXPONENTIAL, 0.2, 3.32", "SEASONAL, 1.6, 30.3"})
    void noiseHasItsStatedSizeBiasAndCorrelation(ErrorModel.Growth growth, double perHour, double sigmaAtSixHours) {
        ErrorModel error = new ErrorModel(growth, 0.5, perHour, 0.9, 7, 0.5, Duration.ofHours(24));
        List<Forecast> forecasts = forecasts(
                new double[30_000],
                new ForecastSettings(
                        ForecastSettings.Model.NOISY,
                        Duration.ofHours(3),
                        Duration.ofHours(72),
                        2,
                        error,
                        List.of(),
                        null));
        double[] errors = atLead(forecasts, 6);
        assertThat(Math.sqrt(StatUtils.variance(errors))).isCloseTo(sigmaAtSixHours, within(0.03 * sigmaAtSixHours));
        assertThat(StatUtils.mean(errors)).isCloseTo(7, within(0.04 * sigmaAtSixHours));
        assertThat(new PearsonsCorrelation().correlation(errors, atLead(forecasts, 8)))
                .isCloseTo(0.81, within(0.02));
    }

    private static ForecastSettings daily(double uncertainty, double offsetShare, ErrorModel.Band... byLead) {
        return new ForecastSettings(
                ForecastSettings.Model.NOISY,
                Duration.ofHours(24),
                Duration.ofHours(72),
                uncertainty,
                ErrorModel.ofTable(List.of(byLead), 0, offsetShare, 0),
                List.of(),
                null);
    }

    @ParameterizedTest
    @CsvSource({"1, 15.75", "0.5, 17.875"})
    void aForecastShrinksTowardTheLastFourteenDaysFromItsBandsLeadOn(double uncertainty, double expected) {
        // Each day's price is the day's number, so the fourteen days before day 20 have a mean of 12.5.
        double[] prices = IntStream.range(0, 24 * 25)
                .mapToDouble(hour -> Math.floorDiv(hour, 24))
                .toArray();
        List<Forecast> forecasts = forecasts(
                prices,
                daily(
                        uncertainty,
                        0,
                        new ErrorModel.Band(Duration.ZERO, 0, 0),
                        new ErrorModel.Band(Duration.ofHours(6), 0, 17.0 / 30)));
        assertThat(forecasts.get(20).prices()[5]).isEqualTo(20);
        assertThat(forecasts.get(20).prices()[6]).isCloseTo(expected, within(1e-9));
        assertThat(forecasts.get(0).prices()[30])
                .as("with no past to fall back on")
                .isEqualTo(1);
    }

    @Test
    void anOffsetCorrelatesAllLeadsAndLeavesTheSizeOfTheError() {
        List<Forecast> forecasts =
                forecasts(new double[120_000], daily(1, 0.6, new ErrorModel.Band(Duration.ZERO, 10, 0)));
        assertThat(Math.sqrt(StatUtils.variance(atLead(forecasts, 3)))).isCloseTo(10, within(0.3));
        assertThat(new PearsonsCorrelation().correlation(atLead(forecasts, 3), atLead(forecasts, 60)))
                .isCloseTo(0.6, within(0.03));
    }

    @ParameterizedTest
    @CsvSource({"0, UTC, 0", "12, UTC, 12", "0, Europe/Berlin, 23"})
    void theStrideCountsFromTheFirstForecastsTimeOfDay(int hour, ZoneId zone, int firstHour) {
        ForecastSettings settings = new ForecastSettings(
                ForecastSettings.Model.PERFECT,
                Duration.ofHours(24),
                TimeOfDay.of(hour, 0).in(zone),
                Duration.ofHours(36),
                1,
                ErrorModel.DEFAULT,
                List.of(),
                List.of(),
                null,
                List.of());
        assertThat(forecasts(new double[48], settings))
                .extracting(Forecast::issued)
                .containsExactly(START.plus(Duration.ofHours(firstHour)), START.plus(Duration.ofHours(firstHour + 24)));
    }

    @Test
    void aForecastDependsOnItsIssueTimeAndNotOnTheOthers() {
        assertThat(forecasts(new double[200], ForecastSettings.DEFAULT).get(4).prices())
                .isEqualTo(forecasts(new double[300], ForecastSettings.DEFAULT.withEvery(Duration.ofHours(12)))
                        .get(1)
                        .prices());
    }

    @Test
    void persistenceWaitsADayAndRepeatsTheLatestPriceAtEachTimeOfDay() {
        List<Forecast> forecasts = forecasts(
                IntStream.range(0, 120).asDoubleStream().toArray(),
                ForecastSettings.DEFAULT.withModel(ForecastSettings.Model.PERSISTENCE));
        assertThat(forecasts.get(0).issued()).isEqualTo(START.plus(Duration.ofHours(24)));
        assertThat(forecasts.get(1).prices())
                .isEqualTo(IntStream.range(0, 72)
                        .mapToDouble(step -> 3 + step % 24)
                        .toArray());
    }
}
