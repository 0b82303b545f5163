package energy.lookahead.internal.streaming.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import energy.lookahead.internal.schemas.ShardKey;
import energy.lookahead.internal.schemas.Topic;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/** The shards of one partition: in its store, and some also in memory. Serves the partition's thread. */
final class Shards {
    final KeyValueStore<String, byte[]> store;
    final Rereading rereading;

    private final ShardTopology topology;
    private final Map<String, Topic<?>> inputs;
    private final HeapShare heap;
    private final Map<ShardKey, OpenShard> live = new HashMap<>();

    Shards(
            KeyValueStore<String, byte[]> store,
            ShardTopology topology,
            Map<String, Topic<?>> inputs,
            HeapShare heap,
            Rereading rereading) {
        this.store = store;
        this.topology = topology;
        this.inputs = inputs;
        this.heap = heap;
        this.rereading = rereading;
    }

    byte @Nullable [] head(ShardKey key) {
        return new ShardStore(store, key).head();
    }

    /** The shard is the caller's until it is put back. */
    OpenShard open(ShardKey key, byte @Nullable [] head) {
        OpenShard known = live.remove(key);
        if (known != null) {
            heap.giveBack(key.run(), known.heldBytes);
        }
        return known != null && Arrays.equals(known.head, head)
                ? known
                : new OpenShard(key, new ShardStore(store, key), head, topology, inputs, rereading);
    }

    void putBack(OpenShard shard) {
        if (shard.save(heap)) {
            live.put(shard.key, shard);
        }
    }

    /** Fails a shard without looking at what it has yet to do. */
    void drop(ShardKey key, String reason, long timestamp, Consumer<Outgoing> out) {
        OpenShard shard = open(key, head(key));
        shard.fail(reason, new Input("", 0, 0, key.toString().getBytes(UTF_8), null, timestamp), out);
        putBack(shard);
    }

    void close() {
        live.values().forEach(shard -> heap.giveBack(shard.key.run(), shard.heldBytes));
        live.clear();
    }
}
