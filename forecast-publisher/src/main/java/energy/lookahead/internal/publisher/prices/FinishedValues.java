package energy.lookahead.internal.publisher.prices;

import energy.lookahead.internal.core.markets.Timeline;
import java.util.Arrays;
import java.util.function.DoubleSupplier;

/** A series whose every value is there from the start. The values are made on demand and forgotten when old, so that a run can be endless. */
public final class FinishedValues implements SeriesValues {
    private final DoubleSupplier source;
    private final double[] past;
    private double[] values = new double[1024];
    private int first;
    private int count;

    public FinishedValues(PriceSource prices, Timeline timeline, long seed) {
        source = prices.open(timeline, seed);
        past = prices.past();
    }

    @Override
    public double at(int interval) {
        if (interval < 0) {
            return past[past.length + interval];
        }
        while (first + count <= interval) {
            if (count == values.length) {
                values = Arrays.copyOf(values, 2 * count);
            }
            values[count++] = source.getAsDouble();
        }
        return values[interval - first];
    }

    @Override
    public int earliest() {
        return -past.length;
    }

    @Override
    public int knownUntil(int limit) {
        return limit;
    }

    @Override
    public void forgetBefore(int interval) {
        int stale = Math.min(count, interval - first);
        if (stale >= values.length / 2) {
            System.arraycopy(values, stale, values, 0, count - stale);
            first += stale;
            count -= stale;
        }
    }
}
