package energy.lookahead.internal.study;

import energy.lookahead.internal.core.events.InputsChecked;
import energy.lookahead.internal.core.events.IntervalPlans;
import energy.lookahead.internal.core.events.MarketEvent;
import energy.lookahead.internal.core.events.RunEnded;
import energy.lookahead.internal.core.events.RunStarted;
import energy.lookahead.internal.core.events.SettlementEvent;
import energy.lookahead.internal.core.runs.Provenance;

/** Hears a run's output. Each kind of event comes in order within its shard; nothing more is promised. */
public interface RunListener {
    /** Comes before anything else of its shard. */
    default void started(RunStarted shard) {}

    /** Comes before the run ends, if at all. */
    default void described(Provenance provenance) {}

    /** What the first shard is told after its start. Every shard is told the same of the markets. */
    default void heard(MarketEvent event) {}

    /** Each look of the publisher at the inputs of a live run. */
    default void checked(InputsChecked look) {}

    default void planned(IntervalPlans plans) {}

    /** Any settlement event of the shard, up to and including its {@link RunEnded}. */
    void settled(RunStarted shard, SettlementEvent event);
}
