package energy.lookahead.internal.publisher;

import static java.util.Objects.requireNonNull;

import energy.lookahead.internal.core.events.Forecast;
import energy.lookahead.internal.core.markets.Auction;
import energy.lookahead.internal.core.markets.DayAhead;
import energy.lookahead.internal.core.markets.TimeOfDay;
import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.sites.Retail;
import energy.lookahead.internal.core.sites.Site;
import energy.lookahead.internal.core.text.BadInputException;
import energy.lookahead.internal.publisher.auctions.Publications;
import energy.lookahead.internal.publisher.chance.Dice;
import energy.lookahead.internal.publisher.forecasts.DayAheadForecaster;
import energy.lookahead.internal.publisher.forecasts.ForecastSettings;
import energy.lookahead.internal.publisher.forecasts.Forecaster;
import energy.lookahead.internal.publisher.forecasts.GivenForecaster;
import energy.lookahead.internal.publisher.forecasts.ProfileForecaster;
import energy.lookahead.internal.publisher.forecasts.ScaledForecaster;
import energy.lookahead.internal.publisher.forecasts.ScheduleForecaster;
import energy.lookahead.internal.publisher.forecasts.SiteForecaster;
import energy.lookahead.internal.publisher.forecasts.StridedForecaster;
import energy.lookahead.internal.publisher.forecasts.UnreliableForecaster;
import energy.lookahead.internal.publisher.inputs.Knowledge;
import energy.lookahead.internal.publisher.prices.Truth;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** The forecasts of all of a run's markets, each made only from what is public in its own. */
final class MarketForecasts implements Forecaster {
    private final MarketSettings market;
    private final Timeline timeline;
    private final Map<String, Truth> truths;
    private final Knowledge knowledge;
    private final @Nullable Forecaster outside;
    private final Map<String, Forecaster> forecasters = new LinkedHashMap<>();
    private List<Forecast> piped = List.of();

    /** {@code outside} supplies the forecasts of {@link ForecastSettings.Model#STDIN}. */
    MarketForecasts(
            MarketSettings market,
            Timeline timeline,
            long seed,
            Map<String, Truth> truths,
            Knowledge knowledge,
            @Nullable Forecaster outside) {
        this.knowledge = knowledge;
        this.market = market;
        this.timeline = timeline;
        this.truths = truths;
        if (outside == null && !market.piped().isEmpty()) {
            throw new BadInputException("forecasts from stdin work only with the commands run and publish");
        }
        this.outside = market.piped().isEmpty() ? null : outside;
        for (Series series : market.series()) {
            ForecastSettings settings = series.forecast();
            if (series.isSchedule()) {
                forecasters.put(series.key(), new ScheduleForecaster(market.markets(), timeline, truth(series.key())));
            } else if (settings != null) {
                // A tariff's prices move with the market's, so they share its errors.
                boolean first = forecasters.isEmpty()
                        || series.key().equals(Retail.BUY)
                        || series.key().equals(Retail.SELL);
                Forecaster reliable = source(
                        series.key(), settings, new Dice(seed, first ? "forecast" : "forecast of " + series.key()));
                Forecaster source = series.source().isKnownAhead()
                        ? reliable
                        : new UnreliableForecaster(reliable, market.faults(), timeline, seed);
                TimeOfDay dayAheadAt = settings.dayAheadAt();
                forecasters.put(
                        series.key(),
                        dayAheadAt == null
                                ? source
                                : new DayAheadForecaster(source, dayAheadAt, timeline, truth(series.key())));
            }
        }
    }

    private Truth truth(String key) {
        return requireNonNull(truths.get(key));
    }

    private Forecaster source(String key, ForecastSettings settings, Dice errors) {
        if (Site.SERIES.contains(key) && settings.isGenerated()) {
            return new SiteForecaster(settings, timeline, truth(key), key.equals(Site.LOAD), errors);
        }
        Optional<Auction> auction = market.markets().auction(key);
        DayAhead dayAhead = market.markets().dayAhead();
        return switch (settings.model()) {
            case NOISY, PERFECT -> new StridedForecaster(settings, timeline, truth(key), errors);
            case PERSISTENCE ->
                auction.isPresent()
                        ? learning(key, settings, auction)
                        : new StridedForecaster(settings, timeline, truth(key), errors);
            case PROFILE -> learning(key, settings, auction);
            case DAY_AHEAD ->
                dayAhead == null
                        ? learning(key, settings, auction)
                        : new ProfileForecaster(
                                settings, timeline, truth(DayAhead.KEY), Publications.of(dayAhead, timeline)::until);
            case FILE -> {
                Forecaster given =
                        knowledge.forecaster(key).orElseGet(() -> new GivenForecaster(settings.given(), timeline));
                yield settings.isInvented()
                        ? new ScaledForecaster(given, settings.uncertainty(), timeline, truth(key))
                        : given;
            }
            case STDIN ->
                now -> piped.stream()
                        .filter(forecast -> forecast.series().equals(key))
                        .toList();
        };
    }

    /** From the market's own prices. */
    private Forecaster learning(String key, ForecastSettings settings, Optional<Auction> auction) {
        TimeOfDay at = settings.dayAheadAt();
        IntUnaryOperator publishedUntil = auction.isPresent()
                ? Publications.of(auction.get(), timeline)::untilForBidders
                : at == null ? null : Publications.daily(at, timeline)::until;
        return new ProfileForecaster(settings, timeline, truth(key), publishedUntil);
    }

    @Override
    public List<Forecast> arrivedBy(int now) {
        piped = outside == null ? List.of() : outside.arrivedBy(now);
        List<Forecast> arrived = new ArrayList<>(1);
        forecasters.forEach(
                (key, forecaster) -> forecaster.arrivedBy(now).forEach(forecast -> arrived.add(forecast.of(key))));
        return arrived;
    }
}
