package energy.lookahead.internal.streaming.cluster;

import energy.lookahead.internal.core.text.BadInputException;
import energy.lookahead.internal.core.text.Causes;
import energy.lookahead.internal.core.text.Durations;
import energy.lookahead.internal.streaming.Stop;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeClusterOptions;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.errors.TimeoutException;

/** How a command waits for the first answer of a cluster, which may still be starting. {@code stop} ends the wait early. */
public record BrokerWait(Duration patience, Stop stop) {
    private static final Duration USUAL = Duration.ofSeconds(30);

    /** No wait is shorter. The user is told of a closed port after this long. */
    private static final Duration SHORTEST = Duration.ofSeconds(6);

    /**
     * A handshake can take this long where all services start at once on a small machine. An open port draws no warning
     * sooner, and a broker that has begun to answer is not given up sooner.
     */
    private static final Duration SLOW_HANDSHAKE = Duration.ofSeconds(18);

    private static final Duration RECHECK = Duration.ofMillis(100);

    public static BrokerWait usual(Stop stop) {
        return new BrokerWait(USUAL, stop);
    }

    /** Returns the cluster's id. */
    String forAnswer(Admin admin, ClusterSettings settings, Consumer<String> notices) {
        long startNanos = System.nanoTime();
        // The client retries by itself until it is closed.
        KafkaFuture<String> id = admin.describeCluster(new DescribeClusterOptions().timeoutMs(Integer.MAX_VALUE))
                .clusterId();
        Stop answered = new Stop();
        var unused = id.whenComplete((value, failure) -> answered.request());
        boolean told = false;
        while (!answered.await(RECHECK)) {
            stop.throwIfRequested();
            Duration waited = Duration.ofNanos(System.nanoTime() - startNanos);
            if (waited.compareTo(SHORTEST) < 0) {
                continue;
            }
            Duration limit =
                    Collections.max(List.of(patience, hasCounted(admin, "response-total") ? SLOW_HANDSHAKE : SHORTEST));
            if (waited.compareTo(limit) >= 0) {
                throw silence(admin, settings, " after " + Durations.format(limit));
            } else if (!told
                    && (waited.compareTo(SLOW_HANDSHAKE) >= 0 || !hasCounted(admin, "connection-creation-total"))) {
                notices.accept(silence(admin, settings, " yet").getMessage() + ". This command waits up to "
                        + Durations.format(limit));
                told = true;
            }
        }
        try {
            return Cluster.result(id);
        } catch (KafkaException e) {
            // A plain client takes the first bytes of a TLS alert for the length of a huge answer, and its thread dies.
            throw e instanceof TimeoutException || Causes.root(e) instanceof OutOfMemoryError
                    ? wrongProtocol(settings, "")
                    : e;
        }
    }

    /** Only a port that is open, and yet does not speak Kafka's protocol, points to bad input. */
    private static RuntimeException silence(Admin admin, ClusterSettings settings, String when) {
        if (hasCounted(admin, "response-total")) {
            return new IllegalStateException(noAnswer(settings, when)
                    + "a broker has been reached, but is not ready, or advertises an address that cannot be reached");
        }
        return hasCounted(admin, "connection-creation-total")
                ? wrongProtocol(settings, when)
                : new IllegalStateException(noAnswer(settings, when)
                        + "nothing listens there; check --bootstrap, or start a broker with 'lookahead broker'");
    }

    private static BadInputException wrongProtocol(ClusterSettings settings, String when) {
        return new BadInputException(noAnswer(settings, when)
                + "the port is open; check --bootstrap. If that is right, the likely cause is TLS: "
                + (settings.usesTls()
                        ? "this client uses it, and the port may not"
                        : "the port may expect it, which needs security.protocol=SSL or SASL_SSL in --kafka-config"));
    }

    private static String noAnswer(ClusterSettings settings, String when) {
        return "no Kafka broker answers at " + settings.bootstrap() + when + ": ";
    }

    private static boolean hasCounted(Admin admin, String metricName) {
        return admin.metrics().values().stream()
                .anyMatch(metric -> metric.metricName().name().equals(metricName)
                        && metric.metricValue() instanceof Double count
                        && count > 0);
    }
}
