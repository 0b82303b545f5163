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
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.kafka.common.errors.RetriableException;
import org.jspecify.annotations.Nullable;

/** Follows one run's topics on a thread of its own, and serves what it has read. The page keeps no state. */
public final class Dashboard implements AutoCloseable {
    private static final Duration LOOK_FOR_RUNS = Duration.ofMillis(500);
    private static final Duration BETWEEN_UPDATES = Duration.ofMillis(500);

    /** How long closing waits for the rest of the run's records, and then for the pages to take the final state. */
    private static final Duration FAREWELL = Duration.ofSeconds(5);

    private static final Pattern UPDATES_QUERY = Pattern.compile("pair=(\\d{1,9})&page=(\\w{1,20})");

    private final Cluster cluster;
    private final @Nullable String runId;
    private final Stop closing = new Stop();
    private final Stop closed = new Stop();
    private final OpenPages pages = new OpenPages(BETWEEN_UPDATES);
    private final ClusterHealth health;
    private final WebServer server;
    private final CompletableFuture<Void> following;
    private volatile @Nullable LiveRun live;

    /** With no {@code runId} it shows the newest run. {@code stop} is told if it cannot go on. */
    public Dashboard(Cluster cluster, @Nullable String runId, String host, int port, Stop stop) {
        this.cluster = cluster;
        this.runId = runId;
        health = new ClusterHealth(cluster);
        String page = Page.live("dashboard.js");
        server = new WebServer(
                host,
                port,
                Map.of(
                        "/",
                        query -> new WebServer.Reply(200, "text/html; charset=utf-8", page),
                        "/health",
                        query -> WebServer.Reply.health(health.fault()),
                        "/state",
                        this::state,
                        "/updates",
                        this::updates));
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
        return json(view(query.matches("\\d{1,9}") ? Integer.parseInt(query) : 0));
    }

    /** Answers with a list of states when the page's turn comes: that of its pair, and on closing those of all pairs. */
    private WebServer.Reply updates(String query) {
        Matcher asked = UPDATES_QUERY.matcher(query);
        if (!asked.matches()) {
            return WebServer.Reply.text(400, "Ask for updates?pair=NUMBER&page=NAME.\n");
        }
        int pair = Integer.parseInt(asked.group(1));
        return json(
                switch (pages.await(asked.group(2), pair)) {
                    case CURRENT_STATE -> List.of(view(pair));
                    case FINAL_STATE ->
                        IntStream.range(0, pairs()).mapToObj(this::view).toList();
                    case NOTHING_MORE -> List.of();
                });
    }

    private int pairs() {
        LiveRun run = live;
        return run == null ? 1 : Math.max(1, run.chartedPairs());
    }

    private Object view(int pair) {
        LiveRun run = live;
        return run == null ? Map.of("status", "waiting") : run.view(pair, health.fault());
    }

    private static WebServer.Reply json(Object value) {
        return new WebServer.Reply(200, "application/json", Page.json(value));
    }

    private void follow() {
        try (RunRegistry registry = new RunRegistry(cluster)) {
            do {
                try {
                    wanted(registry).ifPresent(run -> show(run, registry));
                } catch (RetriableException brokerAway) {
                    // The next round reads the run again from its start.
                } catch (CancellationException tooLate) {
                    // The dashboard has closed before it had read to the end.
                }
            } while (!closing.await(LOOK_FOR_RUNS));
        }
    }

    private Optional<RunEntry> wanted(RunRegistry registry) {
        return registry.all().stream()
                .filter(run -> run.status() != RunEntry.Status.DELETED
                        && (runId == null || run.id().equals(runId)))
                .reduce((older, newer) -> newer);
    }

    /** Returns when another run is wanted, or on closing when all that is on the topics has been read. */
    private void show(RunEntry run, RunRegistry registry) {
        LiveRun view = new LiveRun(run, System::nanoTime);
        live = view;
        try (RunTail tail = new RunTail(cluster, run)) {
            tail.follow(Topic.MARKET_EVENTS, run.shards(), view::onMarket);
            boolean followingOutput = false;
            long lastLook = System.nanoTime();
            while (!closing.isRequested()) {
                if (!followingOutput && view.hasStarted()) {
                    tail.follow(Topic.PLANS, run.shards(), view::onPlan);
                    tail.follow(Topic.ACTIONS, run.shards(), view::onAction);
                    tail.follow(Topic.SETTLEMENTS, run.shards(), view::onSettlement);
                    if (view.isLive()) {
                        tail.follow(Topic.PRICES, 1, view::onPrice);
                    }
                    followingOutput = true;
                }
                read(tail::poll, view);
                if (System.nanoTime() - lastLook > LOOK_FOR_RUNS.toNanos()) {
                    lastLook = System.nanoTime();
                    Optional<RunEntry> latest =
                            wanted(registry).filter(entry -> entry.id().equals(run.id()));
                    if (latest.isEmpty()) {
                        return;
                    }
                    view.setPace(latest.get().secondsPerInterval());
                }
            }
            if (!closed.isRequested()) {
                read(() -> tail.catchUp(closed), view);
            }
        }
    }

    private static void read(Runnable reading, LiveRun view) {
        try {
            reading.run();
        } catch (RunFailedException e) {
            view.fail(String.valueOf(e.getMessage()));
        }
    }

    /** A run's process closes its dashboard as soon as the results are written, so any open page is first brought up to date. */
    @Override
    public void close() {
        if (pages.any()) {
            closing.request();
            awaitFollower(FAREWELL);
            pages.close(FAREWELL);
        }
        closed.request();
        closing.request();
        health.close();
        server.close();
        awaitFollower(Duration.ofSeconds(2));
    }

    private void awaitFollower(Duration longest) {
        following
                .copy()
                .completeOnTimeout(null, longest.toMillis(), TimeUnit.MILLISECONDS)
                .join();
    }
}
