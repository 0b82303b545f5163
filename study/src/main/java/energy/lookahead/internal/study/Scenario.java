package energy.lookahead.internal.study;

import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.runs.Provenance;
import energy.lookahead.internal.core.runs.RunSettings;
import energy.lookahead.internal.publisher.Feed;
import energy.lookahead.internal.publisher.Fleet;
import energy.lookahead.internal.publisher.MarketSettings;
import energy.lookahead.internal.publisher.MarketTicks;
import energy.lookahead.internal.publisher.forecasts.ForecastSettings;
import energy.lookahead.internal.publisher.forecasts.Forecaster;
import energy.lookahead.internal.publisher.live.LiveTicks;
import energy.lookahead.internal.publisher.live.Pace;
import energy.lookahead.internal.publisher.live.Readers;
import energy.lookahead.internal.study.economics.Investment;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A complete description of a run, and the files that it was read from.
 *
 * @param grounds its provenance, but for the resolved scenario
 * @param resolved that text, of the scenario as it was read; it reads the files again, to hash them
 * @param onWallClock whether it says {@code from: now}
 */
public record Scenario(
        RunSettings settings,
        long seed,
        MarketSettings market,
        Fleet fleet,
        List<Path> inputs,
        Provenance grounds,
        Supplier<String> resolved,
        boolean onWallClock,
        Optional<Investment> investment) {
    public Provenance provenance() {
        return grounds.withScenario(resolved.get());
    }

    /** Whether it can run to an end with nobody to feed it. */
    public boolean isSelfContained() {
        return settings.timeline().end() != null && market.piped().isEmpty() && !settings.live();
    }

    public Feed feed() {
        return feed(null);
    }

    /** {@code outside} supplies the forecasts if the scenario takes them from standard input. */
    public Feed feed(@Nullable Forecaster outside) {
        return fleet.on(
                settings, seed, new MarketTicks(market, settings.timeline(), seed, outside).startingAs(settings));
    }

    /** Of a scenario whose inputs arrive while its run goes on. {@code warnings} hears of bad and silent input. */
    public Feed liveFeed(Forecaster outside, Pace pace, Readers readers, Consumer<String> warnings) {
        LiveTicks ticks = new LiveTicks(market, settings, seed, outside, pace, readers, warnings);
        return fleet.on(settings, seed, ticks).fedBy(ticks);
    }

    /** For one whose files will not last. */
    public Scenario unresolved() {
        return new Scenario(settings, seed, market, fleet, inputs, grounds, () -> "", onWallClock, investment);
    }

    public Scenario withSeed(long newSeed) {
        return new Scenario(settings, newSeed, market, fleet, inputs, grounds, resolved, onWallClock, investment);
    }

    Scenario withFleet(Fleet newFleet) {
        return new Scenario(settings, seed, market, newFleet, inputs, grounds, resolved, onWallClock, investment);
    }

    public Scenario withMarket(MarketSettings newMarket) {
        return new Scenario(settings, seed, newMarket, fleet, inputs, grounds, resolved, onWallClock, investment);
    }

    /** The same scenario over a part of its run, as if {@code from} and {@code to} had cut it. {@code to} is exclusive. */
    public Scenario between(int from, int to) {
        Timeline whole = settings.timeline();
        Map<String, double[]> schedules = new HashMap<>(fleet.schedules());
        schedules.replaceAll((key, netExportMwh) -> Arrays.copyOfRange(netExportMwh, from, to));
        return new Scenario(
                settings.withTimeline(
                                new Timeline(whole.startOf(from), whole.startOf(to), whole.interval(), whole.zone()))
                        .withWarmStart(settings.warmStart() || (from > 0 && fleet.bids())),
                seed,
                market.withSeries(series -> series.between(whole, seed, from, to)),
                new Fleet(fleet.batteries(), fleet.strategies(), fleet.outages(), schedules, fleet.usualEnds()),
                inputs,
                grounds,
                resolved,
                onWallClock,
                investment);
    }

    /** For a run that has an end. */
    public SettledPrices settledPrices() {
        MarketSettings silent = market.withForecasts(forecast -> forecast.withModel(ForecastSettings.Model.STDIN));
        return SettledPrices.of(settings, new MarketTicks(silent, settings.timeline(), seed, now -> List.of()));
    }
}
