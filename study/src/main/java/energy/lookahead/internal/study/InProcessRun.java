package energy.lookahead.internal.study;

import energy.lookahead.internal.optimiser.Solvers;
import energy.lookahead.internal.publisher.Feed;
import energy.lookahead.internal.publisher.Tick;
import java.util.List;
import java.util.function.LongSupplier;

/** The runner without Kafka: hands each event straight to the state machines that the services wrap. */
public final class InProcessRun {
    private InProcessRun() {}

    /** Runs the feed to its end on the calling thread. {@code stopwatch} gives nanoseconds, for solve times. */
    public static void run(Feed feed, RunListener listener, LongSupplier stopwatch) {
        Solvers solvers = new Solvers();
        List<LocalShard> shards = feed.shards().stream()
                .map(run -> new LocalShard(run, solvers, stopwatch, listener))
                .toList();
        feed.shards().forEach(listener::started);
        listener.described(feed.provenance());
        Tick tick;
        do {
            tick = feed.ticks().get();

            for (LocalShard shard : shards) {
                shard.take(tick);
            }
        } while (!tick.last());
    }
}
