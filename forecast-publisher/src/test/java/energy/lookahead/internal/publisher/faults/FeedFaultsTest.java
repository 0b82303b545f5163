package energy.lookahead.internal.publisher.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import energy.lookahead.internal.core.assets.Battery;
import energy.lookahead.internal.core.assets.Power;
import energy.lookahead.internal.core.markets.PriceSeries;
import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.publisher.MarketSettings;
import energy.lookahead.internal.publisher.MarketTicks;
import energy.lookahead.internal.publisher.Tick;
import energy.lookahead.internal.publisher.chance.Episode;
import energy.lookahead.internal.publisher.forecasts.ForecastSettings;
import energy.lookahead.internal.publisher.prices.HistoricalPrices;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FeedFaultsTest {
    private static final Duration HOUR = Duration.ofHours(1);
    private static final Timeline FOUR_HOURS =
            new Timeline(Instant.EPOCH, Instant.EPOCH.plus(HOUR.multipliedBy(4)), HOUR, ZoneOffset.UTC);

    /** A price of 10 throughout, with perfect forecasts. */
    private static List<Tick> ticks(int everyHours, FeedFaults faults) {
        MarketSettings market = new MarketSettings(
                new HistoricalPrices(new PriceSeries(Instant.EPOCH, HOUR, new double[] {10, 10, 10, 10})),
                ForecastSettings.DEFAULT
                        .withModel(ForecastSettings.Model.PERFECT)
                        .withEvery(HOUR.multipliedBy(everyHours)),
                faults);
        return Stream.generate(new MarketTicks(market, FOUR_HOURS, 1, null))
                .limit(5)
                .toList();
    }

    @Test
    void noEarlierForecastForeseesAShock() {
        Episode shock = new Episode(FOUR_HOURS.startOf(2), 0, HOUR.multipliedBy(2), 500);
        List<Tick> ticks = ticks(1, new FeedFaults(0, 0, Duration.ZERO, List.of(), List.of(shock), List.of()));
        assertThat(ticks.stream().skip(1).map(tick -> tick.observed().price()))
                .containsExactly(10.0, 10.0, 510.0, 510.0);
        assertThat(ticks.subList(0, 3))
                .allSatisfy(tick -> assertThat(tick.forecasts().get(0).prices()).containsOnly(10));
        assertThat(ticks.get(3).forecasts().get(0).prices()).containsExactly(510);
    }

    @Test
    void aLateForecastComesAtTheNextBoundaryAndADroppedOneNever() {
        assertThat(ticks(24, new FeedFaults(0, 1, Duration.ofMinutes(90), List.of(), List.of(), List.of())))
                .map(tick -> tick.forecasts().size())
                .containsExactly(0, 0, 1, 0, 0);
        assertThat(ticks(24, new FeedFaults(1, 0, Duration.ZERO, List.of(), List.of(), List.of())))
                .allMatch(tick -> tick.forecasts().isEmpty());
    }

    @Test
    void aShockCountsByItsShareOfEachInterval() {
        Episode shock = new Episode(Instant.EPOCH.plusSeconds(45 * 60), 0, Duration.ofMinutes(105), 400);
        assertThat(ticks(1, new FeedFaults(0, 0, Duration.ZERO, List.of(), List.of(shock), List.of())).stream()
                        .skip(1)
                        .map(tick -> tick.observed().price()))
                .containsExactly(110.0, 410.0, 210.0, 10.0);
    }

    /** In the second hour, a quarter out within three quarters at half power. */
    @ParameterizedTest
    @CsvSource({", , 0.5", "8, 8, 0.45", "4, 4, 0.3", "8, , 0.45"})
    void outagesCountByTheirShareAndPowerBeyondTheGridsLimitMakesUpForNone(
            Double importLimit, Double exportLimit, double expected) {
        Battery plain = Battery.plain("b", 10, 10, 1, 0);
        Battery battery =
                Battery.ideal("b", plain.storage(), new Power(10, 10, importLimit, exportLimit), plain.usage());
        List<Episode> episodes = List.of(
                new Episode(FOUR_HOURS.startOf(1), 0, Duration.ofMinutes(45), 0.5),
                new Episode(FOUR_HOURS.startOf(1).plusSeconds(600), 0, Duration.ofMinutes(15), 0));
        Outages outages = new Outages(List.of(battery), Map.of("b", episodes), FOUR_HOURS, 1);
        assertThat(outages.changesAt(0)).isEmpty();
        assertThat(outages.changesAt(1).get(0).availability()).isCloseTo(expected, within(1e-12));
        assertThat(outages.changesAt(2).get(0).availability()).isEqualTo(1);
    }
}
