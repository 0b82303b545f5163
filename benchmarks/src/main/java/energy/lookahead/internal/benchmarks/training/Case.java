package energy.lookahead.internal.benchmarks.training;

import energy.lookahead.internal.core.assets.Battery;
import energy.lookahead.internal.core.assets.Power;
import energy.lookahead.internal.core.assets.Storage;
import energy.lookahead.internal.core.assets.Usage;
import energy.lookahead.internal.core.ledger.Money;
import energy.lookahead.internal.core.markets.SettlementTerms;
import energy.lookahead.internal.core.markets.Tariff;
import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.runs.RunSettings;
import energy.lookahead.internal.core.strategies.Horizon;
import energy.lookahead.internal.core.strategies.SoftHorizon;
import energy.lookahead.internal.core.strategies.Strategy;
import energy.lookahead.internal.core.strategies.TriggerSetting;
import energy.lookahead.internal.publisher.Feed;
import energy.lookahead.internal.publisher.Fleet;
import energy.lookahead.internal.publisher.MarketSettings;
import energy.lookahead.internal.publisher.MarketTicks;
import energy.lookahead.internal.publisher.faults.FeedFaults;
import energy.lookahead.internal.publisher.forecasts.ForecastSettings;
import energy.lookahead.internal.publisher.synthetic.DataSets;
import energy.lookahead.internal.study.InProcessRun;
import energy.lookahead.internal.study.PerfectForesight;
import energy.lookahead.internal.study.SettledPrices;
import java.time.Duration;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongFunction;
import java.util.stream.LongStream;

/**
 * One battery in one market, of which each seed gives another run.
 *
 * @param strategy gives the triggers; its horizon is the thing that varies
 */
record Case(RunSettings settings, LongFunction<MarketSettings> market, Battery battery, Strategy strategy) {
    /** A case with less to earn than this, for each MWh of capacity and day, has next to nothing to earn. Prices are around 60, and 225 of the paper's 270 cases have more. */
    private static final double LEAST_DAILY_PROFIT = 3;

    /** The case of this number, over so many days. */
    static Case random(long number, int days) {
        Draws draw = new Draws(number);
        RandomPrices prices = RandomPrices.draw(draw);
        ForecastSettings forecast = RandomForecasts.draw(draw);
        double fee = draw.logUniform(0.5, 15);
        Tariff tariff = List.of(
                        Tariff.SPOT,
                        Tariff.SPOT,
                        new Tariff(draw.uniform(1.02, 1.3), 0, 1, 0),
                        new Tariff(draw.uniform(1.1, 1.3), 0.1, 1, 0),
                        new Tariff(1, fee, 1, fee / 4))
                .get(draw.below(5));
        // The ends of the range get cases of their own.
        double hours =
                Math.max(0.5, Math.min(24, draw.chance(0.55) ? draw.logUniform(0.9, 10) : draw.logUniform(0.45, 28)));
        double roundTrip = draw.chance(0.75) ? draw.uniform(0.75, 1) : draw.uniform(0.35, 0.75);
        double dischargeEfficiency = draw.chance(0.5) ? 1 : Math.sqrt(roundTrip);
        Battery battery = Battery.ideal(
                "battery",
                new Storage(1, 0, 1, 0, roundTrip / dischargeEfficiency, dischargeEfficiency),
                Power.rated((draw.chance(0.1) ? draw.logUniform(0.5, 2) : 1) / hours, 1 / hours),
                Usage.unlimited(draw.chance(0.15) ? draw.logUniform(1, 20) : 0));
        List<TriggerSetting> triggers = draw.chance(0.08)
                ? List.of(TriggerSetting.FORECAST, new TriggerSetting("every", 3600.0 * draw.oneOf(1, 1, 3)))
                : List.of(TriggerSetting.FORECAST);
        Timeline timeline = new Timeline(
                DataSets.START, DataSets.START.plus(Duration.ofDays(days)), Duration.ofHours(1), ZoneOffset.UTC);
        return new Case(
                new RunSettings("", timeline, tariff, SettlementTerms.DEFAULT, "", List.of()),
                seed -> new MarketSettings(prices.source(timeline, seed), forecast, FeedFaults.NONE),
                battery,
                new Strategy(
                        "mpc",
                        Strategy.Policy.MPC,
                        Horizon.PREDICTED,
                        Strategy.SolverChoice.AUTO,
                        Strategy.Correction.NONE,
                        Strategy.DEFAULT_HALF_LIFE,
                        triggers,
                        Duration.ZERO,
                        0,
                        SoftHorizon.NONE,
                        false));
    }

    private MarketTicks ticks(long seed) {
        return new MarketTicks(market.apply(seed), settings.timeline(), seed, null);
    }

    Feed feed(long seed, List<Horizon> horizons) {
        List<Strategy> strategies = horizons.stream()
                .map(horizon -> strategy.withHorizon(horizon.toString(), horizon, strategy.soft()))
                .toList();
        return new Fleet(List.of(battery), strategies, Map.of()).on(settings, seed, ticks(seed));
    }

    /** The profit at each horizon over all the seeds, in percent of perfect foresight. It is empty if there is next to nothing to earn. */
    Optional<double[]> points(List<Horizon> horizons, long... seeds) {
        double perfect = LongStream.of(seeds)
                .mapToDouble(seed -> PerfectForesight.of(battery, settings, SettledPrices.of(settings, ticks(seed)))
                        .profitMicros())
                .sum();
        double days = seeds.length
                * settings.timeline().intervals()
                * settings.timeline().intervalHours()
                / 24;
        if (perfect < Money.micros(LEAST_DAILY_PROFIT * days * battery.storage().capacityMwh())) {
            return Optional.empty();
        }
        double[] points = new double[horizons.size()];
        for (long seed : seeds) {
            long[] profits = InProcessRun.profitsMicros(feed(seed, horizons), plans -> {});
            Arrays.setAll(points, i -> points[i] + 100 * profits[i] / perfect);
        }
        return Optional.of(points);
    }
}
