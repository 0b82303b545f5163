package energy.lookahead.internal.publisher;

import static java.util.Objects.requireNonNull;

import energy.lookahead.internal.core.events.AuctionCleared;
import energy.lookahead.internal.core.events.PriceCorrected;
import energy.lookahead.internal.core.events.PriceObserved;
import energy.lookahead.internal.core.markets.Gate;
import energy.lookahead.internal.core.markets.Reading;
import energy.lookahead.internal.core.markets.Reserve;
import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.sites.Site;
import energy.lookahead.internal.core.strategies.Reply;
import energy.lookahead.internal.publisher.auctions.Auctioneer;
import energy.lookahead.internal.publisher.chance.EpisodeCalendar;
import energy.lookahead.internal.publisher.forecasts.ForecastSettings;
import energy.lookahead.internal.publisher.forecasts.Forecaster;
import energy.lookahead.internal.publisher.prices.Truth;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Generates the prices, forecasts, gates and corrections of a run's markets, boundary by boundary. */
public final class MarketTicks implements Supplier<Tick> {
    private final Timeline timeline;
    private final Truth truth;
    private final Map<String, Truth> truths = new HashMap<>();

    /** The keys of the series that are read as an interval opens, and of those that are read when it has ended. */
    private final List<String> atOpening;

    private final List<String> otherPrices;
    private final List<Auctioneer> auctioneers;
    private final Forecaster forecaster;
    private final EpisodeCalendar correctionEpisodes;
    private final List<PriceCorrected> pendingCorrections = new ArrayList<>();
    private int next;

    /** {@code outside} supplies the forecasts of {@link ForecastSettings.Model#STDIN}. */
    public MarketTicks(MarketSettings market, Timeline timeline, long seed, @Nullable Forecaster outside) {
        this.timeline = timeline;
        truth = new Truth(market.prices(), market.faults().shocks(), timeline, seed);
        truths.put(market.markets().last(), truth);
        market.others()
                .forEach(series -> truths.put(series.key(), new Truth(series.source(), List.of(), timeline, seed)));
        List<String> activations = market.markets().reserves().stream()
                .filter(Reserve::activated)
                .map(Reserve::activationKey)
                .toList();
        atOpening = Stream.concat(activations.stream(), Site.SERIES.stream().filter(truths::containsKey))
                .toList();
        otherPrices = market.others().stream()
                .map(Series::key)
                .filter(key -> !activations.contains(key))
                .toList();
        auctioneers = market.markets().auctions().stream()
                .map(auction -> new Auctioneer(auction, timeline, requireNonNull(truths.get(auction.key()))))
                .toList();
        forecaster = new MarketForecasts(market, timeline, seed, truths, outside);
        correctionEpisodes = new EpisodeCalendar(market.faults().corrections(), timeline, seed, "correction");
    }

    @Override
    public Tick get() {
        int now = next++;
        Instant time = timeline.startOf(now);
        boolean last = now == timeline.intervals();
        PriceObserved observed = now == 0 ? null : observe(now - 1, time);
        for (Truth each : truths.values()) {
            each.advanceTo(now);
        }
        // Corrections still on their way when the run ends are told at its end, with their true time.
        List<PriceCorrected> corrections = pendingCorrections.stream()
                .filter(correction -> last || !correction.known().isAfter(time))
                .sorted(Comparator.comparing(PriceCorrected::known))
                .toList();
        pendingCorrections.removeAll(corrections);
        return new Tick(
                now,
                time,
                observed,
                corrections,
                List.of(),
                last ? List.of() : forecaster.arrivedBy(now),
                last,
                last || (auctioneers.isEmpty() && atOpening.isEmpty()) ? Tick.Announcements.NONE : announcements(now));
    }

    private Tick.Announcements announcements(int now) {
        List<AuctionCleared> results = new ArrayList<>();
        List<Gate> gates = new ArrayList<>();
        for (Auctioneer auctioneer : auctioneers) {
            auctioneer.tellResults(now, results::add);
            auctioneer.callGates(now, gates::add);
        }
        return new Tick.Announcements(results, gates, readings(atOpening, now), Reply.ACCEPT);
    }

    private List<Reading> readings(List<String> keys, int interval) {
        List<Reading> readings = new ArrayList<>(keys.size());
        for (String key : keys) {
            readings.add(new Reading(key, requireNonNull(truths.get(key)).at(interval)));
        }
        return readings;
    }

    private PriceObserved observe(int interval, Instant end) {
        PriceObserved observed =
                new PriceObserved(timeline.startOf(interval), truth.at(interval), readings(otherPrices, interval));
        correctionEpisodes.startingIn(
                interval,
                correction -> pendingCorrections.add(new PriceCorrected(
                        observed.start(),
                        observed.price() + correction.signedSize(),
                        end.plus(correction.episode().length()))));
        return observed;
    }
}
