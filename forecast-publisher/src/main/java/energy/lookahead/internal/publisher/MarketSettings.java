package energy.lookahead.internal.publisher;

/** All that determines a run's prices and forecasts, given its timeline and seed. */
public record MarketSettings(PriceSource prices, ForecastSettings forecast, FeedFaults faults) {}
