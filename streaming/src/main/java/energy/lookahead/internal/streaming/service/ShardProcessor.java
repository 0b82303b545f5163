package energy.lookahead.internal.streaming.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import energy.lookahead.internal.schemas.ShardKey;
import energy.lookahead.internal.schemas.Topic;
import energy.lookahead.internal.streaming.cluster.Service;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/** Hands one partition's records to their shards: at once, or through the slow lane. */
final class ShardProcessor implements Processor<byte[], byte[], byte[], byte[]> {
    private record Task(ProcessorContext<byte[], byte[]> context, Shards shards, SlowLane slowLane, Lull lull) {}

    private final ShardTopology topology;
    private final Map<String, Topic<?>> inputs;
    private final Sharing sharing;
    private final Rereading.Offsets offsets;
    private @Nullable Task task;

    ShardProcessor(ShardTopology topology, Map<String, Topic<?>> inputs, Sharing sharing, Rereading.Offsets offsets) {
        this.topology = topology;
        this.inputs = inputs;
        this.sharing = sharing;
        this.offsets = offsets;
    }

    @Override
    public void init(ProcessorContext<byte[], byte[]> context) {
        close();
        KeyValueStore<String, byte[]> store = context.getStateStore(Service.STORE);
        List<TopicPartition> partitions = inputs.keySet().stream()
                .map(topic -> new TopicPartition(topic, context.taskId().partition()))
                .toList();
        Shards shards = new Shards(store, topology, inputs, sharing.heap(), new Rereading(store, partitions, offsets));
        task = new Task(
                context,
                shards,
                new SlowLane(
                        context, shards, sharing, inputs.keySet().iterator().next(), topology.activity(), this::send),
                new Lull(context));
    }

    @Override
    public void process(Record<byte[], byte[]> record) {
        Task current = requireNonNull(task);
        current.shards().rereading.save();
        RecordMetadata source = current.context().recordMetadata().orElseThrow();
        Input input = new Input(
                source.topic(), source.partition(), source.offset(), record.key(), record.value(), record.timestamp());
        ShardKey key = record.key() == null ? null : ShardKey.parse(new String(record.key(), UTF_8));
        if (key == null) {
            send(input.deadLetter("its key is not RUN/SHARD"));
        } else if (!handle(key, input, current.shards(), current.slowLane())) {
            current.slowLane().park(key, input);
            return;
        }
        current.lull().worked();
        topology.activity().records().increment();
    }

    /** Returns false if the record must wait. */
    private boolean handle(ShardKey key, Input input, Shards shards, SlowLane slowLane) {
        byte[] head = shards.head(key);
        String withdrawn = sharing.withdrawals().reasonFor(key.run());
        if (Arrays.equals(head, ShardStore.FAILED)) {
            // The rest of a failed run is still on its own topic; as dead letters it would drown the cause.
            return true;
        } else if (Arrays.equals(head, ShardStore.ENDED)) {
            if (!shards.rereading.explains(input)) {
                send(input.deadLetter(key + " has already ended"));
            }
            return true;
        } else if (withdrawn != null) {
            slowLane.abandon(key);
            shards.drop(key, withdrawn, input.timestamp(), this::send);
            return true;
        } else if (slowLane.holds(key)) {
            return false;
        }
        OpenShard shard = shards.open(key, head);
        boolean quick = !sharing.parks() || !shard.isSlow();
        if (quick) {
            shard.take(input, this::send);
        }
        shards.putBack(shard);
        return quick;
    }

    private void send(Outgoing outgoing) {
        if (outgoing.sink().equals(Topic.DEAD_LETTERS)) {
            topology.activity().deadLetters().increment();
        }
        Task current = requireNonNull(task);
        current.context().forward(outgoing.record(), outgoing.sink());
        current.lull().worked();
    }

    @Override
    public void close() {
        if (task != null) {
            task.slowLane().close();
            task.shards().close();
            task = null;
        }
    }
}
