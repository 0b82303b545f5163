package energy.lookahead.internal.publisher;

import energy.lookahead.internal.core.events.PriceCorrected;
import energy.lookahead.internal.core.events.PriceEvent;
import energy.lookahead.internal.core.events.PriceObserved;
import energy.lookahead.internal.core.markets.Reading;
import energy.lookahead.internal.core.markets.Reserve;
import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.publisher.chance.EpisodeCalendar;
import energy.lookahead.internal.publisher.inputs.Knowledge;
import energy.lookahead.internal.publisher.prices.Truth;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Passes each interval's values to settlement, in order, once they have all come. On a finished history that is as the interval ends. A
 * row stops waiting for a value when a later value of that series has come, or when the restatement window has passed. It then goes with
 * a stand-in, and a value that comes or changes afterwards goes as a correction.
 */
final class RowQueue {
    private final String lastMarket;
    private final Timeline timeline;
    private final Truth prices;
    private final Map<String, Truth> others;
    private final Knowledge knowledge;
    private final EpisodeCalendar correctionEpisodes;
    private final List<PriceCorrected> pendingCorrections = new ArrayList<>();

    /** For each interval that has ended and waits, the values that the controller had. */
    private final Deque<List<Reading>> waiting = new ArrayDeque<>();

    private int next;

    /** {@code others} has the series that go with the price, in the order of a row's readings. */
    RowQueue(
            Timeline timeline,
            String lastMarket,
            Truth prices,
            Map<String, Truth> others,
            Knowledge knowledge,
            EpisodeCalendar correctionEpisodes) {
        this.timeline = timeline;
        this.lastMarket = lastMarket;
        this.prices = prices;
        this.others = others;
        this.knowledge = knowledge;
        this.correctionEpisodes = correctionEpisodes;
    }

    /** The first interval whose row has not gone to settlement. */
    int next() {
        return next;
    }

    void intervalEnded(List<Reading> assumed) {
        waiting.add(assumed);
    }

    /** Whether no row waits for anything at this time, of the first so many intervals. */
    boolean isComplete(int ended, Instant time) {
        return IntStream.range(next, ended).noneMatch(interval -> waits(interval, ended, time));
    }

    /** Returns the corrections and the rows that can go at this time. At the run's end, {@code all} go. */
    List<PriceEvent> release(Instant time, boolean all) {
        List<PriceEvent> released = new ArrayList<>(1);
        forEachChange(released::add);
        int ended = next + waiting.size();
        while (next < ended && (all || !waits(next, ended, time))) {
            released.add(row(next++, waiting.removeFirst()));
        }
        // These rows have just gone with their newest values.
        forEachChange(change -> {});
        if (!pendingCorrections.isEmpty()) {
            // Corrections still on their way when the run ends are told at its end, with their true time.
            List<PriceCorrected> due = pendingCorrections.stream()
                    .filter(correction -> all || !correction.known().isAfter(time))
                    .sorted(Comparator.comparing(PriceCorrected::known))
                    .toList();
            pendingCorrections.removeAll(due);
            released.addAll(due);
        }
        return released;
    }

    private void forEachChange(Consumer<PriceCorrected> action) {
        knowledge
                .values()
                .forEach((key, values) -> values.takeChanges(next).forEach((interval, known) -> {
                    boolean price = key.equals(lastMarket);
                    Truth truth = price ? prices : others.get(key);
                    if (truth != null) {
                        action.accept(new PriceCorrected(
                                timeline.startOf(interval),
                                truth.at(interval),
                                known,
                                price ? PriceObserved.PRICE : key));
                    }
                }));
    }

    private boolean waits(int interval, int ended, Instant time) {
        if (!knowledge.isLive()) {
            return false;
        }
        boolean patient = time.isBefore(timeline.startOf(interval + 1).plus(knowledge.patience()));
        return (patient
                        && Stream.concat(Stream.of(prices), others.values().stream())
                                .anyMatch(truth ->
                                        Double.isNaN(truth.at(interval)) && truth.knownUntil(ended) <= interval))
                || knowledge.readings().areDueFor(interval, time);
    }

    private PriceObserved row(int interval, List<Reading> assumed) {
        List<String> missing = new ArrayList<>(0);
        if (Double.isNaN(prices.at(interval))) {
            missing.add(PriceObserved.PRICE);
        }
        List<Reading> readings = new ArrayList<>(others.size());
        others.forEach((key, truth) -> {
            if (Double.isNaN(truth.at(interval))) {
                missing.add(key);
            }
            readings.add(reading(key, truth, interval));
        });
        double price = prices.orStandIn(interval);
        List<Reading> other = new ArrayList<>(assumed);
        other.removeIf(
                had -> readings.contains(had) || (had.series().equals(PriceObserved.PRICE) && had.value() == price));
        PriceObserved row = new PriceObserved(
                timeline.startOf(interval),
                price,
                readings,
                missing,
                other,
                knowledge.readings().of(interval));
        correctionEpisodes.startingIn(
                interval,
                correction -> pendingCorrections.add(new PriceCorrected(
                        row.start(),
                        row.price() + correction.signedSize(),
                        timeline.startOf(interval + 1).plus(correction.episode().length()))));
        return row;
    }

    /** A missing activation counts as none. Any other value stands in for the next. */
    static Reading reading(String key, Truth truth, int interval) {
        return new Reading(
                key, Reserve.isActivation(key) && Double.isNaN(truth.at(interval)) ? 0 : truth.orStandIn(interval));
    }
}
