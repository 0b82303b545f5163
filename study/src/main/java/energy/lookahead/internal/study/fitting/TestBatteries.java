package energy.lookahead.internal.study.fitting;

import energy.lookahead.internal.core.assets.Battery;
import energy.lookahead.internal.core.events.Forecast;
import energy.lookahead.internal.core.ledger.Money;
import energy.lookahead.internal.core.markets.PriceSeries;
import energy.lookahead.internal.core.markets.SettlementTerms;
import energy.lookahead.internal.core.markets.Tariff;
import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.runs.RunSettings;
import energy.lookahead.internal.core.strategies.Strategy;
import energy.lookahead.internal.publisher.Fleet;
import energy.lookahead.internal.publisher.MarketSettings;
import energy.lookahead.internal.publisher.MarketTicks;
import energy.lookahead.internal.publisher.faults.FeedFaults;
import energy.lookahead.internal.publisher.forecasts.ForecastSettings;
import energy.lookahead.internal.publisher.prices.HistoricalPrices;
import energy.lookahead.internal.study.InProcessRun;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Batteries of 2, 4 and 8 hours that trade one series of prices, and plan on the whole of each forecast up to 72 hours. */
record TestBatteries(PriceSeries prices, Timeline timeline) {
    static final List<Integer> HOURS = List.of(2, 4, 8);
    private static final double ROUND_TRIP = 0.9;
    private static final Fleet FLEET = new Fleet(
            HOURS.stream()
                    .map(hours -> Battery.plain(hours + "h", hours, 1, ROUND_TRIP, 0))
                    .toList(),
            List.of(Strategy.fixed("mpc", Duration.ofHours(72))),
            Map.of());

    private MarketTicks ticks(ForecastSettings forecast, long seed) {
        return new MarketTicks(
                new MarketSettings(new HistoricalPrices(prices), forecast, FeedFaults.NONE), timeline, seed, null);
    }

    List<Forecast> forecasts(ForecastSettings forecast, long seed) {
        return Stream.generate(ticks(forecast, seed))
                .limit(timeline.intervals())
                .flatMap(tick -> tick.forecasts().stream())
                .toList();
    }

    /** Each battery's mean profit over the seeds from 1 on. */
    double[] profits(ForecastSettings forecast, int seeds) {
        RunSettings settings = new RunSettings("", timeline, Tariff.SPOT, SettlementTerms.DEFAULT, "", List.of());
        List<long[]> bySeed = LongStream.rangeClosed(1, seeds)
                .parallel()
                .mapToObj(seed ->
                        InProcessRun.profitsMicros(FLEET.on(settings, seed, ticks(forecast, seed)), plans -> {}))
                .toList();
        return IntStream.range(0, HOURS.size())
                .mapToDouble(battery -> Money.amount(bySeed.stream()
                                .mapToLong(micros -> micros[battery])
                                .sum())
                        / seeds)
                .toArray();
    }

    /** The profits as shares of those on true prices. A battery that has nothing to earn has NaN. */
    static double[] shares(double[] profits, double[] onTruePrices) {
        return IntStream.range(0, profits.length)
                .mapToDouble(
                        battery -> onTruePrices[battery] > 0 ? profits[battery] / onTruePrices[battery] : Double.NaN)
                .toArray();
    }
}
