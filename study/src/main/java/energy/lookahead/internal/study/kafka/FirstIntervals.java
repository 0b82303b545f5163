package energy.lookahead.internal.study.kafka;

import energy.lookahead.internal.core.events.CorrectionRefused;
import energy.lookahead.internal.core.events.InputsChecked;
import energy.lookahead.internal.core.events.IntervalPlans;
import energy.lookahead.internal.core.events.IntervalSettled;
import energy.lookahead.internal.core.events.MarketEvent;
import energy.lookahead.internal.core.events.PriceObserved;
import energy.lookahead.internal.core.events.Restatement;
import energy.lookahead.internal.core.events.RunEnded;
import energy.lookahead.internal.core.events.RunStarted;
import energy.lookahead.internal.core.events.SettlementEvent;
import energy.lookahead.internal.core.runs.Provenance;
import energy.lookahead.internal.study.RunListener;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/** Passes on the first so many intervals of a run that goes on, and then ends the run there. */
final class FirstIntervals implements RunListener {
    private final RunListener listener;
    private final int intervals;
    private final List<RunStarted> shards = new ArrayList<>();
    private int priced;

    FirstIntervals(RunListener listener, int intervals) {
        this.listener = listener;
        this.intervals = intervals;
    }

    private boolean holds(Instant start) {
        return shards.get(0).settings().timeline().indexOf(start) < intervals;
    }

    @Override
    public void started(RunStarted shard) {
        shards.add(shard);
        listener.started(shard);
    }

    @Override
    public void described(Provenance provenance) {
        listener.described(provenance);
    }

    @Override
    public void heard(MarketEvent event) {
        if (priced < intervals) {
            listener.heard(event);
        }
        priced += event instanceof PriceObserved ? 1 : 0;
    }

    @Override
    public void checked(InputsChecked look) {
        listener.checked(look);
    }

    @Override
    public void planned(IntervalPlans plans) {
        if (holds(plans.start())) {
            listener.planned(plans);
        }
    }

    @Override
    public void settled(RunStarted shard, SettlementEvent event) {
        if ((event instanceof IntervalSettled settled && holds(settled.start()))
                || (event instanceof Restatement restated
                        && holds(restated.amended().start()))
                || event instanceof CorrectionRefused) {
            listener.settled(shard, event);
        }
    }

    void end() {
        shards.forEach(shard -> listener.settled(shard, new RunEnded(intervals)));
    }
}
