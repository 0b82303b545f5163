package energy.lookahead.internal.publisher.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import energy.lookahead.internal.core.events.PriceEvent;
import energy.lookahead.internal.core.events.RunFailed;
import energy.lookahead.internal.core.events.RunStarted;
import energy.lookahead.internal.core.events.StrategyAmended;
import energy.lookahead.internal.core.runs.Provenance;
import energy.lookahead.internal.publisher.Feed;
import energy.lookahead.internal.publisher.Tick;
import energy.lookahead.internal.publisher.live.Pace;
import energy.lookahead.internal.publisher.live.RunClock;
import energy.lookahead.internal.schemas.AmendmentRequest;
import energy.lookahead.internal.schemas.RunEntry;
import energy.lookahead.internal.schemas.ShardKey;
import energy.lookahead.internal.schemas.Topic;
import energy.lookahead.internal.schemas.format.Versions;
import energy.lookahead.internal.streaming.Stop;
import energy.lookahead.internal.streaming.cluster.AccessDeniedException;
import energy.lookahead.internal.streaming.cluster.Cluster;
import energy.lookahead.internal.streaming.runs.RunRegistry;
import energy.lookahead.internal.streaming.transactions.TransactionRepair;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;

/**
 * The one writer of a run's input topics. Opening one fences whoever wrote before, and finds where they stopped. The
 * registry says who holds the run, because a producer cannot tell being replaced from a transaction that timed out.
 */
final class RunWriter implements AutoCloseable {
    private static final int ATTEMPTS = 5;

    private final Cluster cluster;
    private final RunRegistry registry;
    private final RunEntry run;
    private final Stop stop;
    private Producer<String, byte[]> producer;
    private Position position = new Position();
    private Optional<Instant> origin;

    /** Until the shards are known, only a failure is written, which the first version can express. */
    private int version = 1;

    private Provenance provenance = Provenance.UNKNOWN;

