package energy.lookahead.internal.core.markets;

import java.time.Instant;

/** An auction's call for the positions of one delivery day, from {@code start} up to {@code end}. */
public record Gate(String market, Instant closes, Instant start, Instant end) {}
