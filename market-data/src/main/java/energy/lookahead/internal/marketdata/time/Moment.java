package energy.lookahead.internal.marketdata.time;

import energy.lookahead.internal.marketdata.text.Entry;

/**
 * A row whose time is read but not yet placed on the time line.
 *
 * @param seconds the interval's length; 0 if the row does not give it
 */
public record Moment(Entry entry, Stamp stamp, long seconds, double value) {
    public Moment at(Stamp newStamp, long newSeconds) {
        return new Moment(entry, newStamp, newSeconds, value);
    }
}
