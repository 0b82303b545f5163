package energy.lookahead.internal.publisher.inbox;

import static java.util.Objects.requireNonNull;

import energy.lookahead.internal.core.events.InputsArrived;
import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.text.Decimals;
import energy.lookahead.internal.core.text.Require;
import energy.lookahead.internal.publisher.inputs.LiveInput;
import energy.lookahead.internal.publisher.prices.ArrivedValues;
import energy.lookahead.internal.publisher.prices.ArrivingPrices;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;

/** The values of one series. */
public final class ValueInbox extends Inbox {
    /** Values up to so far ahead go into the journal, so that a day-ahead file may be removed once it has been read. */
    private static final Duration REACH = Duration.ofDays(3);

    private static final int MOST_CHANGES = 100;

    /** Once a day of values has come, one that is so many times the largest is of the wrong size, as when kW are given for MW. */
    private static final double WRONG_SIZE = 500;

    /** No price up to this is of the wrong size, however calm the market has been. */
    private static final double REAL_SPIKE = 100_000;

    /** The first and the newest value of one interval, and the real times from which they count. */
    private record Slot(double first, Instant firstFrom, double newest, Instant newestFrom, int changes) {}

    private final ArrivingPrices.Kind kind;
    private final ArrivedValues taken;
    private final NavigableMap<Integer, Slot> slots = new TreeMap<>();
    private final NavigableSet<Integer> waiting = new TreeSet<>();
    private int keptFrom;
    private int newest = Integer.MIN_VALUE;
    private long seen;
    private double largest;

    ValueInbox(LiveInput.OfSeries input, Timeline timeline, ArrivedValues taken, Consumer<String> warnings) {
        super(input, timeline, warnings);
        kind = input.kind();
        this.taken = taken;
        keptFrom = taken.keptFrom();
    }

    @Override
    void accept(Batch batch, int next) {
        Instant horizon = horizon(
                timeline.startOf(Math.max(next, newest)),
                batch.values.stream().map(item -> timeline.startOf(item.what().interval())));
        // A file that is read again repeats its old values and then their corrections, so only a batch's last word can
        // be a change.
        Map<Integer, Batch.Item<Batch.Value>> lastWords = new HashMap<>();
        for (Batch.Item<Batch.Value> item : batch.values) {
            int interval = item.what().interval();
            double value = item.what().value();
            Instant start = timeline.startOf(interval);
            if (start.isAfter(horizon)) {
                refuseFarAhead(start);
            } else if (isOfTheWrongSize(value)) {
                refuse(start, "has " + Decimals.plain(value) + ", which is of the wrong size; check the unit");
            } else if (slots.containsKey(interval)) {
                arrived(item.arrival());
                lastWords.put(interval, item);
            } else if (waiting.size() >= MOST_WAITING) {
                refuseFlood(start);
            } else {
                arrived(item.arrival());
                add(interval, value, batch.usableFrom(item));
            }
        }
        lastWords.values().stream()
                .sorted(Comparator.comparingInt(item -> item.what().interval()))
                .forEach(this::change);
    }

    private boolean isOfTheWrongSize(double value) {
        double size = Math.abs(value);
        boolean outlier = seen >= timeline.steps(Duration.ofDays(1)) && size > WRONG_SIZE * largest;
        return switch (kind) {
            case PRICE -> size > Require.MAX_PRICE / 2 || (outlier && size > REAL_SPIKE);
            case SHARE -> size > 1;
            case ENERGY -> size > Require.MAX_PRICE / 1000 || (outlier && largest > 0);
        };
    }

    private void add(int interval, double value, Instant from) {
        newest = Math.max(newest, interval);
        largest = Math.max(largest, Math.abs(value));
        seen += value == 0 ? 0 : 1;
        if (interval >= keptFrom && interval < timeline.intervals()) {
            slots.put(interval, new Slot(value, from, value, from, 0));
            waiting.add(interval);
        }
    }

