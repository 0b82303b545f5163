package energy.lookahead.internal.publisher;

import energy.lookahead.internal.core.events.AuctionCleared;
import energy.lookahead.internal.core.events.AvailabilityChanged;
import energy.lookahead.internal.core.events.Forecast;
import energy.lookahead.internal.core.events.IntervalOpened;
import energy.lookahead.internal.core.events.MarketEvent;
import energy.lookahead.internal.core.events.PriceCorrected;
import energy.lookahead.internal.core.events.PriceEvent;
import energy.lookahead.internal.core.events.PriceObserved;
import energy.lookahead.internal.core.events.RunEnded;
import energy.lookahead.internal.core.events.RunStarted;
import energy.lookahead.internal.core.markets.Gate;
import energy.lookahead.internal.core.markets.Reading;
import energy.lookahead.internal.core.strategies.Reply;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * All that happens at one interval boundary, in the order in which it is told.
 *
 * @param interval the interval that opens here, or the number of intervals if this is the {@code last} boundary
 * @param observed the price of the interval just ended; null at the run's start
 */
public record Tick(
        int interval,
        Instant time,
        @Nullable PriceObserved observed,
        List<PriceCorrected> corrections,
        List<AvailabilityChanged.Change> availability,
        List<Forecast> forecasts,
        boolean last,
        Announcements announced) {
    /** What the auctions say at a boundary. {@code readings} are those of the interval that opens. */
    public record Announcements(List<AuctionCleared> results, List<Gate> gates, List<Reading> readings, Reply reply) {
        public static final Announcements NONE = new Announcements(List.of(), List.of(), List.of(), Reply.ACCEPT);
    }

    /** This boundary as the end of a run that is stopped early. */
    public Tick asLast() {
        return new Tick(interval, time, observed, corrections, List.of(), List.of(), true, Announcements.NONE);
    }

    Tick withObserved(PriceObserved other) {
        return new Tick(interval, time, other, corrections, availability, forecasts, last, announced);
    }

    public Tick withAvailability(List<AvailabilityChanged.Change> changes) {
        return new Tick(interval, time, observed, corrections, last ? List.of() : changes, forecasts, last, announced);
    }

    public Tick withForecasts(List<Forecast> others) {
        return new Tick(interval, time, observed, corrections, availability, others, last, announced);
    }

    public Tick withReply(Reply reply) {
        return new Tick(
                interval,
                time,
                observed,
                corrections,
                availability,
                forecasts,
                last,
                new Announcements(announced.results, announced.gates, announced.readings, reply));
    }

    /** Tells one shard. Every shard gets the same number of events, so that one sequence number serves them all. */
    public void tell(RunStarted shard, Consumer<MarketEvent> market, Consumer<PriceEvent> prices) {
        if (observed == null) {
            market.accept(shard);
            prices.accept(shard);
        } else {
            market.accept(
                    observed.readings().isEmpty() ? observed : new PriceObserved(observed.start(), observed.price()));
            prices.accept(observed);
        }
        corrections.forEach(prices);
        if (!availability.isEmpty()) {
            Set<String> batteries =
                    shard.pairs().stream().map(pair -> pair.battery().name()).collect(Collectors.toSet());
            AvailabilityChanged changed = new AvailabilityChanged(
                    time,
                    availability.stream()
                            .filter(change -> batteries.contains(change.battery()))
                            .toList());
            market.accept(changed);
            if (!shard.settings().markets().reserves().isEmpty()) {
                prices.accept(changed);
            }
        }
        announced.results().forEach(market);
        forecasts.forEach(market);
        if (last) {
            market.accept(new RunEnded(interval));
            prices.accept(new RunEnded(interval));
        } else {
            market.accept(new IntervalOpened(time, announced.gates(), announced.readings(), announced.reply()));
        }
    }
}
