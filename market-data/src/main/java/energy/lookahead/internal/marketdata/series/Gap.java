package energy.lookahead.internal.marketdata.series;

import java.time.Instant;

/** A span with no price. */
public record Gap(Instant start, Instant end) {
    public static Gap of(long startSecond, long endSecond) {
        return new Gap(Instant.ofEpochSecond(startSecond), Instant.ofEpochSecond(endSecond));
    }
}
