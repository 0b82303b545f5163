package energy.lookahead.internal.streaming.runs;

import static java.util.Objects.requireNonNull;

import energy.lookahead.internal.schemas.RunEntry;
import energy.lookahead.internal.schemas.Topic;
import energy.lookahead.internal.streaming.cluster.Cluster;
import energy.lookahead.internal.streaming.cluster.Service;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;

/**
 * Deletes old runs. A Kafka log can only lose its beginning, so each partition is cut where the first run that stays
 * begins, and never past what its service has yet to read, or past a record that is not ours. What a cut cannot reach goes with a later one.
 */
public final class RunDeletion {
    private RunDeletion() {}

    /** Deletes the runs whose publishing ended before {@code cutoff}, and returns them. */
    public static List<RunEntry> endedBefore(Instant cutoff, Cluster cluster, RunRegistry registry) {
        if (!cluster.hasTopics()) {
            return List.of();
        }
        // Taken first, so that a run that registers meanwhile lies wholly past the cuts.
        Map<TopicPartition, Long> cuts = new HashMap<>(cluster.endOffsets(Topic.ALL.stream()
                .flatMap(topic -> cluster.partitionsOf(topic).stream())
                .toList()));
        List<RunEntry> deleted = new ArrayList<>();
        for (RunEntry run : registry.allOrNone()) {
            if (run.status() == RunEntry.Status.DELETED) {
                continue;
            }
            if (run.status() != RunEntry.Status.PUBLISHING && run.updated().isBefore(cutoff)) {
                registry.save(run.with(RunEntry.Status.DELETED, Instant.now()));
                deleted.add(run);
            } else {
                run.startOffsets()
                        .forEach(start -> cuts.merge(
                                new TopicPartition(cluster.prefixed(start.topic()), start.partition()),
                                start.offset(),
                                Math::min));
            }
        }
        for (Service service : Service.values()) {
            Map<TopicPartition, OffsetAndMetadata> read = Cluster.result(cluster.admin()
                    .listConsumerGroupOffsets(service.group(cluster))
                    .partitionsToOffsetAndMetadata());
            service.inputs().stream()
                    .flatMap(topic -> cluster.partitionsOf(topic).stream())
                    .forEach(partition -> cuts.merge(
                            partition,
                            Optional.ofNullable(read.get(partition))
                                    .map(OffsetAndMetadata::offset)
                                    .orElse(0L),
                            Math::min));
        }
        spareOthers(cuts, cluster);
        Cluster.result(cluster.admin()
                .deleteRecords(cuts.entrySet().stream()
                        .collect(Collectors.toMap(
                                Map.Entry::getKey, cut -> RecordsToDelete.beforeOffset(cut.getValue()))))
                .all());
        return deleted;
    }

    /** Reads all that would go, and moves each cut back to the first record that is someone else's. */
    private static void spareOthers(Map<TopicPartition, Long> cuts, Cluster cluster) {
        try (Consumer<String, byte[]> consumer = cluster.uncommittedConsumer()) {
            Set<TopicPartition> unread = new HashSet<>(cuts.keySet());
            consumer.assign(unread);
            while (!unread.isEmpty()) {
                ConsumerRecords<String, byte[]> records = consumer.poll(Duration.ofMillis(100));
                for (ConsumerRecord<String, byte[]> record : records) {
                    TopicPartition partition = new TopicPartition(record.topic(), record.partition());
                    if (record.offset() < requireNonNull(cuts.get(partition))
                            && Topic.shardOf(record.key(), record.value()) == null) {
                        cuts.put(partition, record.offset());
                        cluster.tell(
                                partition + " keeps all from offset " + record.offset()
                                        + " on, as the record there is not Lookahead's; if it may go, use kafka-delete-records.sh");
                    }
                }
                List<TopicPartition> done = unread.stream()
                        .filter(partition -> consumer.position(partition) >= requireNonNull(cuts.get(partition)))
                        .toList();
                consumer.pause(done);
                done.forEach(unread::remove);
                if (records.isEmpty()) {
                    // Fails, rather than waits for ever, if the cluster has gone.
                    var unused = consumer.endOffsets(unread);
                }
            }
        }
    }
}
