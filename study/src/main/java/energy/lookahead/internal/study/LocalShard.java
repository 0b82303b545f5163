package energy.lookahead.internal.study;

import energy.lookahead.internal.controller.ShardController;
import energy.lookahead.internal.controller.trading.Witness;
import energy.lookahead.internal.core.events.ActionEvent;
import energy.lookahead.internal.core.events.InputsChecked;
import energy.lookahead.internal.core.events.IntervalPlans;
import energy.lookahead.internal.core.events.MarketEvent;
import energy.lookahead.internal.core.events.PlanEvent;
import energy.lookahead.internal.core.events.PriceEvent;
import energy.lookahead.internal.core.events.RunStarted;
import energy.lookahead.internal.core.events.SettlementEvent;
import energy.lookahead.internal.optimiser.Solvers;
import energy.lookahead.internal.publisher.Tick;
import energy.lookahead.internal.settlement.Account;
import energy.lookahead.internal.settlement.ShardSettlement;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongSupplier;

/** One shard's controller and settlement, wired to each other without Kafka. */
public final class LocalShard {
    final RunStarted run;
    private final ShardSettlement settlement = new ShardSettlement();
    private final RunListener listener;
    private ShardController controller;

    /** What an event would lead to. */
    record Rehearsal(MarketEvent event, ShardController controller, List<PlanEvent> plans, List<ActionEvent> actions) {}

    public LocalShard(RunStarted run, Solvers solvers, LongSupplier stopwatch, RunListener listener) {
        this.run = run;
        this.listener = listener;
        controller = new ShardController(run, solvers, stopwatch);
    }

    /** Call it before the first event. */
    public void watchedBy(Witness witness) {
        controller.watchedBy(witness);
    }

    /** Tells the shard all that happens at one boundary. */
    public void take(Tick tick) {
        tick.tell(run, this::onMarket, this::onPrice);
    }

    void onMarket(MarketEvent event) {
        if (!(event instanceof RunStarted)) {
            tell(event);
            controller.apply(event, this::onPlan, this::onAction);
        }
    }

    void onPrice(PriceEvent event) {
        if (event instanceof InputsChecked look && run.firstPair() == 0) {
            listener.checked(look);
        }
        settlement.onPrice(event, this::onSettlement);
    }

    /** Changes nothing. */
    Rehearsal rehearse(MarketEvent event) {
        Rehearsal rehearsal = new Rehearsal(event, controller.copy(), new ArrayList<>(), new ArrayList<>());
        rehearsal.controller.apply(event, rehearsal.plans::add, rehearsal.actions::add);
        return rehearsal;
    }

    /** Does what its event would, if no other has come since. */
    void perform(Rehearsal rehearsal) {
        tell(rehearsal.event);
        controller = rehearsal.controller;
        rehearsal.plans.forEach(this::onPlan);
        rehearsal.actions.forEach(this::onAction);
    }

    /** As far as it has been settled. */
    Account.State account(int pair) {
        return settlement.state().accounts().get(pair);
    }

    private void tell(MarketEvent event) {
        if (run.firstPair() == 0) {
            listener.heard(event);
        }
    }

    private void onPlan(PlanEvent event) {
        if (event instanceof IntervalPlans plans) {
            listener.planned(plans);
        }
    }

    private void onAction(ActionEvent event) {
        settlement.onAction(event, this::onSettlement);
    }

    private void onSettlement(SettlementEvent event) {
        listener.settled(run, event);
    }
}
