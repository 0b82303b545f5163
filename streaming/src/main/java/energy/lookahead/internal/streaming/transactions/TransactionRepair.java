package energy.lookahead.internal.streaming.transactions;

import energy.lookahead.internal.schemas.Topic;
import energy.lookahead.internal.streaming.cluster.Cluster;
import energy.lookahead.internal.streaming.cluster.Service;
import energy.lookahead.internal.streaming.transactions.OpenTransaction.Fate;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.DescribeFeaturesOptions;
import org.apache.kafka.clients.admin.DescribeProducersOptions;
import org.apache.kafka.clients.admin.DescribeProducersResult;
import org.apache.kafka.clients.admin.DescribeTransactionsOptions;
import org.apache.kafka.clients.admin.FinalizedVersionRange;
import org.apache.kafka.clients.admin.ListTransactionsOptions;
import org.apache.kafka.clients.admin.TransactionDescription;
import org.apache.kafka.clients.admin.TransactionListing;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.Node;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.InvalidProducerEpochException;
import org.apache.kafka.common.errors.UnsupportedVersionException;

/**
 * Mends what a broker with the fault KAFKA-20734 leaves: a transaction that has ended at its coordinator, but whose
 * marker never reached a partition. It is safe beside running services, and if it is itself killed halfway. An instance
 * serves one thread, and its methods throw {@link KafkaException} within seconds if the cluster does not answer.
 */
public final class TransactionRepair {
    private static final int TIMEOUT_MS = Cluster.QUESTION_TIMEOUT_MS;

    private final Cluster cluster;
    private final Map<TopicPartition, Node> leaders = new HashMap<>();

    public TransactionRepair(Cluster cluster) {
        this.cluster = cluster;
    }

    /**
     * Call this before the transactional ids that start with {@code ids} are used again, since that makes their coordinator
     * forget how their last transactions ended. It refuses where that would forfeit a repair, and leaves all else that
     * hangs for a watchdog to report.
     */
    public static void beforeTakingOver(Cluster cluster, String ids) {
        try {
            TransactionRepair repair = new TransactionRepair(cluster);
            for (Blockage left : repair.repair(repair.open())) {
                if (left.repairable() && left.transactionalId().startsWith(ids)) {
                    throw new IllegalStateException("nothing can go on past " + left.name() + ". " + left.advice());
                }
            }
        } catch (KafkaException unanswered) {
            // Whoever takes over is about to wait for the same cluster.
        }
    }

    /** On all of the product's topics, and among the offsets of all groups. */
    public Set<OpenTransaction> open() {
        Set<String> topics = new HashSet<>(Set.of(cluster.prefixed(Topic.DEAD_LETTERS)));
        Arrays.stream(Service.values()).forEach(service -> topics.addAll(service.topics(cluster)));
        leaders.clear();
        cluster.describe(topics)
                .forEach(topic -> topic.partitions()
                        .forEach(partition -> leaders.put(
                                new TopicPartition(topic.name(), partition.partition()), partition.leader())));
        return openOn(leaders.keySet());
    }

    private Set<OpenTransaction> openOn(Set<TopicPartition> partitions) {
        Set<OpenTransaction> open = new HashSet<>();
        DescribeProducersResult result =
                cluster.admin().describeProducers(partitions, new DescribeProducersOptions().timeoutMs(TIMEOUT_MS));
        for (TopicPartition partition : partitions) {
            Cluster.ifVisible(result.partitionResult(partition)).stream()
                    .flatMap(state -> state.activeProducers().stream())
                    .forEach(producer -> producer.currentTransactionStartOffset()
                            .ifPresent(start -> open.add(new OpenTransaction(
                                    partition,
                                    producer.producerId(),
                                    producer.producerEpoch(),
                                    start,
                                    Math.max(0, producer.coordinatorEpoch().orElse(0)),
                                    Instant.ofEpochMilli(producer.lastTimestamp())))));
        }
        return open;
    }

