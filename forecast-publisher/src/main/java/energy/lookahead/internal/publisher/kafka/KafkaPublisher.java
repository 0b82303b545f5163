package energy.lookahead.internal.publisher.kafka;

import energy.lookahead.internal.core.events.PriceEvent;
import energy.lookahead.internal.core.events.RunStarted;
import energy.lookahead.internal.core.runs.RunSettings;
import energy.lookahead.internal.core.text.BadInputException;
import energy.lookahead.internal.publisher.Feed;
import energy.lookahead.internal.publisher.Tick;
import energy.lookahead.internal.publisher.live.Pace;
import energy.lookahead.internal.schemas.RunEntry;
import energy.lookahead.internal.schemas.Topic;
import energy.lookahead.internal.streaming.Stop;
import energy.lookahead.internal.streaming.cluster.Cluster;
import energy.lookahead.internal.streaming.runs.RunFailedException;
import energy.lookahead.internal.streaming.runs.RunRegistry;
import energy.lookahead.internal.streaming.runs.RunTail;
import energy.lookahead.internal.streaming.service.Activity;
import energy.lookahead.internal.streaming.watch.Watched;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/** Publishes a run exactly once, however often it is started. */
public final class KafkaPublisher {
    /** A transaction holds whole boundaries, and is closed after about this many records or prices. */
    private static final int MOST_RECORDS = 5_000;

    private static final int MOST_PRICES = 1_000_000;

    private final Cluster cluster;
    private final Stop stop;
    private final Activity activity = new Activity();

    public KafkaPublisher(Cluster cluster, Stop stop) {
        this.cluster = cluster;
        this.stop = stop;
    }

    /** Its records are the interval boundaries told. */
    public Activity activity() {
        return activity;
    }

    /** A publisher waits for nothing on the cluster but the brokers, and the transactions on its topics. */
    public Watched watched() {
        return new Watched(
                "the publisher",
                activity.records()::sum,
                () -> Set.of(cluster.prefixed(Topic.MARKET_EVENTS.name()), cluster.prefixed(Topic.PRICES.name())),
                standstill -> null);
    }

    /**
     * The run's entry, made if it is new. Throws {@link BadInputException} if the id belongs to another scenario.
     *
     * @param secondsPerInterval the real time that one interval takes. The dashboard uses this pace to tell a slow run from a stalled run.
     */
    public RunEntry register(
            String runId, List<RunStarted> shards, String digest, double secondsPerInterval, Instant now) {
        try (RunRegistry registry = new RunRegistry(cluster)) {
            if (registry.find(runId).isEmpty()) {
                String title = shards.get(0).settings().title();
                registry.save(registry.newEntry(runId, title, digest, shards.size(), secondsPerInterval, now));
            }
            RunEntry run = registry.require(runId, Duration.ZERO, stop);
            if (!run.digest().equals(digest)) {
                throw new BadInputException("the run '" + runId + "' was started with a different scenario, '"
                        + run.title() + "'; choose another --run-id");
            }
            return run;
        }
    }

    /** Empty if the cluster has no such run. */
    public Optional<RunEntry> find(String runId) {
        try (RunRegistry registry = new RunRegistry(cluster)) {
            return registry.find(runId);
        }
    }

    /** The settings with which a registered run was started; empty if nothing of it has been published. */
    public Optional<RunSettings> settings(RunEntry run) {
        List<RunStarted> found = new ArrayList<>();
        try (RunTail tail = new RunTail(cluster, run)) {
            tail.follow(
                    Topic.MARKET_EVENTS,
                    1,
                    (shard, event) -> !(event instanceof RunStarted started && found.add(started)));
            tail.catchUp(stop);
        }
        return found.stream().findFirst().map(RunStarted::settings);
    }

