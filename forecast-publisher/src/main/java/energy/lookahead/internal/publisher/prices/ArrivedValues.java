package energy.lookahead.internal.publisher.prices;

import static java.util.Objects.requireNonNullElse;

import energy.lookahead.internal.core.markets.Timeline;
import java.time.Instant;
import java.util.NavigableMap;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntConsumer;

/** The values of a live series that the publisher has taken. They may be early, so whoever reads them must keep to what is public. */
public final class ArrivedValues implements SeriesValues {
    private final NavigableMap<Integer, Double> values = new TreeMap<>();
    private final NavigableMap<Integer, Instant> changes = new TreeMap<>();
    private final IntConsumer demand;
    private int keptFrom;

    /** {@code demand} hears of each interval that is asked for and lacks its value. It may put the value here before it returns. */
    public ArrivedValues(Timeline timeline, IntConsumer demand) {
        this.demand = demand;
        keptFrom = -timeline.steps(PriceSource.PAST);
    }

    public void put(int interval, double value, Instant known) {
        values.put(interval, value);
        if (interval >= 0) {
            changes.put(interval, known);
        }
    }

    /** Like {@link #at}, but it never waits for the value. */
    public double held(int interval) {
        return values.getOrDefault(interval, Double.NaN);
    }

    /** The first interval whose value is still of use. */
    public int keptFrom() {
        return keptFrom;
    }

    /** Returns and forgets when the values came that are new or changed, for the intervals before {@code limit}. */
    public SortedMap<Integer, Instant> takeChanges(int limit) {
        SortedMap<Integer, Instant> taken = new TreeMap<>(changes.headMap(limit));
        changes.headMap(limit).clear();
        return taken;
    }

    @Override
    public double at(int interval) {
        if (interval >= 0 && !values.containsKey(interval)) {
            demand.accept(interval);
        }
        return held(interval);
    }

    @Override
    public int earliest() {
        return values.isEmpty() ? 0 : Math.min(0, values.firstKey());
    }

    @Override
    public int knownUntil(int limit) {
        if (!values.containsKey(limit - 1)) {
            demand.accept(limit - 1);
        }
        Integer newest = values.lowerKey(limit);
        return newest == null ? Integer.MIN_VALUE : newest + 1;
    }

    /** The newest of the old values stays, to stand in for those that never come. */
    @Override
    public void forgetBefore(int interval) {
        keptFrom = Math.max(keptFrom, interval);
        values.headMap(requireNonNullElse(values.floorKey(interval), interval)).clear();
    }
}
