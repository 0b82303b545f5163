package energy.lookahead.internal.study.kafka;

import static java.util.Objects.requireNonNull;

import energy.lookahead.internal.core.events.InputsChecked;
import energy.lookahead.internal.core.events.IntervalPlans;
import energy.lookahead.internal.core.events.IntervalSettled;
import energy.lookahead.internal.core.events.PriceObserved;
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
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;

/** A run on a cluster, read to its end. {@code patience} is how long it may stand still before reading fails; it says so much sooner. */
public record ClusterRun(Cluster cluster, RunEntry run, Duration patience, Stop stop) {

    /** Tells the listener what the in-process runner would. */
    public void readOutput(RunListener listener) {
        readOutput(listener, tail -> tail.readUntil(tail::ended, patience, stop));
    }

    /** Likewise, of the intervals that every shard has settled by now. */
    public void readOutputSoFar(RunListener listener) {
        int[] settled = new int[run.shards()];
        try (RunTail tail = new RunTail(cluster, run)) {
            tail.follow(Topic.SETTLEMENTS, run.shards(), (shard, event) -> {
                settled[shard] += event instanceof IntervalSettled ? 1 : 0;
                return true;
            });
            tail.catchUp(stop);
        }
        FirstIntervals first = new FirstIntervals(
                listener, requireSome(Arrays.stream(settled).min().orElseThrow()));
        readOutput(first, tail -> tail.catchUp(stop));
        first.end();
    }

    private int requireSome(int intervals) {
        if (intervals == 0) {
            throw new IllegalStateException("the run '" + run.id() + "' has no finished interval yet; try again later");
        }
        return intervals;
    }

    /** The starts of the run's shards. */
    public List<RunStarted> shards() {
        SortedMap<Integer, RunStarted> shards = new TreeMap<>();
        try (RunTail tail = new RunTail(cluster, run)) {
            tail.follow(Topic.MARKET_EVENTS, run.shards(), (shard, event) -> {
                shards.put(shard, (RunStarted) event);
                return false;
            });
            tail.readUntil(tail::ended, patience, stop);
        }
        return List.copyOf(shards.values());
    }

    private void readOutput(RunListener listener, Consumer<RunTail> reading) {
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
            if (shards.values().stream().anyMatch(shard -> shard.settings().live())) {
                tail.follow(Topic.PRICES, 1, (shard, event) -> {
                    if (event instanceof InputsChecked look) {
                        listener.checked(look);
                    }
                    return true;
                });
            }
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
            reading.accept(tail);
        }
    }

    /** Hands {@code reader} the run's input as a feed, which is good until it returns. */
    public void readInput(Consumer<Feed> reader) {
        readInput(reader, Long.MAX_VALUE, Integer.MAX_VALUE);
    }

    /** Likewise, of the intervals whose values have come by now. */
    public void readInputSoFar(Consumer<Feed> reader) {
        long[] events = {0};
        int[] rows = {0};
        try (RunTail tail = new RunTail(cluster, run)) {
            tail.follow(Topic.PRICES, 1, (shard, event) -> {
                events[0]++;
                rows[0] += event instanceof PriceObserved ? 1 : 0;
                return true;
            });
            tail.catchUp(stop);
        }
        readInput(reader, events[0], requireSome(rows[0]));
    }

    /** Reads at most so many events on {@code prices}, and ends the run after at most so many intervals. */
    private void readInput(Consumer<Feed> reader, long priceEvents, int intervals) {
        try (RunTail tail = new RunTail(cluster, run);
                Watchdog watchdog = new Watchdog(cluster, tail.watched(), stop)) {
            TickAssembly assembly = new TickAssembly(run.shards());
            tail.follow(Topic.MARKET_EVENTS, run.shards(), assembly::onMarket);
            AtomicLong left = new AtomicLong(priceEvents);
            AtomicInteger next = new AtomicInteger();
            tail.follow(Topic.PRICES, 1, (shard, event) -> {
                assembly.onPrice(event);
                if (left.decrementAndGet() == 0) {
                    assembly.cutPrices();
                }
                return left.get() > 0;
            });
            tail.readUntil(assembly::hasTick, patience, stop);
            reader.accept(new Feed(
                    assembly.shards(),
                    () -> {
                        boolean last = next.getAndIncrement() == intervals;
                        tail.readUntil(() -> assembly.hasTick() && (!last || left.get() == 0), patience, stop);
                        return last ? assembly.takeAsLast() : assembly.takeTick();
                    },
                    tail.provenance()));
        }
    }
}
