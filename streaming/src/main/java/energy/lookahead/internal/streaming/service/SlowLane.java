package energy.lookahead.internal.streaming.service;

import static java.util.Objects.requireNonNull;

import energy.lookahead.internal.schemas.ShardKey;
import energy.lookahead.internal.streaming.cluster.Cluster;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.processor.Cancellable;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a partition's slow shards from holding up the others. Their records are parked, and taken in order on other threads, a
 * slice at a time. Only the partition's own thread stores and sends what came of them, so every guarantee stays as it is.
 */
final class SlowLane {
    private static final long SLICE_NANOS = Duration.ofMillis(100).toNanos();
    private static final int SLICE_RECORDS = 1_000;
    private static final int SLICE_BYTES = 1 << 20;

    /** More than one, so that a run's worker finds its next slice waiting. */
    private static final int SLICES_FOR_A_RUN = 3;

    /** Each look ends in a commit, so they get rarer as a slice goes on. */
    private static final Duration LONGEST_BETWEEN_LOOKS = Duration.ofMillis(200);

    private record Done(int records, List<Outgoing> output) {}

    private record Slice(OpenShard shard, Future<Done> done, long startNanos) {}

    private final ProcessorContext<byte[], byte[]> context;
    private final Shards shards;
    private final Sharing sharing;
    private final String topic;
    private final Activity activity;
    private final Consumer<Outgoing> out;

    /** In the order of their turns. */
    private final Map<ShardKey, ParkedRecords> queues;

    private final Map<ShardKey, Slice> slices = new HashMap<>();
    private @Nullable Cancellable nextLook;

    /** Only a service with one input, {@code topic}, has slow shards. */
    SlowLane(
            ProcessorContext<byte[], byte[]> context,
            Shards shards,
            Sharing sharing,
            String topic,
            Activity activity,
            Consumer<Outgoing> out) {
        this.context = context;
        this.shards = shards;
        this.sharing = sharing;
        this.topic = topic;
        this.activity = activity;
        this.out = out;
        queues = ParkedRecords.allIn(shards.store);
        queues.values().forEach(queue -> activity.parked().add(queue.size()));
        lookAfter(Duration.ZERO);
    }

    boolean holds(ShardKey key) {
        return queues.containsKey(key);
    }

    void park(ShardKey key, Input input) {
        boolean idle = !holds(key);
        queues.computeIfAbsent(key, shard -> new ParkedRecords(shards.store, shard))
                .add(input);
        activity.parked().increment();
        if (idle) {
            lookAfter(Duration.ZERO);
        }
    }

    /** Forgets all that the shard had yet to do. */
    void abandon(ShardKey key) {
        Slice slice = slices.remove(key);
        if (slice != null) {
            slice.done().cancel(true);
        }
        ParkedRecords queue = queues.remove(key);
        if (queue != null) {
            activity.parked().add(-queue.size());
            queue.forget();
        }
    }

    private void lookAfter(Duration pause) {
        if (nextLook != null) {
            nextLook.cancel();
        }
        nextLook = queues.isEmpty()
                ? null
                : context.schedule(
                        Duration.ofMillis(Math.max(1, pause.toMillis())), PunctuationType.WALL_CLOCK_TIME, this::look);
    }

    private void look(long timestamp) {
        List.copyOf(slices.values()).stream()
                .filter(slice -> slice.done().isDone())
                .forEach(this::finish);
        Map<String, Integer> underWay = new HashMap<>();
        slices.keySet().forEach(key -> underWay.merge(key.run(), 1, Integer::sum));
        for (ShardKey key : List.copyOf(queues.keySet())) {
            String withdrawn = sharing.withdrawals().reasonFor(key.run());
            if (withdrawn != null) {
                abandon(key);
                shards.drop(key, withdrawn, timestamp, out);
            } else if (!slices.containsKey(key) && underWay.merge(key.run(), 1, Integer::sum) <= SLICES_FOR_A_RUN) {
                start(key, timestamp);
            }
        }
        long youngestNanos = slices.values().stream()
                .mapToLong(slice -> System.nanoTime() - slice.startNanos())
                .min()
                .orElse(0);
        lookAfter(Duration.ofNanos(Math.min(LONGEST_BETWEEN_LOOKS.toNanos(), youngestNanos / 8)));
    }

    private void start(ShardKey key, long timestamp) {
        List<Input> inputs = requireNonNull(queues.get(key))
                .peek(SLICE_RECORDS, SLICE_BYTES, topic, context.taskId().partition(), timestamp);
        OpenShard shard = shards.open(key, shards.head(key));
        shard.detach();
        int threads = Integer.parseInt(
                String.valueOf(context.appConfigs().getOrDefault(StreamsConfig.NUM_STREAM_THREADS_CONFIG, 1))
                        .strip());
        slices.put(
                key,
                new Slice(
                        shard,
                        sharing.workers().submit(key.run(), threads, () -> work(shard, inputs)),
                        System.nanoTime()));
    }

    private static Done work(OpenShard shard, List<Input> inputs) {
        long startNanos = System.nanoTime();
        List<Outgoing> output = new ArrayList<>();
        long[] bytes = {0};
        int records = 0;
        do {
            shard.take(inputs.get(records++), outgoing -> {
                output.add(outgoing);
                bytes[0] += outgoing.bytes();
            });
        } while (records < inputs.size()
                && !shard.hasEnded()
                && bytes[0] < SLICE_BYTES
                && System.nanoTime() - startNanos < SLICE_NANOS);
        return new Done(records, output);
    }

    private void finish(Slice slice) {
        ShardKey key = slice.shard().key;
        slices.remove(key);
        Done done = Cluster.result(slice.done());
        done.output().forEach(out);
        activity.records().add(done.records());
        if (slice.shard().hasEnded()) {
            abandon(key);
        } else {
            ParkedRecords queue = requireNonNull(queues.remove(key));
            queue.remove(done.records());
            activity.parked().add(-done.records());
            if (queue.size() > 0) {
                queues.put(key, queue);
            }
        }
        shards.putBack(slice.shard());
    }

    /** What is under way is lost, and will be done again from the store. */
    void close() {
        slices.values().forEach(slice -> slice.done().cancel(true));
        slices.clear();
        queues.values().forEach(queue -> activity.parked().add(-queue.size()));
        queues.clear();
    }
}
