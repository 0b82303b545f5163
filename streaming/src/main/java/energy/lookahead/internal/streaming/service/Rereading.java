package energy.lookahead.internal.streaming.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import energy.lookahead.internal.schemas.Topic;
import energy.lookahead.internal.streaming.cluster.Cluster;
import energy.lookahead.internal.streaming.cluster.Service;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;

/**
 * The records of one partition that a service reads a second time, because Kafka has forgotten the offsets of its group.
 * Kafka does so once a group has been empty for {@code offsets.retention.minutes}. The sequence numbers keep such records
 * from counting twice, and this class keeps them out of the dead letters.
 */
final class Rereading {
    /** This prefix and a topic's name are the store key of the offset at which rereading ends. No run id has the prefix. */
    private static final String KEY = "!reread/";

    /** Asks what Kafka knows of a service's group. */
    interface Offsets {
        /** For a service with no cluster. */
        Offsets NEVER_FORGOTTEN = partitions -> Map.of();

        /** The end offsets of these partitions if the group has an offset on none of them; otherwise empty. */
        Map<TopicPartition, Long> endsIfForgotten(List<TopicPartition> partitions);

        static Offsets of(Cluster cluster, Service service) {
            return partitions -> {
                Map<TopicPartition, OffsetAndMetadata> committed = Cluster.result(cluster.admin()
                        .listConsumerGroupOffsets(service.group(cluster))
                        .partitionsToOffsetAndMetadata());
                return partitions.stream().map(committed::get).allMatch(Objects::isNull)
                        ? cluster.endOffsets(partitions)
                        : Map.of();
            };
        }
    }

    private final KeyValueStore<String, byte[]> store;
    private final Map<String, Long> ends = new HashMap<>();
    private boolean unsaved;

    /** Call this before the partition's first record is taken. State is committed together with offsets, so a store that
     * holds state while the group has no offsets proves that Kafka has forgotten the offsets. */
    Rereading(KeyValueStore<String, byte[]> store, List<TopicPartition> inputs, Offsets offsets) {
        this.store = store;
        try (KeyValueIterator<String, byte[]> state = store.all()) {
            if (state.hasNext()) {
                offsets.endsIfForgotten(inputs).forEach((input, end) -> ends.put(input.topic(), end));
            }
        }
        unsaved = !ends.isEmpty();
        for (TopicPartition input : inputs) {
            byte[] saved = store.get(KEY + input.topic());
            if (saved != null) {
                ends.putIfAbsent(input.topic(), ByteBuffer.wrap(saved).getLong());
            }
        }
    }

    /** Call this with each record, so that the offsets at which rereading ends are stored with the first commit. After that
     * commit the group has offsets again, and another instance could no longer tell that they had been forgotten. */
    void save() {
        if (unsaved) {
            ends.forEach((topic, end) -> store.put(
                    KEY + topic, ByteBuffer.allocate(Long.BYTES).putLong(end).array()));
            unsaved = false;
        }
    }

    /** Whether rereading explains a stray record: the record belongs to a run, and lies before the end of rereading. Safe for any thread. */
    boolean explains(Input input) {
        return input.offset() < ends.getOrDefault(input.topic(), 0L)
                && input.key() != null
                && Topic.shardOf(new String(input.key(), UTF_8), input.value()) != null;
    }
}
