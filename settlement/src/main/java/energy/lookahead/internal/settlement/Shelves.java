package energy.lookahead.internal.settlement;

import energy.lookahead.internal.core.events.ActionEvent;
import energy.lookahead.internal.core.events.AvailabilityChanged;
import energy.lookahead.internal.core.events.IntervalActions;
import energy.lookahead.internal.core.events.IntervalSettled;
import energy.lookahead.internal.core.events.PriceEvent;

/**
 * Where a shard's settlement puts events aside.
 *
 * @param prices those that wait for their actions; {@code actions} likewise wait for their prices
 * @param recent the entries that a correction can still restate
 * @param placed the positions that are not yet delivered
 * @param outages changes of availability for intervals whose row has not come
 */
public record Shelves(
        Shelf<PriceEvent> prices,
        Shelf<ActionEvent> actions,
        Shelf<IntervalSettled> recent,
        Shelf<IntervalActions> placed,
        Shelf<AvailabilityChanged> outages) {
    public static Shelves inMemory() {
        return new Shelves(Shelf.inMemory(), Shelf.inMemory(), Shelf.inMemory(), Shelf.inMemory(), Shelf.inMemory());
    }
}