    /** Publishes what is left of a registered run. A stop leaves a finite run where the next call resumes it. */
    public void publish(RunEntry run, Feed feed, Pace pace) {
        if (run.isCancelled()) {
            throw new IllegalStateException(
                    "the run '" + run.id() + "' failed: " + RunEntry.CANCELLED + "; choose another --run-id");
        }
        try (RunRegistry registry = new RunRegistry(cluster);
                RunWriter writer = new RunWriter(cluster, registry, run, pace.secondsPerInterval(), stop)) {
            writer.requireWhole();
            if (!writer.ended()) {
                feed.inputs()
                        .resume(
                                writer.nextInterval(),
                                () -> {
                                    var unused = feed.ticks().get();
                                },
                                listener -> readPrices(run, listener));
                try (AmendmentWatch amendments = new AmendmentWatch(cluster, run.id(), writer.amendments())) {
                    writer.startClock(pace);
                    publishRest(feed, pace, writer, amendments);
                }
            }
            writer.finish(RunEntry.Status.PUBLISHED);
        }
    }

    private void readPrices(RunEntry run, Consumer<PriceEvent> listener) {
        try (RunTail tail = new RunTail(cluster, run)) {
            tail.follow(Topic.PRICES, 1, (shard, event) -> {
                listener.accept(event);
                return true;
            });
            tail.catchUp(stop);
        }
    }

    /** All waiting happens outside any transaction, and what has been gathered is committed first. */
    private void publishRest(Feed feed, Pace pace, RunWriter writer, AmendmentWatch amendments) {
        List<Tick> batch = new ArrayList<>();
        Runnable commit = () -> {
            if (!batch.isEmpty()) {
                writer.write(feed, batch);
                activity.records().add(batch.size());
                batch.clear();
            }
        };
        feed.inputs().beforeWaiting(commit);
        int shards = feed.shards().size();
        long prices = 0;
        while (!writer.ended()) {
            Tick tick;
            try {
                tick = pace.next(feed, writer.nextInterval() + batch.size(), early -> {
                    commit.run();
                    writer.writeEarly(feed, early);
                });
            } catch (BadInputException e) {
                writer.fail("the publisher's input is bad: " + e.getMessage());
                throw e;
            }
            prices = (batch.isEmpty() ? 0 : prices)
                    + tick.forecasts().stream()
                            .mapToLong(forecast -> forecast.prices().length)
                            .sum();
            batch.add(amendments.addTo(
                    tick,
                    pace.startAt(tick.interval())
                            .map(clock -> clock.realOf(tick.time()))
                            .orElse(Instant.MAX)));
            if (tick.last()
                    || 3L * batch.size() * shards >= MOST_RECORDS
                    || prices * shards >= MOST_PRICES
                    || !pace.isDue(feed, tick.interval() + 1)) {
                commit.run();
            }
        }
    }

    /** Fences the run's publisher and fails the run, so that the services drop all that is left of it. Returns false if it had ended. */
    public boolean cancel(RunEntry run) {
        try (RunRegistry registry = new RunRegistry(cluster)) {
            boolean underWay = run.status() == RunEntry.Status.PUBLISHING && stopPublishing(run, registry);
            try {
                if (!underWay && isSettled(run)) {
                    return false;
                }
                underWay = run.status() != RunEntry.Status.FAILED;
            } catch (RunFailedException e) {
                // Its other shards may still be at work.
            }
            registry.save(run.cancelled(Instant.now()));
            return underWay;
        }
    }

    /** Returns false if all had been published. */
    private boolean stopPublishing(RunEntry run, RunRegistry registry) {
        try (RunWriter writer = new RunWriter(cluster, registry, run, run.secondsPerInterval(), stop)) {
            if (writer.ended()) {
                writer.finish(RunEntry.Status.PUBLISHED);
                return false;
            }
            writer.fail(RunEntry.CANCELLED);
            return true;
        }
    }

    private boolean isSettled(RunEntry run) {
        try (RunTail tail = new RunTail(cluster, run)) {
            tail.follow(Topic.SETTLEMENTS, run.shards(), (shard, event) -> true);
            tail.catchUp(stop);
            return tail.ended();
        }
    }
}
