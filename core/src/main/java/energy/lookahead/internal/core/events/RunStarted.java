package energy.lookahead.internal.core.events;

import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.runs.Pair;
import energy.lookahead.internal.core.runs.RunSettings;
import energy.lookahead.internal.core.strategies.Strategy;
import energy.lookahead.internal.core.text.BadInputException;
import energy.lookahead.internal.core.text.Durations;
import energy.lookahead.internal.core.text.Require;
import java.time.Duration;
import java.util.List;

/**
 * Opens one shard of a run. The run's pairs are numbered by battery, then strategy; this shard holds those from
 * {@code firstPair} on.
 */
public record RunStarted(RunSettings settings, int shards, int totalPairs, int firstPair, List<Pair> pairs)
        implements MarketEvent, PriceEvent {
    public RunStarted {
        pairs = List.copyOf(pairs);
        Require.that(!pairs.isEmpty(), "batteries", "must not be empty");
        Require.that(
                shards > 0 && firstPair >= 0 && firstPair + pairs.size() <= totalPairs,
                "shard",
                "lies outside its run");
        for (Pair pair : pairs) {
            requireRunnable(pair, settings);
        }
    }

    /** Whether any of its pairs offers curves. Its actions then wait for the price. */
    public boolean bids() {
        return pairs.stream().anyMatch(pair -> pair.strategy().bids());
    }

    public boolean hasTelemetry() {
        return pairs.stream().anyMatch(pair -> pair.battery().telemetry());
    }

    /** The same shard, in which each of these strategies takes the place of the one of its name. */
    public RunStarted amendedBy(List<Strategy> amended) {
        List<Pair> others = pairs;
        for (Strategy strategy : amended) {
            others = others.stream()
                    .map(pair -> pair.strategy().name().equals(strategy.name())
                            ? new Pair(pair.battery(), amended(pair.strategy(), strategy))
                            : pair)
                    .toList();
        }
        return new RunStarted(settings, shards, totalPairs, firstPair, others);
    }

    /** Latency sets when a bid is started, so a change could skip a gate or bid for one twice. */
    private Strategy amended(Strategy old, Strategy next) {
        Require.that(
                next.latency().equals(old.latency())
                        || (!old.bids() && settings.markets().auctions().isEmpty()),
                "latency",
                "cannot change while a run with auctions or bids goes on; start another run");
        return old.requireAmendableTo(next);
    }

    /** Refuses a pair that does not go with these intervals and markets. */
    public static void requireRunnable(Pair pair, RunSettings settings) {
        Require.that(
                !pair.strategy().bids() || settings.markets().intraday() != null,
                "bids",
                "cannot go to a day-ahead auction: it clears a whole day at once, so no curve could follow from what the one before it cleared; add markets.intraday, or remove bids");
        Require.that(
                !pair.strategy().bids()
                        || !(settings.retail().ownBuy() || settings.retail().ownSell()),
                "bids",
                "cannot be combined with tariff.buy or tariff.sell: a curve is cleared by a market's price, and a supplier's tariff takes no bids; remove it");
        Require.that(
                pair.strategy().policy() != Strategy.Policy.SELF_CONSUMPTION
                        || settings.retail().hasSite(),
                "policy",
                "is self_consumption, which needs a site with a load and generation; add the key site");
        Timeline timeline = settings.timeline();
        Require.that(
                pair.strategy().policy() != Strategy.Policy.SELF_CONSUMPTION
                        || settings.markets().tradesUntilDelivery(),
                "policy",
                "is self_consumption, which follows the meter as each interval opens, when every gate has closed; give markets.intraday a gate of 0, or choose another policy");
        Duration horizon = pair.strategy().horizon().longest();
        if (timeline.steps(horizon) < 1) {
            throw BadInputException.forKey(
                    "horizon",
                    "is " + Durations.format(horizon) + " but must be at least one interval, which is "
                            + Durations.format(timeline.interval()));
        }
    }
}
