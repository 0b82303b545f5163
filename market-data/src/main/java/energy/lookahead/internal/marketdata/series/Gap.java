package energy.lookahead.internal.marketdata.series;

import java.time.Instant;

/** A span with no price. */
public record Gap(Instant start, Instant end) {}