    RunWriter(Cluster cluster, RunRegistry registry, RunEntry entry, double secondsPerInterval, Stop stop) {
        this.cluster = cluster;
        this.registry = registry;
        this.stop = stop;
        run = entry.heldBy(UUID.randomUUID().toString(), secondsPerInterval, Instant.now());
        // The clock is fixed at the run's first start. Only another speed starts it anew.
        origin = registry.find(entry.id())
                .filter(stored -> stored.secondsPerInterval() == secondsPerInterval)
                .flatMap(stored -> registry.origin(stored.id()));
        registry.save(run, origin);
        producer = newProducer();
        try {
            takeOver();
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    private Producer<String, byte[]> newProducer() {
        return cluster.producer(transactionalId());
    }

    private String transactionalId() {
        return Cluster.OUR_CLIENTS + "publisher-" + run.id();
    }

    private void takeOver() {
        TransactionRepair.beforeTakingOver(cluster, cluster.prefixed(transactionalId()));
        try {
            producer.initTransactions();
        } catch (KafkaException e) {
            throwIfDenied(e);
            throw e;
        }
        position = Position.read(cluster, run, stop);
    }

    private void throwIfDenied(KafkaException failure) {
        AccessDeniedException.throwIfDenied(failure, "use the transactional id " + cluster.prefixed(transactionalId()));
    }

    int nextInterval() {
        return position.nextInterval;
    }

    Set<StrategyAmended> amendments() {
        return Set.copyOf(position.amendments);
    }

    /** Sets the pace by the run's clock, or starts that clock now. */
    void startClock(Pace pace) {
        origin.ifPresent(pace::fixOrigin);
        Optional<Instant> fixed = pace.startAt(position.nextInterval).map(RunClock::origin);
        if (!fixed.equals(origin)) {
            origin = fixed;
            registry.save(run, origin);
        }
    }

    boolean ended() {
        return position.ended;
    }

    /** Commits these boundaries to every shard. */
    void write(Feed feed, List<Tick> ticks) {
        List<RunStarted> shards = feed.shards();
        version = Versions.oldestFor(shards);
        provenance = feed.provenance();
        commit(() -> {
            // After a failed commit, the topics may lack boundaries that were committed before these.
            position.torn |= position.nextInterval < ticks.get(0).interval();
            ticks.stream()
                    .filter(tick -> !position.torn && !position.ended && tick.interval() >= position.nextInterval)
                    .forEach(tick -> send(shards, tick));
        });
        requireWhole();
    }

    /** Commits to every shard those of the next boundary's first events that have not been told. */
    void writeEarly(Feed feed, List<PriceEvent> early) {
        if (early.size() > position.toldEarly) {
            version = Versions.oldestFor(feed.shards());
            commit(() -> {
                for (PriceEvent event :
                        position.torn ? List.<PriceEvent>of() : early.subList(position.toldEarly, early.size())) {
                    for (int shard = 0; shard < run.shards(); shard++) {
                        send(Topic.PRICES, new ShardKey(run.id(), shard), position.priceSequence, event);
                    }
                    position.priceSequence++;
                    position.toldEarly++;
                }
            });
            requireWhole();
        }
    }

    /** Fails a run whose topics have lost a part of a commit. To go on would number new records over the loss, and hide it. */
    void requireWhole() {
        if (position.torn) {
            String reason = "market-events and prices do not hold all that was published. " + Topic.LOSS_ADVICE;
            fail(reason);
            throw new IllegalStateException("the run '" + run.id() + "' failed: " + reason);
        }
    }

    private void send(List<RunStarted> shards, Tick whole) {
        Tick tick = whole.withSettling(
                whole.settling().subList(position.toldEarly, whole.settling().size()));
        position.toldEarly = 0;
        tick.news().stream()
                .filter(StrategyAmended.class::isInstance)
                .forEach(event -> position.amendments.add((StrategyAmended) event));
        version = position.amendments.isEmpty() ? version : Math.max(version, AmendmentRequest.VERSION);
        long marketSequence = position.marketSequence;
        long priceSequence = position.priceSequence;
        for (int shard = 0; shard < shards.size(); shard++) {
            ShardKey key = new ShardKey(run.id(), shard);
            position.marketSequence = marketSequence;
            position.priceSequence = priceSequence;
            tick.tell(
                    shards.get(shard),
                    event -> send(Topic.MARKET_EVENTS, key, position.marketSequence++, event),
                    event -> send(Topic.PRICES, key, position.priceSequence++, event));
        }
        position.nextInterval = tick.interval() + 1;
        position.ended = tick.last();
    }

    /** Ends every shard with a failure. */
    void fail(String reason) {
        commit(() -> {
            for (int shard = 0; shard < run.shards(); shard++) {
                send(
                        Topic.MARKET_EVENTS,
                        new ShardKey(run.id(), shard),
                        position.marketSequence,
                        new RunFailed(reason));
                send(Topic.PRICES, new ShardKey(run.id(), shard), position.priceSequence, new RunFailed(reason));
            }
        });
        finish(RunEntry.Status.FAILED);
    }

    void finish(RunEntry.Status status) {
        registry.save(run.with(status, Instant.now()));
    }

    private <E> void send(Topic<E> topic, ShardKey key, long sequence, E event) {
        ProducerRecord<String, byte[]> record = new ProducerRecord<>(
                cluster.prefixed(topic.name()), key.toString(), topic.encode(version, key, sequence, event));
        if (sequence == 0 && key.shard() == 0 && topic.equals(Topic.MARKET_EVENTS)) {
            provenance.labels().forEach((name, text) -> record.headers().add(name, text.getBytes(UTF_8)));
        }
        // A send that fails makes the commit fail.
        var unused = producer.send(record);
    }

    /** {@code sends} must start from {@link #position}: after a failed commit only the topics know what got through. */
    private void commit(Runnable sends) {
        for (int attempt = 1; ; attempt++) {
            try {
                if (attempt > 1) {
                    close();
                    producer = newProducer();
                    takeOver();
                }
                producer.beginTransaction();
                sends.run();
                producer.commitTransaction();
                return;
            } catch (KafkaException e) {
                throwIfDenied(e);
                if (!registry.find(run.id()).orElse(run).publisher().equals(run.publisher())) {
                    throw new IllegalStateException("another publisher has taken over the run '" + run.id() + "'");
                }
                if (attempt == ATTEMPTS) {
                    throw new IllegalStateException(
                            "publishing failed " + ATTEMPTS + " times; the same command resumes the run", e);
                }
            }
        }
    }

    @Override
    public void close() {
        producer.close(Duration.ZERO);
    }
}