    /** Ends those of the {@link #open} transactions that hang, where that is safe. Returns those that are still open. */
    public List<Blockage> repair(Set<OpenTransaction> suspects) {
        if (suspects.isEmpty()) {
            return List.of();
        }
        Map<Long, String> ids = transactionalIds(suspects);
        Map<String, TransactionDescription> known = Cluster.ifVisible(cluster.admin()
                        .describeTransactions(ids.values(), new DescribeTransactionsOptions().timeoutMs(TIMEOUT_MS))
                        .all())
                .orElse(Map.of());
        boolean epochPerTransaction = hasEpochPerTransaction();
        // A coordinator calls a transaction complete only after its markers, so one that is open even now has lost one.
        List<OpenTransaction> stillOpen =
                openOn(suspects.stream().map(OpenTransaction::partition).collect(Collectors.toSet())).stream()
                        .filter(suspects::contains)
                        .sorted(Comparator.comparing((OpenTransaction open) ->
                                        open.partition().toString())
                                .thenComparing(OpenTransaction::startOffset))
                        .toList();
        List<Blockage> left = new ArrayList<>();
        for (OpenTransaction open : stillOpen) {
            String id = ids.getOrDefault(open.producerId(), "");
            boolean ours = id.startsWith(cluster.prefixed(Cluster.OUR_CLIENTS));
            if (ours || !open.partition().topic().equals(Service.OFFSETS_TOPIC)) {

                // Another program may speak an older protocol, whatever the cluster offers.
                treat(open, open.fate(known.get(id), ours && epochPerTransaction, Instant.now()), id)
                        .ifPresent(left::add);
            }
        }
        return left;
    }

    private Map<Long, String> transactionalIds(Set<OpenTransaction> open) {
        ListTransactionsOptions options = new ListTransactionsOptions()
                .filterProducerIds(
                        open.stream().map(OpenTransaction::producerId).toList())
                .timeoutMs(TIMEOUT_MS);
        return Cluster.ifVisible(cluster.admin().listTransactions(options).all()).stream()
                .flatMap(Collection::stream)
                .collect(Collectors.toMap(
                        TransactionListing::producerId, TransactionListing::transactionalId, (one, same) -> one));
    }

    private boolean hasEpochPerTransaction() {
        return Cluster.ifVisible(cluster.admin()
                                .describeFeatures(new DescribeFeaturesOptions().timeoutMs(TIMEOUT_MS))
                                .featureMetadata())
                        .map(features -> features.finalizedFeatures().get("transaction.version"))
                        .map(FinalizedVersionRange::maxVersionLevel)
                        .orElse((short) 0)
                >= 2;
    }

    private Optional<Blockage> treat(OpenTransaction open, Fate fate, String id) {
        String name = "transaction of " + (id.isEmpty() ? "the producer " + open.producerId() : id) + " on "
                + open.partition() + ", from offset " + open.startOffset();
        if (fate == Fate.UNDER_WAY) {
            return Optional.of(new Blockage(open.partition(), id, "the open " + name, null, false));
        }
        String hanging = "the hanging " + name;
        if (fate == Fate.FORGOTTEN) {
            return Optional.of(new Blockage(
                    open.partition(),
                    id,
                    hanging,
                    "The broker no longer knows whether it was committed, so no repair is safe. With --data, delete that folder and run again."
                            + " On a cluster, move to a new --topic-prefix; or cancel the runs under way, publish them under new ids,"
                            + " and end it with 'kafka-transactions.sh abort --topic "
                            + open.partition().topic() + " --partition "
                            + open.partition().partition() + " --start-offset " + open.startOffset() + "'",
                    false));
        }
        String outcome = fate == Fate.COMMITTED ? "committed" : "aborted";
        try {
            MarkerRequest.send(
                    cluster.settings(),
                    Optional.ofNullable(leaders.get(open.partition()))
                            .orElseThrow(() -> new KafkaException(open.partition() + " has no leader")),
                    open,
                    fate == Fate.COMMITTED);
            cluster.tell("repaired " + hanging + ": it was " + outcome + ", but the broker had lost its marker");
        } catch (InvalidProducerEpochException overtaken) {
            // Its producer has gone on meanwhile, and will end it with its next transaction.
        } catch (AuthorizationException | UnsupportedVersionException refused) {
            return Optional.of(new Blockage(
                    open.partition(),
                    id,
                    hanging,
                    "It was " + outcome
                            + ", but the cluster does not let this client write the lost marker. Run this command"
                            + " once with the --kafka-config of a user who has ClusterAction on the cluster",
                    true));
        }
        return Optional.empty();
    }
}
