package energy.lookahead.internal.schemas.format;

import energy.lookahead.internal.core.events.RunStarted;
import energy.lookahead.internal.core.markets.AlertPart;
import energy.lookahead.internal.core.markets.Auction;
import energy.lookahead.internal.core.markets.DayAhead;
import energy.lookahead.internal.core.markets.Reserve;
import energy.lookahead.internal.core.markets.TimeOfDay;
import energy.lookahead.internal.core.runs.RunSettings;
import energy.lookahead.internal.core.strategies.Strategy;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The catalogue of format versions. One number serves all formats, and a run is written in the oldest that can express
 * it: outside readers of that version then go on reading it, and its digest stays what it was.
 */
public final class Versions {
    private Versions() {}

    /** The last that this release reads and writes. They count from 1. */
    public static int newest() {
        return 3;
    }

    /** The oldest that can express all that a run with these shards will ever send or store, unless it is amended. */
    public static int oldestFor(List<RunStarted> shards) {
        RunSettings settings = shards.get(0).settings();
        if (settings.live() || settings.warmStart() || shards.stream().anyMatch(RunStarted::hasTelemetry)) {
            return 3;
        }
        if (shards.stream()
                .flatMap(shard -> shard.pairs().stream())
                .anyMatch(pair -> !pair.strategy().latency().isZero()
                        || pair.strategy().horizon().isPredicted())) {
            return 3;
        }
        // The fields of version 2 could hold these runs' starts, but its readers would call them invalid, not too new.
        if (settings.tradesTheSite()
                || (settings.retail().hasSite() && shards.stream().anyMatch(RunStarted::bids))) {
            return 3;
        }
        if (!settings.markets().auctions().stream().allMatch(Versions::fitsTheSecond)) {
            return 3;
        }
        return settings.markets().isOne()
                        && settings.retail().isNone()
                        && shards.stream()
                                .flatMap(shard -> shard.pairs().stream())
                                .allMatch(pair -> fitsTheFirst(pair.strategy()))
                ? 1
                : 2;
    }

    private static boolean fitsTheSecond(Auction auction) {
        return auction.gate().zone() == null
                && (auction instanceof Reserve reserve
                        ? reserve.product().dayStart().equals(TimeOfDay.MIDNIGHT)
                                && reserve.product().alert().equals(AlertPart.ALL)
                                && reserve.marginHours() == 0
                                && !reserve.energyPrices()
                        : ((DayAhead) auction).published().zone() == null);
    }

    private static boolean fitsTheFirst(Strategy strategy) {
        return !strategy.bids()
                && !strategy.stepped()
                && !strategy.isSchedule()
                && strategy.triggers().stream()
                        .allMatch(trigger -> trigger.expression().isEmpty());
    }

    /** Oldest first. */
    static <T> List<Edition<T>> editions(String format, Codec<T> codec) {
        return IntStream.rangeClosed(1, newest())
                .boxed()
                .flatMap(version -> Edition.load(format, version, codec).stream())
                .toList();
    }
}
