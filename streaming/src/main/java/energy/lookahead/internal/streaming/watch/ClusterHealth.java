package energy.lookahead.internal.streaming.watch;

import energy.lookahead.internal.schemas.Topic;
import energy.lookahead.internal.streaming.Stop;
import energy.lookahead.internal.streaming.cluster.Cluster;
import java.time.Duration;
import java.util.List;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.AuthenticationException;
import org.jspecify.annotations.Nullable;

/** While open, keeps asking whether the cluster answers, so that a health check need not wait for it. */
public final class ClusterHealth implements AutoCloseable {
    private static final Duration BETWEEN_LOOKS = Duration.ofSeconds(2);

    private final Cluster cluster;
    private final Stop closed = new Stop();
    private volatile @Nullable String fault;

    public ClusterHealth(Cluster cluster) {
        this.cluster = cluster;
        Thread thread = new Thread(this::watch, "health");
        thread.setDaemon(true);
        thread.start();
    }

    private void watch() {
        String before = null;
        while (!closed.await(BETWEEN_LOOKS)) {
            String seen = look();
            // One slow answer is no outage.
            fault = before == null ? null : seen;
            before = seen;
        }
    }

    private @Nullable String look() {
        try {
            List<String> topics = Topic.ALL.stream()
                    .map(topic -> cluster.prefixed(topic.name()))
                    .toList();
            return cluster.describe(topics)
                    .filter(topic -> topic.partitions().stream()
                            .anyMatch(partition -> partition.leader() == null
                                    || partition.leader().isEmpty()))
                    .map(topic -> "a partition of " + topic.name() + " has no leader")
                    .findFirst()
                    .orElse(null);
        } catch (AuthenticationException e) {
            return "Kafka at " + cluster.settings().bootstrap() + " refuses this client's login";
        } catch (KafkaException e) {
            return "Kafka at " + cluster.settings().bootstrap() + " does not answer";
        }
    }

    /** Why the cluster cannot be used; null if it can. Safe for any thread. */
    public @Nullable String fault() {
        return fault;
    }

    @Override
    public void close() {
        closed.request();
    }
}
