package energy.lookahead.internal.publisher;

import static org.assertj.core.api.Assertions.assertThat;

import energy.lookahead.internal.core.assets.Battery;
import energy.lookahead.internal.core.markets.Intraday;
import energy.lookahead.internal.core.markets.Markets;
import energy.lookahead.internal.core.markets.PriceSeries;
import energy.lookahead.internal.core.markets.Reading;
import energy.lookahead.internal.core.markets.Reserve;
import energy.lookahead.internal.core.markets.ReserveCatalogue;
import energy.lookahead.internal.core.markets.SettlementTerms;
import energy.lookahead.internal.core.markets.Tariff;
import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.runs.RunSettings;
import energy.lookahead.internal.core.strategies.Strategy;
import energy.lookahead.internal.publisher.faults.FeedFaults;
import energy.lookahead.internal.publisher.forecasts.ForecastSettings;
import energy.lookahead.internal.publisher.kafka.FeedDigest;
import energy.lookahead.internal.publisher.prices.HistoricalPrices;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ActivationTicksTest {
    private static final Duration HOUR = Duration.ofHours(1);
    private static final Timeline TWO_HOURS =
            new Timeline(Instant.EPOCH, Instant.EPOCH.plus(HOUR.multipliedBy(2)), HOUR, ZoneOffset.UTC);
    private static final Reserve FCR = new Reserve("fcr", ReserveCatalogue.ALL.get("nordic-fcr-n"), null, 1, true);
    private static final Markets MARKETS = new Markets(null, Intraday.FREE, false, List.of(FCR));
    private static final Fleet FLEET =
            new Fleet(List.of(Battery.plain("b", 4, 2, 1, 2)), List.of(Strategy.fixed("s", HOUR)), Map.of());

    private static HistoricalPrices hourly(double... values) {
        return new HistoricalPrices(new PriceSeries(Instant.EPOCH, HOUR, values));
    }

    private static Supplier<Tick> market() {
        List<Series> others = List.of(
                new Series(FCR.key(), hourly(7, 8), ForecastSettings.DEFAULT),
                new Series(FCR.activationKey(), hourly(0.25, -0.5), null));
        return new MarketTicks(
                new MarketSettings(hourly(50, 60), ForecastSettings.DEFAULT, FeedFaults.NONE, MARKETS, others),
                TWO_HOURS,
                1,
                null);
    }

    private static Feed feed(double penalty, Supplier<Tick> market) {
        SettlementTerms terms = new SettlementTerms(null, penalty, Duration.ZERO);
        return FLEET.on(new RunSettings("", TWO_HOURS, Tariff.SPOT, terms, "", List.of(), MARKETS), 1, market);
    }

    private static Stream<Double> readingsBesidePrices(Feed feed) {
        return Stream.generate(feed.ticks())
                .limit(3)
                .skip(1)
                .flatMap(tick -> tick.rows().get(0).readings().stream())
                .map(Reading::value);
    }

    @Test
    void settlementGetsEachActivationOnceAndOnlyWhereItFines() {
        assertThat(readingsBesidePrices(feed(10, market()))).containsExactly(7.0, 0.25, 8.0, -0.5);
        assertThat(readingsBesidePrices(feed(10, feed(10, market()).ticks()))).containsExactly(7.0, 0.25, 8.0, -0.5);
        assertThat(readingsBesidePrices(feed(0, market()))).containsExactly(7.0, 8.0);
    }

    @Test
    void aRunThatWasPublishedWithoutThemIsStillKnownByItsDigest() {
        Feed feed = feed(10, market());
        assertThat(FeedDigest.of(feed)).isEqualTo(FeedDigest.of(new Feed(feed.shards(), market())));
    }
}
