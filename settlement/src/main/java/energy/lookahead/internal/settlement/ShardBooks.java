package energy.lookahead.internal.settlement;

import static java.util.Objects.requireNonNull;

import energy.lookahead.internal.core.events.AvailabilityChanged;
import energy.lookahead.internal.core.events.CorrectionRefused;
import energy.lookahead.internal.core.events.IntervalActions;
import energy.lookahead.internal.core.events.IntervalSettled;
import energy.lookahead.internal.core.events.PriceCorrected;
import energy.lookahead.internal.core.events.PriceObserved;
import energy.lookahead.internal.core.events.Restatement;
import energy.lookahead.internal.core.events.RunStarted;
import energy.lookahead.internal.core.events.SettlementEvent;
import energy.lookahead.internal.core.ledger.Action;
import energy.lookahead.internal.core.ledger.LedgerEntry;
import energy.lookahead.internal.core.ledger.Position;
import energy.lookahead.internal.core.markets.Reading;
import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.runs.Pair;
import energy.lookahead.internal.core.text.BadInputException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** The accounts of one shard, and the recent entries that a corrected price can still amend. */
final class ShardBooks {
    private final RunStarted run;
    private final Timeline timeline;
    private final Duration window;
    private final List<Account> accounts = new ArrayList<>();
    private final Shelf<IntervalSettled> recent;

    private final Shelf<AvailabilityChanged> outages;
    private final Shelf<IntervalActions> placed;

    /** The intervals whose positions are on that shelf, each with the interval after the last that they cover. */
    private final SortedMap<Integer, Integer> placings = new TreeMap<>();

    /** With no {@code stored} accounts, the books start afresh. */
    ShardBooks(RunStarted run, List<Account.State> stored, List<Integer> storedPlacings, Shelves shelves) {
        this.run = run;
        recent = shelves.recent();
        placed = shelves.placed();
        outages = shelves.outages();
        timeline = run.settings().timeline();
        window = run.settings().terms().restatementWindow();
        for (int i = 0; i < run.pairs().size(); i++) {
            Pair pair = run.pairs().get(i);
            accounts.add(new Account(
                    pair.battery(), pair.strategy().bids(), run.settings(), stored.isEmpty() ? null : stored.get(i)));
        }
        storedPlacings.forEach(interval ->
                place(interval, requireNonNull(placed.peek(interval)).positions()));
    }

    private void place(int interval, List<Position> positions) {
        for (Position position : positions) {
            int place = position.pair() - run.firstPair();
            if (place < 0 || place >= accounts.size()) {
                throw new BadInputException(
                        "a position is for pair " + position.pair() + ", which is in another shard");
            }
            accounts.get(place).place(position, interval);
            placings.merge(interval, timeline.indexOf(position.start()) + position.amounts().length, Math::max);
        }
    }

    List<Integer> placings() {
        return List.copyOf(placings.keySet());
    }

    private void shelve(int interval, IntervalActions actions) {
        if (placings.getOrDefault(interval, 0) <= interval + 1) {
            placings.remove(interval);
        } else {
            placed.put(interval, new IntervalActions(actions.start(), List.of(), actions.positions()));
        }
        for (var open = placings.entrySet().iterator(); open.hasNext(); ) {
            Map.Entry<Integer, Integer> placing = open.next();
            if (placing.getValue() <= interval + 1) {
                placed.drop(placing.getKey());
                open.remove();
            }
        }
    }

    /** {@code next} is the interval that is settled next. In a live run, the rows may lag behind the changes. */
    void change(AvailabilityChanged changed, int next) {
        int interval = timeline.indexOf(changed.time());
        if (run.settings().live() && interval > next) {
            outages.put(interval, changed);
            return;
        }
        for (AvailabilityChanged.Change change : changed.changes()) {
            for (int i = 0; i < accounts.size(); i++) {
                if (run.pairs().get(i).battery().name().equals(change.battery())) {
                    accounts.get(i).setAvailability(change.availability());
                }
            }
        }
    }

    int size() {
        return accounts.size();
    }

    List<Account.State> state() {
        List<Account.State> states = new ArrayList<>(accounts.size());
        for (Account account : accounts) {
            states.add(account.state());
        }
        return states;
    }

    IntervalSettled settle(int interval, IntervalActions actions, PriceObserved price) {
        Instant start = timeline.startOf(interval);
        if (!actions.start().equals(start) || !price.start().equals(start)) {
            throw new BadInputException("expected to settle " + timeline.shown(start) + " but got actions for "
                    + timeline.shown(actions.start()) + " and a price for " + timeline.shown(price.start()));
        }
        if (actions.actions().size() != accounts.size()) {
            throw new BadInputException("expected " + accounts.size() + " actions for " + timeline.shown(start)
                    + " but got " + actions.actions().size());
        }
        AvailabilityChanged due = run.settings().live() ? outages.take(interval) : null;
        if (due != null) {
            change(due, interval);
        }
        place(interval, actions.positions());
        shelve(interval, actions);
        IntervalPrices prices = IntervalPrices.of(run.settings(), interval, price);
        List<LedgerEntry> entries = new ArrayList<>(accounts.size());
        for (int i = 0; i < accounts.size(); i++) {
            Action action = actions.actions().get(i);
            Pair pair = run.pairs().get(i);
            if (!action.battery().equals(pair.battery().name())
                    || !action.strategy().equals(pair.strategy().name())) {
                throw new BadInputException(
                        "action " + i + " for " + timeline.shown(start) + " belongs to another battery or strategy");
            }
            entries.add(accounts.get(i).settle(action, prices));
        }
        IntervalSettled settled = new IntervalSettled(start, price.price(), entries, price.readings(), price.missing());
        if (!window.isZero()) {
            recent.put(interval, settled);
            // One more than the window holds, since a correction is heard only at the next boundary.
            long expired = interval - (timeline.steps(window) + 2L);
            if (expired >= 0) {
                recent.drop(expired);
            }
        }
        return settled;
    }

    SettlementEvent correct(PriceCorrected correction) {
        int interval = timeline.indexOf(correction.start());
        IntervalSettled old = correction.isInTimeFor(run.settings()) ? recent.take(interval) : null;
        if (old == null) {
            return new CorrectionRefused(correction);
        }
        String series = correction.series();
        double price = series.equals(PriceObserved.PRICE) ? correction.price() : old.price();
        List<Reading> readings = Reading.replaced(old.readings(), List.of(new Reading(series, correction.price())));
        IntervalPrices prices = IntervalPrices.of(run.settings(), interval, price, readings);
        List<LedgerEntry> entries = new ArrayList<>(accounts.size());
        for (int i = 0; i < accounts.size(); i++) {
            entries.add(accounts.get(i).restate(old.entries().get(i), prices, series));
        }
        IntervalSettled amended = new IntervalSettled(
                old.start(),
                price,
                entries,
                readings,
                old.missing().stream().filter(key -> !key.equals(series)).toList());
        recent.put(interval, amended);
        return new Restatement(amended, old.valueOf(series), correction.known(), series);
    }
}
