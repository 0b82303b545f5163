package energy.lookahead.internal.publisher.kafka;

import energy.lookahead.internal.core.events.MarketEvent;
import energy.lookahead.internal.core.events.StrategyAmended;
import energy.lookahead.internal.publisher.Tick;
import energy.lookahead.internal.streaming.Stop;
import energy.lookahead.internal.streaming.cluster.Cluster;
import energy.lookahead.internal.streaming.runs.RunRegistry;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.apache.kafka.common.KafkaException;

/** Follows the requests to amend one run, on a thread of its own, and adds each to the first boundary after it. */
final class AmendmentWatch implements AutoCloseable {
    private final Queue<StrategyAmended> requested = new ConcurrentLinkedQueue<>();
    private final Stop closed = new Stop();

    /** {@code passedOn} has the requests that an earlier publisher has published. */
    AmendmentWatch(Cluster cluster, String runId, Set<StrategyAmended> passedOn) {
        RunRegistry registry = new RunRegistry(cluster);
        registry.hearAmendments(runId, amendment -> {
            if (!passedOn.contains(amendment)) {
                requested.add(amendment);
            }
        });
        var unused = registry.all();
        Thread thread = new Thread(() -> follow(registry), "amendments");
        thread.setDaemon(true);
        thread.start();
    }

    private void follow(RunRegistry registry) {
        try (registry) {
            while (!closed.isRequested()) {
                try {
                    registry.poll();
                } catch (KafkaException e) {
                    // The publisher meets the same fault, and reports it.
                    closed.await(Duration.ofSeconds(1));
                }
            }
        }
    }

    /** {@code due} is the real time at which the boundary is due, so that a run that catches up is not amended in the past. */
    Tick addTo(Tick tick, Instant due) {
        List<MarketEvent> news = new ArrayList<>(tick.news());
        while (!tick.last()
                && !requested.isEmpty()
                && !requested.element().requested().isAfter(due)) {
            news.add(requested.remove());
        }
        return tick.withNews(news);
    }

    @Override
    public void close() {
        closed.request();
    }
}
