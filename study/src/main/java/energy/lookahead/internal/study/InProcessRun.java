package energy.lookahead.internal.study;

import energy.lookahead.internal.core.events.IntervalPlans;
import energy.lookahead.internal.core.events.IntervalSettled;
import energy.lookahead.internal.core.events.Restatement;
import energy.lookahead.internal.core.events.RunStarted;
import energy.lookahead.internal.core.events.SettlementEvent;
import energy.lookahead.internal.optimiser.Solvers;
import energy.lookahead.internal.publisher.Feed;
import energy.lookahead.internal.publisher.Tick;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongSupplier;

/** The runner without Kafka: hands each event straight to the state machines that the services wrap. */
public final class InProcessRun {
    private InProcessRun() {}

    /** Runs the feed, and returns each pair's profit with every restatement applied. {@code plans} hears the plans. */
    public static long[] profitsMicros(Feed feed, Consumer<IntervalPlans> plans) {
        long[] profitsMicros = new long[feed.shards().get(0).totalPairs()];
        RunListener listener = new RunListener() {
            @Override
            public void planned(IntervalPlans made) {
                plans.accept(made);
            }

            @Override
            public void settled(RunStarted shard, SettlementEvent event) {
                IntervalSettled settled = event instanceof Restatement restatement
                        ? restatement.amended()
                        : event instanceof IntervalSettled interval ? interval : null;
                for (int i = 0; settled != null && i < settled.entries().size(); i++) {
                    profitsMicros[shard.firstPair() + i] =
                            settled.entries().get(i).totalProfitMicros();
                }
            }
        };
        run(feed, listener, () -> 0);
        return profitsMicros;
    }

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
