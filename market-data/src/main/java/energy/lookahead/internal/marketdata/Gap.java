package energy.lookahead.internal.marketdata;

import java.time.Instant;

/** A span with no price, between two that have one. */
public record Gap(Instant start, Instant end) {
    @Override
    public String toString() {
        return start + " to " + end;
    }
}
