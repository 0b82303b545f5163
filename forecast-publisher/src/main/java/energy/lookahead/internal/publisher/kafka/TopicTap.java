package energy.lookahead.internal.publisher.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import energy.lookahead.internal.core.inputs.InputOrigin;
import energy.lookahead.internal.core.text.BadInputException;
import energy.lookahead.internal.core.text.Causes;
import energy.lookahead.internal.core.text.Require;
import energy.lookahead.internal.publisher.inbox.Batch;
import energy.lookahead.internal.publisher.live.ReaderThreads;
import energy.lookahead.internal.publisher.live.RunClock;
import energy.lookahead.internal.streaming.Stop;
import energy.lookahead.internal.streaming.cluster.Cluster;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.PartitionInfo;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.RetriableException;
import org.jspecify.annotations.Nullable;

/**
 * Reads a topic of the user's from its beginning, in no consumer group. A record counts as arrived at its time stamp if it was there at the
 * start, and otherwise when it is read. The topic may come into being later, and may gain partitions.
 */
public final class TopicTap implements ReaderThreads.Tap {
    /** Kafka's own default limit on a record. */
    private static final int MOST_BYTES = 1 << 20;

    private static final Duration POLL = Duration.ofMillis(100);
    private static final Duration BETWEEN_SEARCHES = Duration.ofSeconds(1);
    private static final Duration QUESTION = Duration.ofMillis(Cluster.QUESTION_TIMEOUT_MS);

    /** The first reading gives up on records behind a transaction that stays open for this long. They count when they come. */
    private static final Duration STANDSTILL = Duration.ofSeconds(5);

    private final org.apache.kafka.clients.consumer.Consumer<String, byte[]> consumer;
    private final String topic;
    private final InputOrigin.Decoder decoder;
    private final @Nullable RunClock clock;
    private Instant nextSearch = Instant.MIN;
    private String fault = "";

    public TopicTap(Cluster cluster, InputOrigin.Records origin, @Nullable RunClock clock) {
        consumer = cluster.consumer();
        topic = origin.topic();
        decoder = origin.decoders().get();
        this.clock = clock;
    }

    @Override
    public Batch read(boolean first) {
        List<ConsumerRecord<String, byte[]>> records = new ArrayList<>();
        String problem = "";
        try {
            findPartitions();
            if (consumer.assignment().isEmpty()) {
                new Stop().await(first ? Duration.ZERO : POLL);
            } else if (first) {
                readToTheEnd(records);
            } else {
                consumer.poll(POLL).forEach(records::add);
            }
        } catch (RetriableException brokerAway) {
            // The publisher's watchdog says so.
        } catch (KafkaException e) {
            problem = "the topic " + topic + " cannot be read: " + Causes.reason(e);
            new Stop().await(first ? Duration.ZERO : BETWEEN_SEARCHES);
        }
        Instant now = Instant.now();
        Batch batch = new Batch(now, false);
        if (!problem.isEmpty() && !problem.equals(fault)) {
            batch.leftOut(problem);
            fault = problem;
        }
        for (ConsumerRecord<String, byte[]> record : inOrder(records)) {
            Instant stamped = Instant.ofEpochMilli(record.timestamp());
            Instant arrival = stamped.isBefore(now) ? stamped : now;
            batch.cameAt(first ? arrival : now);
            decode(record, arrival, batch);
        }
        return batch;
    }

    private void findPartitions() {
        if (Instant.now().isAfter(nextSearch)) {
            nextSearch = Instant.now().plus(BETWEEN_SEARCHES);
            List<PartitionInfo> partitions = consumer.partitionsFor(topic, QUESTION);
            if (partitions.size() > consumer.assignment().size()) {
                consumer.assign(partitions.stream()
                        .map(each -> new TopicPartition(topic, each.partition()))
                        .toList());
            }
        }
    }

    private void readToTheEnd(List<ConsumerRecord<String, byte[]>> records) {
        Map<TopicPartition, Long> ends = consumer.endOffsets(consumer.assignment());
        Instant moved = Instant.now();
        while (ends.entrySet().stream().anyMatch(end -> consumer.position(end.getKey()) < end.getValue())
                && Instant.now().isBefore(moved.plus(STANDSTILL))) {
            for (ConsumerRecord<String, byte[]> record : consumer.poll(POLL)) {
                records.add(record);
                moved = Instant.now();
            }
        }
    }

    /** By time stamp across partitions, but never against the order within one. */
    private static List<ConsumerRecord<String, byte[]>> inOrder(List<ConsumerRecord<String, byte[]>> records) {
        record Placed(ConsumerRecord<String, byte[]> record, long millis) {}
        Map<Integer, Long> newest = new HashMap<>();
        List<Placed> placed = new ArrayList<>(records.size());
        records.forEach(record ->
                placed.add(new Placed(record, newest.merge(record.partition(), record.timestamp(), Math::max))));
        return placed.stream()
                .sorted(Comparator.comparingLong(Placed::millis))
                .map(Placed::record)
                .toList();
    }

    private void decode(ConsumerRecord<String, byte[]> record, Instant arrival, Batch batch) {
        byte[] value = record.value();
        try {
            if (value != null) {
                Require.that(
                        value.length <= MOST_BYTES,
                        "the record",
                        "is over the limit of " + (MOST_BYTES >> 20) + " MiB");
                decoder.decode(
                        new String(value, UTF_8),
                        clock == null ? null : clock.timeAt(arrival).truncatedTo(ChronoUnit.MILLIS),
                        batch);
            }
        } catch (BadInputException e) {
            batch.leftOut("the topic " + topic + ", partition " + record.partition() + ", offset " + record.offset()
                    + ": " + e.getMessage());
        }
    }

    @Override
    public void close() {
        consumer.close(org.apache.kafka.clients.consumer.CloseOptions.timeout(Duration.ZERO));
    }
}
