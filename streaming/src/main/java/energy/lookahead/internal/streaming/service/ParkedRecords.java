package energy.lookahead.internal.streaming.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import energy.lookahead.internal.schemas.ShardKey;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;

/**
 * The records that a slow shard has yet to take, as a queue in the store. They go in with the transaction that reads them, and out
 * with the one that sends what came of them. Each entry is a record's offset and its value.
 */
final class ParkedRecords {
    /** The two ends of every queue stand under this. No run id starts so. */
    private static final String INDEX = "!parked/";

    private final KeyValueStore<String, byte[]> store;
    private final ShardStore entries;
    private final ShardKey key;
    private long first;
    private long next;

    ParkedRecords(KeyValueStore<String, byte[]> store, ShardKey key) {
        this.store = store;
        this.key = key;
        entries = new ShardStore(store, key);
    }

    static Map<ShardKey, ParkedRecords> allIn(KeyValueStore<String, byte[]> store) {
        Map<ShardKey, ParkedRecords> all = new LinkedHashMap<>();
        try (KeyValueIterator<String, byte[]> index = store.prefixScan(INDEX, new StringSerializer())) {
            index.forEachRemaining(entry -> {
                ParkedRecords queue =
                        new ParkedRecords(store, requireNonNull(ShardKey.parse(entry.key.substring(INDEX.length()))));
                ByteBuffer ends = ByteBuffer.wrap(entry.value);
                queue.first = ends.getLong();
                queue.next = ends.getLong();
                all.put(queue.key, queue);
            });
        }
        return all;
    }

    long size() {
        return next - first;
    }

    void add(Input input) {
        byte[] value = requireNonNullElse(input.value(), new byte[0]);
        entries.put(
                name(next++),
                ByteBuffer.allocate(Long.BYTES + value.length)
                        .putLong(input.offset())
                        .put(value)
                        .array());
        storeEnds();
    }

    /** The oldest ones, up to either limit, as records of this topic and partition. */
    List<Input> peek(int most, int mostBytes, String topic, int partition, long timestamp) {
        List<Input> inputs = new ArrayList<>();
        byte[] recordKey = key.toString().getBytes(UTF_8);
        for (long number = first, bytes = 0; number < next && inputs.size() < most && bytes < mostBytes; number++) {
            byte[] entry = requireNonNull(entries.get(name(number)));
            inputs.add(new Input(
                    topic,
                    partition,
                    ByteBuffer.wrap(entry).getLong(),
                    recordKey,
                    Arrays.copyOfRange(entry, Long.BYTES, entry.length),
                    timestamp));
            bytes += entry.length;
        }
        return inputs;
    }

    void remove(long count) {
        for (long end = first + count; first < end; first++) {
            entries.deleteWhole(name(first));
        }
        storeEnds();
    }

    /** For a shard that is ending, which deletes the entries with all its others. */
    void forget() {
        first = next;
        storeEnds();
    }

    private void storeEnds() {
        store.put(
                INDEX + key,
                size() == 0
                        ? null
                        : ByteBuffer.allocate(2 * Long.BYTES)
                                .putLong(first)
                                .putLong(next)
                                .array());
    }

    private static String name(long number) {
        return "parked/" + number;
    }
}
