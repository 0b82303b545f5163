package energy.lookahead.internal.study.result;

/**
 * How far one market's forecast lay from its prices, as mean absolute errors. Each is NaN where no forecast stood.
 *
 * @param atGate of the newest forecast as each position was fixed
 * @param dayAhead of the one that stood 24 hours before delivery; NaN for an auction, whose gate is that early
 */
public record ForecastError(double atGate, double dayAhead) {}
