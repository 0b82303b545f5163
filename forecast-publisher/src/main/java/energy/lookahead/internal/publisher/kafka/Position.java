package energy.lookahead.internal.publisher.kafka;

import energy.lookahead.internal.core.events.AvailabilityChanged;
import energy.lookahead.internal.core.events.InputsChecked;
import energy.lookahead.internal.core.events.IntervalOpened;
import energy.lookahead.internal.core.events.PriceEvent;
import energy.lookahead.internal.core.events.PriceObserved;
import energy.lookahead.internal.core.events.RunEnded;
import energy.lookahead.internal.core.events.RunStarted;
import energy.lookahead.internal.core.events.StrategyAmended;
import energy.lookahead.internal.schemas.RunEntry;
import energy.lookahead.internal.schemas.Topic;
import energy.lookahead.internal.streaming.Stop;
import energy.lookahead.internal.streaming.cluster.Cluster;
import energy.lookahead.internal.streaming.runs.RunTail;
import java.util.HashSet;
import java.util.Set;

/** How far a run has been published. Boundaries are committed whole and for all shards at once, so shard 0 tells. */
final class Position {
    int nextInterval;
    long marketSequence;
    long priceSequence;
    boolean ended;

    /** How many events of the next boundary's {@link Tick#settling} have been told ahead of it. */
    int toldEarly;

    final Set<StrategyAmended> amendments = new HashSet<>();
    private boolean live;

    /** Whether the two topics held different numbers of boundaries when they were read. Every commit writes to both. */
    boolean torn;

    /** Call only once every earlier publisher is fenced. */
    static Position read(Cluster cluster, RunEntry run, Stop stop) {
        Position position = new Position();
        int[] boundariesAhead = {0};
        try (RunTail tail = new RunTail(cluster, run)) {
            tail.follow(Topic.MARKET_EVENTS, 1, (shard, event) -> {
                position.marketSequence++;
                boundariesAhead[0] += event instanceof RunStarted || event instanceof PriceObserved ? 1 : 0;
                if (event instanceof StrategyAmended amended) {
                    position.amendments.add(amended);
                }
                position.nextInterval += event instanceof IntervalOpened ? 1 : 0;
                position.ended = event instanceof RunEnded;
                return true;
            });
            tail.follow(Topic.PRICES, 1, (shard, event) -> {
                position.priceSequence++;
                boundariesAhead[0] -= position.hear(event) ? 1 : 0;
                return true;
            });
            tail.catchUp(stop);
        }
        position.torn = boundariesAhead[0] != 0;
        return position;
    }

    /** Takes the next event on {@code prices}, and returns whether it is the one that marks a boundary there. */
    private boolean hear(PriceEvent event) {
        live |= event instanceof RunStarted started && started.settings().live();
        if (!live) {
            return event instanceof RunStarted || event instanceof PriceObserved;
        } else if (event instanceof InputsChecked checked && checked.isBoundary()) {
            toldEarly = 0;
            return true;
        }
        toldEarly += event instanceof RunStarted || event instanceof AvailabilityChanged ? 0 : 1;
        return false;
    }
}
