package energy.lookahead.internal.publisher.prices;

/** The values of one series by interval, as far as they are known. */
public interface SeriesValues {
    /** NaN where there is none. A negative interval lies before the run. */
    double at(int interval);

    /** No interval before this one has a value. */
    int earliest();

    /** The interval after the last one before {@code limit} that has its value; {@link Integer#MIN_VALUE} if there is none. */
    int knownUntil(int limit);

    /** Nobody will ask for an interval before this one. */
    void forgetBefore(int interval);
}
