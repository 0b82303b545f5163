package energy.lookahead.internal.settlement;

import static java.util.Objects.requireNonNull;

import energy.lookahead.internal.core.events.ActionEvent;
import energy.lookahead.internal.core.events.AvailabilityChanged;
import energy.lookahead.internal.core.events.InputsArrived;
import energy.lookahead.internal.core.events.InputsChecked;
import energy.lookahead.internal.core.events.IntervalActions;
import energy.lookahead.internal.core.events.PriceCorrected;
import energy.lookahead.internal.core.events.PriceEvent;
import energy.lookahead.internal.core.events.PriceObserved;
import energy.lookahead.internal.core.events.RunEnded;
import energy.lookahead.internal.core.events.RunFailed;
import energy.lookahead.internal.core.events.RunStarted;
import energy.lookahead.internal.core.events.SettlementEvent;
import energy.lookahead.internal.core.text.BadInputException;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Joins one shard's prices and actions. Each input queues until its partner is there, and the prices set the order,
 * so the output is the same however the two interleave.
 */
public final class ShardSettlement {
    /**
     * The stored form: how far each queue has been filled and emptied, and the accounts once the run has started.
     *
     * @param placings the intervals in which the positions were placed that are not yet delivered
     */
    public record State(
            long pricesIn,
            long pricesOut,
            long actionsIn,
            long actionsOut,
            List<Account.State> accounts,
            List<Integer> placings) {
        public static final State INITIAL = new State(0, 0, 0, 0, List.of(), List.of());
    }

    private final Shelf<PriceEvent> prices;
    private final Shelf<ActionEvent> actions;
    private final Shelves shelves;
    private @Nullable ShardBooks books;
    private long pricesIn;
    private long pricesOut;
    private long actionsIn;
    private long actionsOut;

    public ShardSettlement() {
        this(null, State.INITIAL, Shelves.inMemory());
    }

    /** Resumes from stored state; {@code run} is null if its start has not arrived yet. */
    public ShardSettlement(@Nullable RunStarted run, State state, Shelves shelves) {
        this.shelves = shelves;
        prices = shelves.prices();
        actions = shelves.actions();
        books = run == null ? null : new ShardBooks(run, state.accounts(), state.placings(), shelves);
        pricesIn = state.pricesIn();
        pricesOut = state.pricesOut();
        actionsIn = state.actionsIn();
        actionsOut = state.actionsOut();
    }

    public State state() {
        return new State(
                pricesIn,
                pricesOut,
                actionsIn,
                actionsOut,
                books == null ? List.of() : books.state(),
                books == null ? List.of() : books.placings());
    }

    public int accounts() {
        return books == null ? 0 : books.size();
    }

    /** Takes the next price event. Throws {@link BadInputException} if the two inputs do not fit together. */
    public void onPrice(PriceEvent event, Consumer<SettlementEvent> out) {
        if (event instanceof RunFailed failed) {
            out.accept(failed);
        } else if (event instanceof RunStarted run && books == null) {
            books = new ShardBooks(run, List.of(), List.of(), shelves);
        } else if (event instanceof RunStarted || books == null) {
            throw new BadInputException("prices must open with the run's start, and hold only one");
        } else if (event instanceof InputsArrived || event instanceof InputsChecked) {
            // These are the publisher's own journal.
        } else if (pricesOut < pricesIn) {
            prices.put(pricesIn++, event);
        } else if (needsNoPartner(event)) {
            takeAlone(event, out);
        } else if (actionsOut < actionsIn) {
            join(event, requireNonNull(actions.take(actionsOut)), out);
        } else {
            prices.put(pricesIn++, event);
        }
    }

    /** Takes the next action event. Throws {@link BadInputException} if the two inputs do not fit together. */
    public void onAction(ActionEvent event, Consumer<SettlementEvent> out) {
        if (event instanceof RunFailed failed) {
            out.accept(failed);
            return;
        }
        long number = actionsIn++;
        if (pricesOut == pricesIn) {
            actions.put(number, event);
            return;
        }
        join(requireNonNull(prices.take(pricesOut++)), event, out);
        while (pricesOut < pricesIn && needsNoPartner(prices.peek(pricesOut))) {
            takeAlone(requireNonNull(prices.take(pricesOut++)), out);
        }
    }

    /** No such event may be left at the head of the queue. */
    private static boolean needsNoPartner(@Nullable PriceEvent event) {
        return event instanceof PriceCorrected || event instanceof AvailabilityChanged;
    }

    private void takeAlone(PriceEvent event, Consumer<SettlementEvent> out) {
        if (event instanceof PriceCorrected correction) {
            out.accept(requireNonNull(books).correct(correction));
        } else {
            requireNonNull(books).change((AvailabilityChanged) event, Math.toIntExact(actionsOut));
        }
    }

    private void join(PriceEvent price, ActionEvent action, Consumer<SettlementEvent> out) {
        int interval = Math.toIntExact(actionsOut++);
        if (price instanceof PriceObserved observed && action instanceof IntervalActions retained) {
            out.accept(requireNonNull(books).settle(interval, retained, observed));
        } else if (price instanceof RunEnded ended && ended.equals(action) && ended.intervals() == interval) {
            out.accept(ended);
        } else {
            throw new BadInputException(
                    "prices and actions disagree on where the run ends, after " + interval + " intervals");
        }
    }
}
