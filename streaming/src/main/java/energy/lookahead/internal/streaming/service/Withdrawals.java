package energy.lookahead.internal.streaming.service;

import energy.lookahead.internal.schemas.RunEntry;
import energy.lookahead.internal.schemas.Topic;
import energy.lookahead.internal.streaming.Stop;
import energy.lookahead.internal.streaming.cluster.Cluster;
import energy.lookahead.internal.streaming.runs.RunRegistry;
import java.time.Duration;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.RetriableException;
import org.jspecify.annotations.Nullable;

/** Knows the runs that nobody wants any more, so that a service need not work its way to the record that says so. */
final class Withdrawals {
    private static final Duration BETWEEN_LOOKS = Duration.ofMillis(500);

    private final Stop firstLook = new Stop();
    private final Stop closed = new Stop();
    private volatile Map<String, String> reasons = Map.of();

    static Withdrawals none() {
        Withdrawals none = new Withdrawals();
        none.firstLook.request();
        return none;
    }

    /** Follows the registry on a thread of its own, until it is closed. */
    void follow(Cluster cluster, Stop stop) {
        Thread thread = new Thread(
                () -> {
                    try (RunRegistry registry = new RunRegistry(cluster)) {
                        do {
                            look(registry);
                        } while (!closed.await(BETWEEN_LOOKS));
                    } catch (AuthorizationException e) {
                        cluster.tell("this client may not read " + cluster.prefixed(Topic.RUNS)
                                + ", so a cancelled run is worked off before it is dropped");
                    } catch (RuntimeException | Error e) {
                        if (!closed.isRequested()) {
                            stop.fail(new IllegalStateException("the watch on cancelled runs has stopped", e));
                        }
                    } finally {
                        firstLook.request();
                    }
                },
                "withdrawals");
        thread.setDaemon(true);
        thread.start();
    }

    private void look(RunRegistry registry) {
        try {
            reasons = registry.all().stream()
                    .filter(run -> run.isCancelled() || run.status() == RunEntry.Status.DELETED)
                    .collect(Collectors.toMap(
                            RunEntry::id, run -> run.isCancelled() ? RunEntry.CANCELLED : "it was deleted"));
            firstLook.request();
        } catch (RetriableException clusterAway) {
            // The service waits for it too.
        }
    }

    /** Null for a run that is still wanted. The first call waits until the registry has been read. */
    @Nullable
    String reasonFor(String run) {
        firstLook.join();
        return reasons.get(run);
    }

    void close() {
        closed.request();
        firstLook.request();
    }
}
