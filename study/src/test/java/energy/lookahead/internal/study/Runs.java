package energy.lookahead.internal.study;

import energy.lookahead.internal.core.assets.Battery;
import energy.lookahead.internal.core.events.Forecast;
import energy.lookahead.internal.core.events.PriceCorrected;
import energy.lookahead.internal.core.events.PriceObserved;
import energy.lookahead.internal.core.events.RunStarted;
import energy.lookahead.internal.core.ledger.Money;
import energy.lookahead.internal.core.markets.SettlementTerms;
import energy.lookahead.internal.core.markets.Tariff;
import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.runs.Pair;
import energy.lookahead.internal.core.runs.RunSettings;
import energy.lookahead.internal.core.strategies.Plan;
import energy.lookahead.internal.core.strategies.Strategy;
import energy.lookahead.internal.publisher.Feed;
import energy.lookahead.internal.publisher.Tick;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Builds the records of small runs for this module's tests, so that a change to their constructors touches one place. */
public final class Runs {
    /** A lossless, empty battery of 1 MW and 1 MWh. */
    public static final Battery UNIT = Battery.plain("unit", 1, 1, 1, 0);

    private Runs() {}

    public static Instant hour(int hour) {
        return Instant.EPOCH.plus(Duration.ofHours(hour));
    }

    /** One market with no gate and no fees, in intervals of an hour. A price can be corrected for two hours. */
    public static RunSettings settings(int hours) {
        Timeline timeline = new Timeline(hour(0), hour(hours), Duration.ofHours(1), ZoneOffset.UTC);
        return new RunSettings(
                "", timeline, Tariff.SPOT, new SettlementTerms(null, 0, Duration.ofHours(2)), "", List.of());
    }

    /** One of a run's shards, each of which holds the unit battery under a strategy of its own. */
    public static RunStarted shard(RunSettings settings, int shard, int shards) {
        Pair pair = new Pair(UNIT, Strategy.fixed("strategy-" + shard, Duration.ofHours(24)));
        return new RunStarted(settings, shards, shards, shard, List.of(pair));
    }

    public static Forecast forecast(int issuedHour, int startHour, double... prices) {
        return new Forecast(hour(issuedHour), hour(startHour), prices);
    }

    /** The boundaries of a run on these prices. Each forecast arrives at the hour of its issue. */
    public static List<Tick> ticks(double[] prices, List<Forecast> forecasts, List<PriceCorrected> corrections) {
        return IntStream.rangeClosed(0, prices.length)
                .mapToObj(i -> new Tick(
                        i,
                        hour(i),
                        i == 0 ? null : new PriceObserved(hour(i - 1), prices[i - 1]),
                        corrections.stream()
                                .filter(correction -> correction.known().equals(hour(i)))
                                .toList(),
                        List.of(),
                        forecasts.stream()
                                .filter(forecast -> forecast.issued().equals(hour(i)))
                                .toList(),
                        i == prices.length,
                        Tick.Announcements.NONE))
                .toList();
    }

    /** The boundaries of a run whose one forecast is right. */
    public static List<Tick> ticks(double... prices) {
        return ticks(prices, List.of(forecast(0, 0, prices)), List.of());
    }

    /** The unit battery on these boundaries. */
    public static Feed feed(List<Tick> ticks) {
        return new Feed(List.of(shard(settings(ticks.size() - 1), 0, 1)), ticks.iterator()::next);
    }

    public static SettledPrices settled(double... prices) {
        return new SettledPrices(prices, Map.of());
    }

    public static PerfectForesight perfectForesight(double profit, boolean proven) {
        return new PerfectForesight(Money.micros(profit), proven, new double[0]);
    }

    public static Plan plan(int horizonHours, String solver, boolean adopted, String... reasons) {
        return new Plan(
                0,
                "unit",
                "strategy-0",
                List.of(reasons),
                solver,
                true,
                Duration.ofHours(horizonHours),
                Strategy.Correction.NONE,
                adopted,
                new double[1],
                10,
                0,
                null,
                Duration.ZERO,
                List.of());
    }
}