    private void change(Batch.Item<Batch.Value> item) {
        int interval = item.what().interval();
        Slot slot = requireNonNull(slots.get(interval));
        if (slot.newest == item.what().value()) {
            return;
        } else if (slot.changes == MOST_CHANGES) {
            refuse(
                    timeline.startOf(interval),
                    "changes a value that has changed " + MOST_CHANGES + " times, which is the limit");
            return;
        }
        slots.put(
                interval, new Slot(slot.first, slot.firstFrom, item.what().value(), item.arrival(), slot.changes + 1));
        waiting.add(interval);
    }

    @Override
    public void hand(Look look, Consumer<InputsArrived> journal) {
        keptFrom = taken.keptFrom();
        slots.headMap(keptFrom).clear();
        waiting.headSet(keptFrom).clear();
        hand(waiting.headSet(reach(look)), look, true, journal);
    }

    /** The first interval whose value {@link #hand} leaves in the inbox, although the value has come. */
    public int reach(Look look) {
        return look.next() + timeline.steps(REACH);
    }

    /** Hands on the values up to {@code interval} that the run lacks. It changes none, since the run is in the middle of a boundary. */
    public void handUpTo(int interval, Look look, Consumer<InputsArrived> journal) {
        hand(waiting.headSet(interval, true), look, false, journal);
    }

    private void hand(SortedSet<Integer> intervals, Look look, boolean changesToo, Consumer<InputsArrived> journal) {
        SortedMap<Instant, NavigableMap<Integer, Double>> byKnown = new TreeMap<>();
        for (Iterator<Integer> each = intervals.iterator(); each.hasNext(); ) {
            int interval = each.next();
            Slot slot = requireNonNull(slots.get(interval));
            double held = taken.held(interval);
            if (look.sees(slot.newestFrom) && (changesToo || Double.isNaN(held))) {
                each.remove();
                if (slot.newest != held) {
                    byKnown.computeIfAbsent(look.known(slot.newestFrom, timeline), known -> new TreeMap<>())
                            .put(interval, slot.newest);
                }
            } else if (Double.isNaN(held) && look.sees(slot.firstFrom)) {
                byKnown.computeIfAbsent(look.known(slot.firstFrom, timeline), known -> new TreeMap<>())
                        .put(interval, slot.first);
            }
        }
        byKnown.forEach((known, values) -> {
            List<Integer> all = List.copyOf(values.keySet());
            for (int from = 0; from < all.size(); from += MOST_IN_AN_EVENT) {
                journal.accept(new InputsArrived(
                        input().name(),
                        known,
                        runs(all.subList(from, Math.min(all.size(), from + MOST_IN_AN_EVENT)), values),
                        List.of(),
                        List.of()));
            }
        });
    }

    private List<InputsArrived.Values> runs(List<Integer> intervals, Map<Integer, Double> values) {
        List<InputsArrived.Values> runs = new ArrayList<>();
        int from = 0;
        for (int to = 1; to <= intervals.size(); to++) {
            if (to == intervals.size() || intervals.get(to) != intervals.get(to - 1) + 1) {
                runs.add(new InputsArrived.Values(
                        timeline.startOf(intervals.get(from)),
                        intervals.subList(from, to).stream()
                                .mapToDouble(interval -> requireNonNull(values.get(interval)))
                                .toArray()));
                from = to;
            }
        }
        return runs;
    }

    @Override
    public void restore(InputsArrived arrived) {
        keptFrom = taken.keptFrom();
        arrived.values()
                .forEach(run -> newest = Math.max(newest, timeline.indexOf(run.start()) + run.values().length - 1));
    }

    /** Whether waiting for this value is over. The time before the run may have gaps, so it is complete once a later value has come. */
    public boolean hasCome(int interval) {
        return hasEnded() || slots.containsKey(interval) || (interval < 0 && newest >= -1);
    }

    /** Whether the input has ended with no value for this interval or any later one. */
    public boolean endsBefore(int interval) {
        return hasEnded() && newest < interval;
    }

    @Override
    public boolean isReadyFor(int next, Instant now) {
        return true;
    }

    @Override
    boolean isOverdue(Look look) {
        return newest < look.next() - 1 - patienceSteps && !isActive(look);
    }
}
