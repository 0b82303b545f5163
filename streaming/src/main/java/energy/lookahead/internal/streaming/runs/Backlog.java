package energy.lookahead.internal.streaming.runs;

import energy.lookahead.internal.schemas.RunEntry;
import energy.lookahead.internal.schemas.ShardKey;
import energy.lookahead.internal.streaming.cluster.Cluster;
import energy.lookahead.internal.streaming.cluster.Service;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.DescribeConsumerGroupsOptions;
import org.apache.kafka.clients.admin.ListConsumerGroupOffsetsOptions;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.GroupIdNotFoundException;
import org.jspecify.annotations.Nullable;

/** Finds the part of the pipeline before which a run's records lie unread. */
record Backlog(Cluster cluster, RunEntry run) {
    private static final Duration TIMEOUT = Duration.ofMillis(Cluster.QUESTION_TIMEOUT_MS);
    private static final Duration LONGEST_SEARCH = Duration.ofSeconds(1);

    /** Who is to move next, of the publisher and these services; null if a paced publisher is not due yet. {@code owed} says that intervals have ended which are not settled. */
    @Nullable
    String awaited(List<Service> services, boolean owed, Duration standstill) {
        try {
            for (Service service : services) {
                if (hasUnreadInput(service)) {
                    return name(service);
                }
            }
            if (owed) {
                // It has read them, and parked them.
                return name(Service.CONTROLLER);
            }
        } catch (AuthorizationException e) {
            return "the publisher or a service; this client may not describe their groups";
        }
        try (RunRegistry registry = new RunRegistry(cluster)) {
            RunEntry latest = registry.find(run.id()).orElse(run);
            if (latest.status() != RunEntry.Status.PUBLISHING) {
                return "records that have been written, but are not committed yet";
            }
            return standstill.toSeconds() < latest.secondsPerInterval() ? null : "the publisher";
        }
    }

    private String name(Service service) {
        return "the " + service.key() + " service, "
                + (isRunning(service)
                        ? "which is starting, solving or frozen"
                        : "of which no instance is running; start one with 'lookahead " + service.command() + "'");
    }

    /** A count of offsets would not do: it takes in other runs' records, and the markers of transactions. */
    boolean hasUnreadInput(Service service) {
        Map<TopicPartition, OffsetAndMetadata> read = Cluster.result(cluster.admin()
                .listConsumerGroupOffsets(
                        service.group(cluster),
                        new ListConsumerGroupOffsetsOptions().timeoutMs(Cluster.QUESTION_TIMEOUT_MS))
                .partitionsToOffsetAndMetadata());
        Map<TopicPartition, Long> from = new HashMap<>();
        for (RunEntry.StartOffset start : run.startOffsets()) {
            TopicPartition partition = new TopicPartition(cluster.prefixed(start.topic()), start.partition());
            OffsetAndMetadata done = read.get(partition);
            if (service.inputs().stream().anyMatch(topic -> topic.name().equals(start.topic()))) {
                from.put(partition, Math.max(start.offset(), done == null ? 0 : done.offset()));
            }
        }
        Consumer<String, byte[]> consumer = cluster.consumer();
        try {
            consumer.assign(from.keySet());
            from.forEach(consumer::seek);
            Map<TopicPartition, Long> ends = consumer.endOffsets(from.keySet(), TIMEOUT);
            long startNanos = System.nanoTime();
            while (ends.entrySet().stream()
                    .anyMatch(end -> consumer.position(end.getKey(), TIMEOUT) < end.getValue())) {
                if (System.nanoTime() - startNanos > LONGEST_SEARCH.toNanos()
                        || holdsOurs(consumer.poll(Duration.ofMillis(50)))) {
                    return true;
                }
            }
            return false;
        } finally {
            consumer.close(CloseOptions.timeout(Duration.ZERO));
        }
    }

    private boolean holdsOurs(Iterable<ConsumerRecord<String, byte[]>> records) {
        for (ConsumerRecord<String, byte[]> record : records) {
            ShardKey key = ShardKey.parse(record.key());
            if (key != null && key.run().equals(run.id())) {
                return true;
            }
        }
        return false;
    }

    private boolean isRunning(Service service) {
        try {
            return Cluster.result(cluster.admin()
                            .describeConsumerGroups(
                                    List.of(service.group(cluster)),
                                    new DescribeConsumerGroupsOptions().timeoutMs(Cluster.QUESTION_TIMEOUT_MS))
                            .all())
                    .values()
                    .stream()
                    .anyMatch(group -> !group.members().isEmpty());
        } catch (GroupIdNotFoundException neverStarted) {
            return false;
        }
    }
}
