package energy.lookahead.internal.cli.cluster;

import static java.util.Objects.requireNonNullElse;

import energy.lookahead.internal.publisher.Feed;
import energy.lookahead.internal.schemas.RunEntry;
import energy.lookahead.internal.streaming.Stop;
import energy.lookahead.internal.streaming.cluster.BrokerWait;
import energy.lookahead.internal.streaming.cluster.Cluster;
import energy.lookahead.internal.streaming.runs.RunRegistry;
import energy.lookahead.internal.study.RunListener;
import energy.lookahead.internal.study.kafka.ClusterRun;
import java.time.Duration;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Which run of a cluster to read, and how far. */
final class FollowOptions {
    private static final Duration APPEARANCE = Duration.ofSeconds(30);
    private static final Duration STANDSTILL = Duration.ofMinutes(5);

    @Option(names = "--run-id", paramLabel = "ID", required = true, description = "The run.")
    private String runId = "";

    @Option(
            names = "--timeout",
            paramLabel = "TIME",
            description =
                    "Give up if Kafka does not answer, or the run does not appear or stands still, for this long. Default: 30s to answer, 30s to appear, 5m to move.")
    private @Nullable Duration timeout;

    @Option(
            names = "--so-far",
            description = "Do not wait for the run to end: take the intervals that are finished by now.")
    private boolean soFar;

    void readOutput(Cluster cluster, RunListener listener) {
        if (soFar) {
            find(cluster).readOutputSoFar(listener);
        } else {
            find(cluster).readOutput(listener);
        }
    }

    void readInput(Cluster cluster, Consumer<Feed> reader) {
        if (soFar) {
            find(cluster).readInputSoFar(reader);
        } else {
            find(cluster).readInput(reader);
        }
    }

    BrokerWait brokerWait() {
        return new BrokerWait(requireNonNullElse(timeout, APPEARANCE), new Stop());
    }

    private ClusterRun find(Cluster cluster) {
        Stop stop = new Stop();
        try (RunRegistry registry = new RunRegistry(cluster)) {
            RunEntry run = registry.require(runId, requireNonNullElse(timeout, APPEARANCE), stop);
            Duration betweenIntervals = Duration.ofSeconds((long) run.secondsPerInterval());
            return new ClusterRun(
                    cluster, run, requireNonNullElse(timeout, STANDSTILL).plus(betweenIntervals), stop);
        }
    }
}
