package energy.lookahead.internal.streaming.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import energy.lookahead.internal.core.events.IntervalPlans;
import energy.lookahead.internal.core.events.MarketEvent;
import energy.lookahead.internal.core.events.PlanEvent;
import energy.lookahead.internal.core.events.PriceObserved;
import energy.lookahead.internal.core.events.RunEnded;
import energy.lookahead.internal.core.events.RunFailed;
import energy.lookahead.internal.schemas.ShardKey;
import energy.lookahead.internal.schemas.Topic;
import energy.lookahead.internal.streaming.Stop;
import energy.lookahead.internal.streaming.cluster.Service;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.function.Supplier;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.test.TestRecord;
import org.jspecify.annotations.Nullable;

/**
 * A small service on the real topology, in the test driver. Each shard adds up the prices that it is sent, and answers
 * each price with the sum so far. A negative price is a fault in its logic, and the shards of the run "slow" are slow.
 */
final class SummingService implements AutoCloseable {
    static final String INPUT = Topic.MARKET_EVENTS.name();
    static final long SHARD_BYTES = 100;

    final Activity activity = new Activity();

    /** Slow shards wait for this before they take a record. */
    final Stop release = new Stop();

    /** How often a shard has been made from the store. */
    int loads;

    private final Supplier<Topology> topology;
    private final Properties config = new Properties();
    private TopologyTestDriver driver;

    SummingService() {
        this(Long.MAX_VALUE);
    }

    SummingService(long heapBytes) {
        topology = () -> definition().buildWithin(heapBytes);
        driver = new TopologyTestDriver(topology.get(), config);
    }

    /** Only a service with its store on disk parks the records of slow shards. */
    SummingService(Path stateFolder) {
        config.put(StreamsConfig.STATE_DIR_CONFIG, stateFolder.toString());
        topology = () -> definition().build("", true);
        driver = new TopologyTestDriver(topology.get(), config);
    }

    private ShardTopology definition() {
        return new ShardTopology(
                Service.CONTROLLER,
                (key, store, head) -> {
                    loads++;
                    return new Sum(key.run().equals("slow"), head);
                },
                activity);
    }

    static byte[] encode(String key, long sequence, MarketEvent event) {
        return Topic.MARKET_EVENTS.encode(1, requireNonNull(ShardKey.parse(key)), sequence, event);
    }

    static byte[] price(String key, long sequence, int price) {
        return encode(key, sequence, new PriceObserved(Instant.EPOCH, price));
    }

    void send(@Nullable String key, byte @Nullable [] value) {
        driver.createInputTopic(INPUT, new StringSerializer(), new ByteArraySerializer())
                .pipeInput(key, value);
    }

    void sendPrice(String key, long sequence, int price) {
        send(key, price(key, sequence, price));
    }

    void sendEnd(String key, int sequence) {
        send(key, encode(key, sequence, new RunEnded(sequence)));
    }

    /** What is new on an output topic, each as a line such as {@code a/0 sum 3}, {@code a/0 ended} or {@code a/0 failed: WHY}. */
    List<String> read(Topic<?> topic) {
        return records(topic.name()).stream()
                .map(record -> record.key() + " "
                        + describe(topic.format().decode(record.value()).event()))
                .toList();
    }

    private static String describe(Object event) {
        if (event instanceof IntervalPlans sum) {
            return "sum " + sum.start().getEpochSecond();
        }
        return event instanceof RunFailed failure ? "failed: " + failure.reason() : "ended";
    }

    List<TestRecord<String, byte[]>> records(String topic) {
        return driver.createOutputTopic(topic, new StringDeserializer(), new ByteArrayDeserializer())
                .readRecordsToList();
    }

    /** The reasons of the new dead letters. */
    List<String> deadLetters() {
        return records(Topic.DEAD_LETTERS).stream()
                .map(letter -> header(letter, "reason"))
                .toList();
    }

    static String header(TestRecord<?, ?> record, String name) {
        return new String(record.headers().lastHeader(name).value(), UTF_8);
    }

    KeyValueStore<String, byte[]> store() {
        return driver.getKeyValueStore(Service.STORE);
    }

    Map<String, byte[]> state() {
        Map<String, byte[]> state = new HashMap<>();
        try (KeyValueIterator<String, byte[]> entries = store().all()) {
            entries.forEachRemaining(entry -> state.put(entry.key, entry.value));
        }
        return state;
    }

    /** Starts again from nothing but the bytes in the store. */
    void restart() {
        Map<String, byte[]> state = state();
        driver.close();
        driver = new TopologyTestDriver(topology.get(), config);
        state.forEach(store()::put);
    }

    /** Lets the slow lane look at its shards until no record is parked. */
    void workOffParkedRecords() {
        while (activity.parked().sum() > 0 && !Thread.currentThread().isInterrupted()) {
            lookAtSlowShards();
            Thread.onSpinWait();
        }
    }

    void lookAtSlowShards() {
        driver.advanceWallClockTime(Duration.ofSeconds(1));
    }

    @Override
    public void close() {
        release.request();
        driver.close();
    }

    private final class Sum implements StoredShard {
        private final boolean slow;
        private long taken;
        private long sum;

        Sum(boolean slow, byte @Nullable [] head) {
            this.slow = slow;
            if (head != null) {
                ByteBuffer stored = ByteBuffer.wrap(head);
                taken = stored.getLong();
                sum = stored.getLong();
            }
        }

        @Override
        public long expectedSequence(Topic<?> input) {
            return taken;
        }

        @Override
        public void handle(Topic<?> input, Object event, byte[] value, Outbox outbox) {
            if (slow) {
                release.join();
            }
            if (event instanceof PriceObserved observed) {
                if (observed.price() < 0) {
                    throw new IllegalStateException("a negative price");
                }
                sum += (long) observed.price();
                outbox.send(Topic.PLANS, taken++, new IntervalPlans(Instant.ofEpochSecond(sum), List.of()));
            } else {
                outbox.send(Topic.PLANS, taken++, (PlanEvent) event);
            }
        }

        @Override
        public void fail(RunFailed failure, Outbox outbox) {
            outbox.send(Topic.PLANS, taken, failure);
        }

        @Override
        public int version() {
            return 1;
        }

        @Override
        public boolean isSlow() {
            return slow;
        }

        @Override
        public long heldBytes() {
            return SHARD_BYTES;
        }

        @Override
        public byte[] head() {
            return ByteBuffer.allocate(2 * Long.BYTES)
                    .putLong(taken)
                    .putLong(sum)
                    .array();
        }
    }
}
