package energy.lookahead.internal.marketdata;

/**
 * The price of one interval, in seconds since the epoch. Where a row gives only one time, both ends hold it until
 * {@link Lengths} has found the other.
 *
 * @param price NaN where the row has none
 */
record Quote(long start, long end, double price, Origin origin) {
    long seconds() {
        return end - start;
    }

    boolean hasPrice() {
        return !Double.isNaN(price);
    }

    Quote between(long newStart, long newEnd) {
        return new Quote(newStart, newEnd, price, origin);
    }
}
