package energy.lookahead.internal.streaming.runs;

import energy.lookahead.internal.schemas.RunEntry;
import energy.lookahead.internal.schemas.ShardKey;
import energy.lookahead.internal.schemas.Topic;
import energy.lookahead.internal.streaming.Stop;
import energy.lookahead.internal.streaming.cluster.Cluster;
import energy.lookahead.internal.streaming.cluster.Service;
import java.time.Duration;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.DescribeClusterOptions;
import org.apache.kafka.common.KafkaException;

/**
 * Finds out whether a run stands still because its last records on some topic are lost, which no later record can show by a
 * gap. Under KAFKA-20734 an abort can hide an earlier commit on one partition, while that commit stays visible on the others.
 * An instance serves one thread.
 */
final class LossCheck {
    private static final Duration FIRST_AFTER = Duration.ofSeconds(10);

    /** A check reads the whole run, so the next one waits this many times as long as the last one took. */
    private static final int REST_FACTOR = 10;

    /** A topic that gives nothing for this long is held up by an open transaction, and then nothing can be concluded. */
    private static final Duration PATIENCE = Duration.ofMillis(Cluster.QUESTION_TIMEOUT_MS);

    private final Cluster cluster;
    private final RunEntry run;
    private long restUntilNanos = System.nanoTime();

    LossCheck(Cluster cluster, RunEntry run) {
        this.cluster = cluster;
        this.run = run;
    }

    boolean isDue(Duration standstill) {
        return standstill.compareTo(FIRST_AFTER) >= 0 && System.nanoTime() - restUntilNanos >= 0;
    }

    /** Throws {@link RunFailedException} if output of the publisher or of these services is surely lost. */
    void requireNoLoss(List<Service> services, Stop stop) {
        long startNanos = System.nanoTime();
        try (RunRegistry registry = new RunRegistry(cluster)) {
            // The questions below would wait a minute for a cluster that is away.
            Cluster.result(cluster.admin()
                    .describeCluster(new DescribeClusterOptions().timeoutMs(Cluster.QUESTION_TIMEOUT_MS))
                    .clusterId());
            if (registry.find(run.id()).orElse(run).status() == RunEntry.Status.PUBLISHED) {
                check(services, stop);
            }
        } catch (KafkaException unanswered) {
            // The watchdog reports a cluster that does not answer.
        }
        long now = System.nanoTime();
        restUntilNanos = now + Math.max(FIRST_AFTER.toNanos(), REST_FACTOR * (now - startNanos));
    }

    private void check(List<Service> services, Stop stop) {
        Map<Topic<?>, Set<Integer>> ended = new LinkedHashMap<>();
        try (RunTail tail = new RunTail(cluster, run)) {
            Stream.concat(
                            Stream.of(Topic.MARKET_EVENTS, Topic.PRICES),
                            services.stream().flatMap(service -> service.outputs().stream()))
                    .forEach(topic -> ended.put(topic, followEnds(tail, topic)));
            if (!tail.catchUp(PATIENCE, stop)) {
                return;
            }
            Map<Topic<?>, Set<Integer>> due = endsDue(ended);
            // All that is due was written before now, but perhaps after the first reading had passed its topic.
            if (tail.catchUp(PATIENCE, stop)) {
                ended.forEach((topic, shards) -> due.getOrDefault(topic, Set.of()).stream()
                        .filter(shard -> !shards.contains(shard))
                        .findFirst()
                        .ifPresent(shard -> {
                            throw new RunFailedException(
                                    run.id(),
                                    "the last records of " + new ShardKey(run.id(), shard) + " on " + topic.name()
                                            + " are missing. " + Topic.LOSS_ADVICE);
                        }));
            }
        }
    }

    /** Returns the set to which the shards are added as they end on this topic. */
    private <E> Set<Integer> followEnds(RunTail tail, Topic<E> topic) {
        Set<Integer> shards = new HashSet<>();
        tail.follow(topic, run.shards(), (shard, event) -> {
            if (Topic.isLast(event)) {
                shards.add(shard);
            }
            return true;
        });
        return shards;
    }

    /** For each topic, the shards whose end must have been committed to it, given the ends that have been seen. */
    private Map<Topic<?>, Set<Integer>> endsDue(Map<Topic<?>, Set<Integer>> ended) {
        Set<Integer> all = IntStream.range(0, run.shards()).boxed().collect(Collectors.toSet());
        Set<Integer> planned = Set.copyOf(ended.getOrDefault(Topic.PLANS, Set.of()));
        Set<Integer> acted = Set.copyOf(ended.getOrDefault(Topic.ACTIONS, Set.of()));
        // The controller ends its two topics in one transaction.
        // The controller's offsets prove nothing, as the controller may park the records that it reads.
        // Settlement commits its output with the offsets of its input.
        boolean settled = !acted.isEmpty() && !new Backlog(cluster, run).hasUnreadInput(Service.SETTLEMENT);
        return Map.of(
                Topic.MARKET_EVENTS, all,
                Topic.PRICES, all,
                Topic.PLANS, acted,
                Topic.ACTIONS, planned,
                Topic.SETTLEMENTS, settled ? acted : Set.of());
    }
}
