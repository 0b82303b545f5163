package energy.lookahead.internal.publisher.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import energy.lookahead.internal.core.events.AvailabilityChanged;
import energy.lookahead.internal.core.events.IntervalOpened;
import energy.lookahead.internal.core.events.PriceObserved;
import energy.lookahead.internal.core.events.RunStarted;
import energy.lookahead.internal.core.runs.RunSettings;
import energy.lookahead.internal.core.strategies.Reply;
import energy.lookahead.internal.core.text.Digests;
import energy.lookahead.internal.publisher.ActivationTicks;
import energy.lookahead.internal.publisher.Feed;
import energy.lookahead.internal.publisher.Fleet;
import energy.lookahead.internal.publisher.MarketSettings;
import energy.lookahead.internal.publisher.MarketTicks;
import energy.lookahead.internal.publisher.Tick;
import energy.lookahead.internal.publisher.inputs.Knowledge;
import energy.lookahead.internal.publisher.inputs.LiveInput;
import energy.lookahead.internal.schemas.ShardKey;
import energy.lookahead.internal.schemas.Topic;
import energy.lookahead.internal.schemas.format.Versions;
import java.security.MessageDigest;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;

/** Tells one scenario from another by what it publishes, so that moving or rewording its file changes nothing. */
public final class FeedDigest {
    /** An endless feed is known by its beginning. */
    private static final int ENDLESS_TICKS = 10_000;

    private FeedDigest() {}

    /**
     * Of a live run, whose values cannot tell it from another. It hashes the feed that the scenario gives when nothing arrives, and how the
     * forecasts are made.
     */
    public static String ofLive(MarketSettings market, RunSettings settings, long seed, Fleet fleet) {
        Knowledge nothing = new Knowledge(
                settings.timeline(),
                Duration.ZERO,
                market.inputs(),
                market.telemetry().finished(),
                (series, interval) -> {});

        MarketTicks silent = new MarketTicks(market, settings.timeline(), seed, now -> List.of(), nothing);
        MessageDigest digest = Digests.sha256();
        Stream.concat(
                        Stream.<Object>of(
                                of(fleet.on(settings.withoutCurrency(), seed, silent)),
                                seed,
                                market.inputs().stream().map(LiveInput::name).toList()),
                        market.forecasts()
                                .map(each -> List.of(
                                        each.model(),
                                        each.every(),
                                        String.valueOf(each.firstAt()),
                                        each.length(),
                                        each.uncertainty(),
                                        String.valueOf(each.dayAheadAt()))))
                .forEach(part -> digest.update((part + "\n").getBytes(UTF_8)));
        return HexFormat.of().formatHex(digest.digest());
    }

    /** Uses the feed up. It hashes the bytes of the run's own format version, so no later version changes it. */
    public static String of(Feed feed) {
        MessageDigest digest = Digests.sha256();
        int version = Versions.oldestFor(feed.shards());
        ShardKey key = new ShardKey("", 0);
        RunSettings named = feed.settings();
        RunSettings settings = named.unnamed();
        for (RunStarted shard : feed.shards()) {
            digest.update(Topic.PRICES.encode(
                    version,
                    key,
                    0,
                    new RunStarted(settings, shard.shards(), shard.totalPairs(), shard.firstPair(), shard.pairs())));
        }
        Tick tick;
        do {
            tick = feed.ticks().get();
            Stream.concat(
                            Stream.concat(tick.news().stream(), tick.forecasts().stream()),
                            Stream.of(new AvailabilityChanged(tick.time(), tick.availability())))
                    .forEach(event -> digest.update(Topic.MARKET_EVENTS.encode(version, key, 0, event)));
            Tick.Announcements announced = tick.announced();
            if (!announced.readings().isEmpty() || !announced.reply().equals(Reply.ACCEPT)) {
                digest.update(Topic.MARKET_EVENTS.encode(
                        version,
                        key,
                        0,
                        new IntervalOpened(tick.time(), List.of(), announced.readings(), announced.reply())));
            }
            // Activations are hashed above. Leaving their repeats out keeps the digest of a run that was published
            // without them.
            tick.settling().stream()
                    .map(event -> event instanceof PriceObserved row ? ActivationTicks.without(row) : event)
                    .forEach(event -> digest.update(Topic.PRICES.encode(version, key, 0, event)));
        } while (!tick.last() && (named.timeline().end() != null || tick.interval() < ENDLESS_TICKS));
        return HexFormat.of().formatHex(digest.digest());
    }
}
