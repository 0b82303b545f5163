package energy.lookahead.internal.report.web;

import energy.lookahead.internal.core.events.InputsChecked;
import energy.lookahead.internal.core.events.PriceCorrected;
import energy.lookahead.internal.core.events.PriceEvent;
import energy.lookahead.internal.core.events.PriceObserved;
import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.runs.RunSettings;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How the inputs of a live run are doing, and which of its rows wait for a value. */
final class InputTrack {
    private static final int MOST_LISTED = 12;

    /** {@code ageSeconds} is the real time since the input's last row came; null before the first. */
    record Input(String name, @Nullable Double ageSeconds, long leftOut, boolean silent) {}

    /** {@code standIns} names the series for which the row is booked on a stand-in; empty if the row is not booked yet. */
    record WaitingRow(Instant start, List<String> standIns) {}

    /** {@code waiting} lists the oldest of the {@code waitingRows}. */
    record View(List<Input> inputs, int waitingRows, List<WaitingRow> waiting) {}

    private final NavigableMap<Instant, Set<String>> standIns = new TreeMap<>();
    private List<InputsChecked.Status> statuses = List.of();
    private int rows;

    /** Takes the first shard's events on {@code prices}. */
    void hear(PriceEvent event, RunSettings settings) {
        if (event instanceof InputsChecked look) {
            statuses = look.inputs();
            standIns.headMap(look.time()
                            .minus(settings.terms().restatementWindow())
                            .minus(settings.timeline().interval()))
                    .clear();
        } else if (event instanceof PriceObserved row) {
            rows++;
            if (!row.missing().isEmpty()) {
                standIns.put(row.start(), new TreeSet<>(row.missing()));
            }
        } else if (event instanceof PriceCorrected correction) {
            standIns.computeIfPresent(
                    correction.start(),
                    (start, keys) -> keys.remove(correction.series()) && keys.isEmpty() ? null : keys);
        }
    }

    /** How many rows have gone to settlement. */
    int rows() {
        return rows;
    }

    /** {@code ended} is the number of intervals that have ended. */
    View view(Timeline timeline, int ended, Instant now) {
        int unbooked = Math.max(0, ended - rows);
        return new View(
                statuses.stream()
                        .map(status -> new Input(
                                status.input(),
                                status.lastArrival() == null
                                        ? null
                                        : Math.max(
                                                0,
                                                Duration.between(status.lastArrival(), now)
                                                                .toMillis()
                                                        / 1e3),
                                status.leftOut(),
                                status.silent()))
                        .toList(),
                standIns.size() + unbooked,
                Stream.concat(
                                standIns.entrySet().stream()
                                        .map(row -> new WaitingRow(row.getKey(), List.copyOf(row.getValue()))),
                                IntStream.range(rows, rows + unbooked)
                                        .mapToObj(row -> new WaitingRow(timeline.startOf(row), List.<String>of())))
                        .limit(MOST_LISTED)
                        .toList());
    }
}
