package energy.lookahead.internal.publisher;

import static org.assertj.core.api.Assertions.assertThat;

import energy.lookahead.internal.core.events.Forecast;
import energy.lookahead.internal.core.markets.PriceSeries;
import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.publisher.faults.FeedFaults;
import energy.lookahead.internal.publisher.forecasts.ForecastSettings;
import energy.lookahead.internal.publisher.forecasts.Forecaster;
import energy.lookahead.internal.publisher.forecasts.GivenForecaster;
import energy.lookahead.internal.publisher.prices.HistoricalPrices;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GivenForecasterTest {
    private static final Instant START = Instant.parse("2024-03-01T00:00:00Z");
    private static final Timeline DAY =
            new Timeline(START, START.plus(Duration.ofDays(1)), Duration.ofHours(1), ZoneOffset.UTC);

    private static Forecast issued(int minute, int firstHour) {
        return new Forecast(START.plusSeconds(60L * minute), DAY.startOf(firstHour), new double[] {1, 2});
    }

    @Test
    void eachForecastArrivesOnceAtTheFirstBoundaryAtOrAfterItsIssue() {
        Forecast before = issued(-600, 0);
        Forecast onTheHour = issued(60, 1);
        Forecast early = issued(70, 2);
        Forecast late = issued(119, 2);
        Forecaster forecaster = new GivenForecaster(List.of(before, onTheHour, early, late), DAY);
        assertThat(IntStream.range(0, 4).mapToObj(forecaster::arrivedBy))
                .containsExactly(List.of(before), List.of(onTheHour), List.of(early, late), List.of());
    }

    @ParameterizedTest
    @CsvSource({"0, 10, 20", "0.5, 5.5, 11", "1, 1, 2", "2, -8, -16"})
    void anUncertaintyFactorScalesTheRealErrors(double factor, double first, double second) {
        PriceSeries prices = new PriceSeries(START, Duration.ofHours(1), new double[] {0, 10, 20});
        ForecastSettings given = ForecastSettings.DEFAULT
                .withModel(ForecastSettings.Model.FILE)
                .withGiven(List.of(issued(0, 1)))
                .withUncertainty(factor);
        MarketTicks ticks = new MarketTicks(
                new MarketSettings(new HistoricalPrices(prices), given, FeedFaults.NONE),
                prices.timeline(ZoneOffset.UTC),
                1,
                null);
        assertThat(ticks.get().forecasts().get(0).prices()).containsExactly(first, second);
    }

    @Test
    void aForecastOfThePastIsNotHandedOut() {
        assertThat(new GivenForecaster(List.of(issued(-600, -2)), DAY).arrivedBy(0))
                .isEmpty();
    }
}
