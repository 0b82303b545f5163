package energy.lookahead.internal.study;

import energy.lookahead.internal.controller.ShardController;
import energy.lookahead.internal.core.events.IntervalPlans;
import energy.lookahead.internal.core.events.MarketEvent;
import energy.lookahead.internal.core.events.PlanEvent;
import energy.lookahead.internal.core.events.PriceEvent;
import energy.lookahead.internal.core.events.RunStarted;
import energy.lookahead.internal.core.events.SettlementEvent;
import energy.lookahead.internal.optimiser.Solvers;
import energy.lookahead.internal.publisher.Feed;
import energy.lookahead.internal.publisher.Tick;
import energy.lookahead.internal.settlement.ShardSettlement;
import java.util.List;
import java.util.function.LongSupplier;

/** The runner without Kafka: hands each event straight to the state machines that the services wrap. */
public final class InProcessRun {
    private InProcessRun() {}

    /** Runs the feed to its end on the calling thread. {@code stopwatch} gives nanoseconds, for solve times. */
    public static void run(Feed feed, RunListener listener, LongSupplier stopwatch) {
        Solvers solvers = new Solvers();
        List<Shard> shards = feed.shards().stream()
                .map(run -> new Shard(run, new ShardController(run, solvers, stopwatch), listener))
                .toList();
        feed.shards().forEach(listener::started);
        listener.described(feed.provenance());
        Tick tick;
        do {
            tick = feed.ticks().get();

            for (Shard shard : shards) {
                tick.tell(shard.run, shard::onMarket, shard::onPrice);
            }
        } while (!tick.last());
    }

    private static final class Shard {
        final RunStarted run;
        private final ShardController controller;
        private final ShardSettlement settlement = new ShardSettlement();
        private final RunListener listener;

        Shard(RunStarted run, ShardController controller, RunListener listener) {
            this.run = run;
            this.controller = controller;
            this.listener = listener;
        }

        void onMarket(MarketEvent event) {
            if (!(event instanceof RunStarted)) {
                if (run.firstPair() == 0) {
                    listener.heard(event);
                }
                controller.apply(event, this::onPlan, action -> settlement.onAction(action, this::onSettlement));
            }
        }

        void onPrice(PriceEvent event) {
            settlement.onPrice(event, this::onSettlement);
        }

        private void onPlan(PlanEvent event) {
            if (event instanceof IntervalPlans plans) {
                listener.planned(plans);
            }
        }

        private void onSettlement(SettlementEvent event) {
            listener.settled(run, event);
        }
    }
}
