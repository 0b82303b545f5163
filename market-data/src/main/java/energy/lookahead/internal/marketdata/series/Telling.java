package energy.lookahead.internal.marketdata.series;

import energy.lookahead.internal.core.text.Times;
import java.time.Instant;
import java.time.ZoneId;

/**
 * How messages speak of one series.
 *
 * @param noun what one of its values is called
 * @param zone the market's
 */
public record Telling(String noun, ZoneId zone) {
    public String time(long epochSecond) {
        return time(Instant.ofEpochSecond(epochSecond));
    }

    public String time(Instant time) {
        return Times.shown(time, zone);
    }

    public String span(long startSecond, long endSecond) {
        return time(startSecond) + " to " + time(endSecond);
    }

    public String span(Instant start, Instant end) {
        return time(start) + " to " + time(end);
    }
}
