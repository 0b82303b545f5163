package energy.lookahead.internal.publisher.inbox;

import energy.lookahead.internal.core.events.BatteryReading;
import energy.lookahead.internal.core.events.InputsArrived;
import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.publisher.inputs.BatteryReadings;
import energy.lookahead.internal.publisher.inputs.LiveInput;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;

/** The readings of the real batteries that share one file or topic. A battery has at most one reading a second, and a repeat replaces it. */
final class TelemetryInbox extends Inbox {
    private record Key(Instant time, String battery) {}

    private record Slot(BatteryReading reading, Instant from) {}

    private final BatteryReadings taken;
    private final NavigableMap<Key, Slot> waiting =
            new TreeMap<>(Comparator.comparing(Key::time).thenComparing(Key::battery));
    private final Map<String, Instant> newest = new HashMap<>();
    private boolean reportsFlow;

    TelemetryInbox(LiveInput.OfTelemetry input, Timeline timeline, BatteryReadings taken, Consumer<String> warnings) {
        super(input, timeline, warnings);
        this.taken = taken;
        input.batteries().forEach(battery -> newest.put(battery, Instant.MIN));
    }

    @Override
    void accept(Batch batch, int next) {
        Instant horizon = horizon(
                Collections.max(List.of(Collections.max(newest.values()), timeline.startOf(next))),
                batch.readings.stream().map(item -> item.what().time()));
        for (Batch.Item<BatteryReading> item : batch.readings) {
            BatteryReading reading = item.what();
            if (reading.time().isAfter(horizon)) {
                refuseFarAhead(reading.time());
            } else if (waiting.size() >= MOST_WAITING) {
                refuseFlood(reading.time());
            } else {
                arrived(item.arrival());
                note(reading);
                waiting.merge(
                        new Key(reading.time(), reading.battery()),
                        new Slot(reading, batch.usableFrom(item)),
                        (earlier, later) -> earlier.reading.equals(reading) ? earlier : later);
            }
        }
    }

    private void note(BatteryReading reading) {
        newest.merge(reading.battery(), reading.time(), (one, other) -> one.isAfter(other) ? one : other);
        reportsFlow |= reading.mw() != null;
    }

    @Override
    public void hand(Look look, Consumer<InputsArrived> journal) {
        SortedMap<Instant, List<BatteryReading>> byKnown = new TreeMap<>();
        for (Iterator<Slot> each = waiting.headMap(new Key(look.time().plusNanos(1), ""), false)
                        .values()
                        .iterator();
                each.hasNext(); ) {
            Slot slot = each.next();
            if (look.sees(slot.from)) {
                each.remove();
                if (taken.isNews(slot.reading)) {
                    byKnown.computeIfAbsent(look.known(slot.from, timeline), known -> new ArrayList<>())
                            .add(slot.reading);
                }
            }
        }
        byKnown.forEach((known, readings) -> {
            for (int from = 0; from < readings.size(); from += MOST_IN_AN_EVENT) {
                journal.accept(new InputsArrived(
                        input().name(),
                        known,
                        List.of(),
                        List.of(),
                        List.copyOf(readings.subList(from, Math.min(readings.size(), from + MOST_IN_AN_EVENT)))));
            }
        });
    }

    @Override
    public void restore(InputsArrived arrived) {
        arrived.readings().forEach(this::note);
    }

    /** The run's end needs a reading only for the last interval's flow. */
    @Override
    public boolean isReadyFor(int next, Instant now) {
        return hasEnded()
                || (next == timeline.intervals() && !reportsFlow)
                || !Collections.min(newest.values()).isBefore(timeline.startOf(next));
    }

    @Override
    boolean isOverdue(Look look) {
        return Collections.min(newest.values()).isBefore(timeline.startOf(look.next() - 1 - patienceSteps));
    }
}
