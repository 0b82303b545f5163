package energy.lookahead.internal.controller;

/**
 * What a trigger may look at as interval {@code now} opens.
 *
 * @param driftMwh the measured level less the planned one; exactly 0 for a battery that behaves as modelled
 */
record Situation(int now, MarketView market, Schedule plan, double driftMwh, boolean availabilityChanged) {}
