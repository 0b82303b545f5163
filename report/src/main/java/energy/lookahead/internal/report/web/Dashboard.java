package energy.lookahead.internal.report.web;

import energy.lookahead.internal.report.html.Page;
import energy.lookahead.internal.schemas.RunEntry;
import energy.lookahead.internal.schemas.Topic;
import energy.lookahead.internal.streaming.Stop;
import energy.lookahead.internal.streaming.cluster.Cluster;
import energy.lookahead.internal.streaming.runs.RunFailedException;
import energy.lookahead.internal.streaming.runs.RunRegistry;
import energy.lookahead.internal.streaming.runs.RunTail;
import energy.lookahead.internal.streaming.watch.ClusterHealth;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.common.errors.RetriableException;
import org.jspecify.annotations.Nullable;

/** Follows one run's topics on a thread of its own, and serves what it has read. The page keeps no state. */
public final class Dashboard implements AutoCloseable {
    private static final Duration LOOK_FOR_RUNS = Duration.ofMillis(500);

    private final Cluster cluster;
    private final @Nullable String runId;
    private final Stop closed = new Stop();
    private final ClusterHealth health;
    private final WebServer server;
    private final CompletableFuture<Void> following;
    private volatile @Nullable LiveRun live;

    /** With no {@code runId} it shows the newest run. {@code stop} is told if it cannot go on. */
    public Dashboard(Cluster cluster, @Nullable String runId, String host, int port, Stop stop) {
        this.cluster = cluster;
        this.runId = runId;
        health = new ClusterHealth(cluster);
        String page = Page.live(List.of("time", "dashboard"));
        server = new WebServer(
                host,
                port,
                Map.of(
                        "/", query -> new WebServer.Reply(200, "text/html; charset=utf-8", page),
                        "/health", query -> WebServer.Reply.health(health.fault()),
                        "/state", this::state));
        following = CompletableFuture.runAsync(
                () -> {
                    try {
                        follow();
                    } catch (RuntimeException | Error e) {
                        stop.fail(new IllegalStateException("the dashboard has stopped", e));
                    }
                },
                task -> new Thread(task, "dashboard").start());
    }

    public String url() {
        return server.url();
    }

    /** The query is the number of the pair to chart. */
    private WebServer.Reply state(String query) {
        LiveRun run = live;
        Object state = run == null
                ? Map.of("status", "waiting")
                : run.view(query.matches("\\d{1,9}") ? Integer.parseInt(query) : 0);
        return new WebServer.Reply(200, "application/json", Page.json(state));
    }

    private void follow() {
        try (RunRegistry registry = new RunRegistry(cluster)) {
            do {
                try {
                    wanted(registry).ifPresent(run -> show(run, registry));
                } catch (RetriableException brokerAway) {
                    // The next round reads the run again from its start.
                }
            } while (!closed.await(LOOK_FOR_RUNS));
        }
    }

    private Optional<RunEntry> wanted(RunRegistry registry) {
        return registry.all().stream()
                .filter(run -> run.status() != RunEntry.Status.DELETED
                        && (runId == null || run.id().equals(runId)))
                .reduce((older, newer) -> newer);
    }

    /** Returns when another run is wanted. */
    private void show(RunEntry run, RunRegistry registry) {
        LiveRun view = new LiveRun(run);
        live = view;
        try (RunTail tail = new RunTail(cluster, run)) {
            tail.follow(Topic.MARKET_EVENTS, run.shards(), view::onMarket);
            boolean followingOutput = false;
            long lastLook = System.nanoTime();
            while (!closed.isRequested()) {
                if (!followingOutput && view.hasStarted()) {
                    tail.follow(Topic.PLANS, run.shards(), view::onPlan);
                    tail.follow(Topic.ACTIONS, run.shards(), view::onAction);
                    tail.follow(Topic.SETTLEMENTS, run.shards(), view::onSettlement);
                    followingOutput = true;
                }
                poll(tail, view);
                if (runId == null && System.nanoTime() - lastLook > LOOK_FOR_RUNS.toNanos()) {
                    lastLook = System.nanoTime();
                    if (!wanted(registry).map(RunEntry::id).equals(Optional.of(run.id()))) {
                        return;
                    }
                }
            }
        }
    }

    private static void poll(RunTail tail, LiveRun view) {
        try {
            tail.poll();
        } catch (RunFailedException e) {
            view.fail(String.valueOf(e.getMessage()));
        }
    }

    @Override
    public void close() {
        closed.request();
        health.close();
        server.close();
        following.copy().completeOnTimeout(null, 2, TimeUnit.SECONDS).join();
    }
}
