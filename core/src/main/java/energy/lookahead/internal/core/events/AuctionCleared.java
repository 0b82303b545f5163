package energy.lookahead.internal.core.events;

import java.time.Instant;

/** The prices of one delivery day, for each interval from {@code start}, as an auction has published them. */
public record AuctionCleared(String market, Instant published, Instant start, double[] prices) implements MarketEvent {}
