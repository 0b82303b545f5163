package energy.lookahead.internal.streaming.runs;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import energy.lookahead.internal.core.text.BadInputException;
import energy.lookahead.internal.schemas.RunEntry;
import energy.lookahead.internal.schemas.ShardKey;
import energy.lookahead.internal.schemas.Topic;
import energy.lookahead.internal.schemas.format.Format;
import energy.lookahead.internal.schemas.format.UnknownSchemaException;
import energy.lookahead.internal.schemas.format.UnreadableException;
import energy.lookahead.internal.schemas.format.Versions;
import energy.lookahead.internal.streaming.Stop;
import energy.lookahead.internal.streaming.cluster.AccessDeniedException;
import energy.lookahead.internal.streaming.cluster.Cluster;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BooleanSupplier;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** The runs of a cluster. An instance serves one thread. */
public final class RunRegistry implements AutoCloseable {

    private final Cluster cluster;
    private final TopicPartition partition;
    private final Consumer<String, byte[]> consumer;
    private final Map<String, RunEntry> runs = new HashMap<>();
    private final Set<String> tooNew = new TreeSet<>();

    public RunRegistry(Cluster cluster) {
        this.cluster = cluster;
        partition = new TopicPartition(cluster.prefixed(Topic.RUNS), 0);
        consumer = cluster.consumer();
        consumer.assign(List.of(partition));
    }

    /** As of now, oldest first, deleted ones too. */
    public List<RunEntry> all() {
        if (!cluster.hasTopics()) {
            return List.of();
        }
        long end = requireNonNull(cluster.endOffsets(List.of(partition)).get(partition));
        while (end > 0 && consumer.position(partition) < end) {
            for (ConsumerRecord<String, byte[]> record : consumer.poll(Duration.ofMillis(100))) {
                take(record.key(), requireNonNullElse(record.value(), new byte[0]));
            }
        }
        return runs.values().stream()
                .sorted(Comparator.comparing(RunEntry::registered).thenComparing(RunEntry::id))
                .toList();
    }

    private void take(@Nullable String key, byte[] value) {
        try {
            RunEntry entry = RunEntry.FORMAT.decode(value);
            runs.put(entry.id(), entry);
            tooNew.remove(entry.id());
        } catch (UnreadableException e) {
            // One record that is not an entry must not hide all the runs.
            if (e instanceof UnknownSchemaException
                    && Format.opensWith(value, in -> in.text().equals(key))) {
                runs.remove(key);
                tooNew.add(key);
            }
        }
    }

    /** Like {@link #all}, for a caller that must not overlook a run that a later release has registered. */
    List<RunEntry> allOrNone() {
        List<RunEntry> all = all();
        tooNew.forEach(this::requireReadable);
        return all;
    }

    private void requireReadable(String id) {
        if (tooNew.contains(id)) {
            throw RunFailedException.tooNew(
                    id, "its entry on runs is in a later format than version " + Versions.newest());
        }
    }

    public Optional<RunEntry> find(String id) {
        Optional<RunEntry> found =
                all().stream().filter(entry -> entry.id().equals(id)).findAny();
        requireReadable(id);
        return found;
    }

    /** The run, once it is there. Throws {@link BadInputException} if it is not after {@code patience}, or was deleted. */
    public RunEntry require(String id, Duration patience, Stop stop) {
        long startNanos = System.nanoTime();
        BooleanSupplier inTime =
                () -> Duration.ofNanos(System.nanoTime() - startNanos).compareTo(patience) < 0;
        Optional<RunEntry> found = findDespiteOutage(ShardKey.requireRunId(id), inTime);
        while (found.isEmpty() && inTime.getAsBoolean()) {
            stop.await(Duration.ofMillis(50));
            stop.throwIfRequested();
            found = findDespiteOutage(id, inTime);
        }
        RunEntry entry = found.orElseThrow(() ->
                new BadInputException("the cluster has no run '" + id + "'; 'lookahead runs' lists those that it has"));
        if (entry.status() == RunEntry.Status.DELETED) {
            throw new BadInputException("the run '" + id + "' was deleted, and its id cannot be used again");
        }
        return entry;
    }

    /** Kafka's clients give up after a minute, which may be sooner than the user wants. */
    private Optional<RunEntry> findDespiteOutage(String id, BooleanSupplier inTime) {
        while (true) {
            try {
                return find(id);
            } catch (org.apache.kafka.common.errors.TimeoutException e) {
                if (!inTime.getAsBoolean()) {
                    throw new IllegalStateException(
                            "Kafka at " + cluster.settings().bootstrap() + " has stopped answering", e);
                }
            }
        }
    }

    /** An entry for a run that has written nothing yet. It is not saved. */
    public RunEntry newEntry(String id, String title, String digest, int shards) {
        Map<TopicPartition, Long> ends = cluster.endOffsets(Topic.ALL.stream()
                .flatMap(topic -> cluster.partitionsOf(topic).stream())
                .toList());
        List<RunEntry.StartOffset> offsets = Topic.ALL.stream()
                .flatMap(topic -> cluster.partitionsOf(topic).stream()
                        .map(at ->
                                new RunEntry.StartOffset(topic.name(), at.partition(), requireNonNull(ends.get(at)))))
                .toList();
        Instant now = Instant.now();
        return new RunEntry(id, title, digest, shards, offsets, now, "", 0, RunEntry.Status.PUBLISHING, now);
    }

    /** Version 1 expresses every entry, so every release can list every run. */
    public void save(RunEntry entry) {
        try (Producer<String, byte[]> producer = cluster.producer(null)) {
            Cluster.result(producer.send(
                    new ProducerRecord<>(partition.topic(), 0, entry.id(), RunEntry.FORMAT.encode(1, entry))));
        } catch (KafkaException e) {
            AccessDeniedException.throwIfDenied(e, "write to the topic " + partition.topic());
            throw e;
        }
    }

    @Override
    public void close() {
        consumer.close(org.apache.kafka.clients.consumer.CloseOptions.timeout(Duration.ZERO));
    }
}
