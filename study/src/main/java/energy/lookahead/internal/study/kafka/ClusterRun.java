package energy.lookahead.internal.study.kafka;

import static java.util.Objects.requireNonNull;

import energy.lookahead.internal.core.events.IntervalPlans;
import energy.lookahead.internal.core.events.RunStarted;
import energy.lookahead.internal.publisher.Feed;
import energy.lookahead.internal.schemas.RunEntry;
import energy.lookahead.internal.schemas.Topic;
import energy.lookahead.internal.streaming.Stop;
import energy.lookahead.internal.streaming.cluster.Cluster;
import energy.lookahead.internal.streaming.runs.RunTail;
import energy.lookahead.internal.streaming.watch.Watchdog;
import energy.lookahead.internal.study.RunListener;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;

/** A run on a cluster, read to its end. {@code patience} is how long it may stand still before reading fails; it says so much sooner. */
public record ClusterRun(Cluster cluster, RunEntry run, Duration patience, Stop stop) {

    /** Tells the listener what the in-process runner would. */
    public void readOutput(RunListener listener) {
        try (RunTail tail = new RunTail(cluster, run);
                Watchdog watchdog = new Watchdog(cluster, tail.watched(), stop)) {
            Map<Integer, RunStarted> shards = new HashMap<>();
            tail.follow(Topic.MARKET_EVENTS, run.shards(), (shard, event) -> {
                if (event instanceof RunStarted started) {
                    shards.put(shard, started);
                    listener.started(started);
                } else if (shard == 0) {
                    listener.heard(event);
                }
                return shard == 0;
            });
            tail.readUntil(() -> shards.size() == run.shards() || tail.ended(), patience, stop);
            listener.described(tail.provenance());
            tail.follow(Topic.PLANS, run.shards(), (shard, event) -> {
                if (event instanceof IntervalPlans plans) {
                    listener.planned(plans);
                }
                return true;
            });
            tail.follow(Topic.SETTLEMENTS, run.shards(), (shard, event) -> {
                listener.settled(requireNonNull(shards.get(shard)), event);
                return true;
            });
            tail.readUntil(tail::ended, patience, stop);
        }
    }

    /** Hands {@code reader} the run's input as a feed, which is good until it returns. */
    public void readInput(Consumer<Feed> reader) {
        try (RunTail tail = new RunTail(cluster, run);
                Watchdog watchdog = new Watchdog(cluster, tail.watched(), stop)) {
            TickAssembly assembly = new TickAssembly(run.shards());
            tail.follow(Topic.MARKET_EVENTS, run.shards(), assembly::onMarket);
            tail.follow(Topic.PRICES, 1, (shard, event) -> assembly.onPrice(event));
            tail.readUntil(assembly::hasTick, patience, stop);
            reader.accept(new Feed(
                    assembly.shards(),
                    () -> {
                        tail.readUntil(assembly::hasTick, patience, stop);
                        return assembly.takeTick();
                    },
                    tail.provenance()));
        }
    }
}
