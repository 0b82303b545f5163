package energy.lookahead.internal.marketdata.series;

import energy.lookahead.internal.core.text.BadInputException;
import energy.lookahead.internal.marketdata.text.Origin;

/**
 * The value of one interval, in seconds since the epoch. Where a row gives only one time, both ends hold it until
 * {@link Lengths} has found the other.
 *
 * @param value NaN where the row has none
 */
public record Quote(long start, long end, double value, Origin origin) {
    public long seconds() {
        return end - start;
    }

    public boolean hasValue() {
        return !Double.isNaN(value);
    }

    public BadInputException error(String problem) {
        return origin.error(problem);
    }

    public Quote between(long newStart, long newEnd) {
        return new Quote(newStart, newEnd, value, origin);
    }

    public Quote withValue(double newValue) {
        return new Quote(start, end, newValue, origin);
    }
}
