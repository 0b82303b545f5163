package energy.lookahead.internal.core.ledger;

import energy.lookahead.internal.core.markets.BidCurve;

/** A curve and the price that cleared it: the one first observed, whatever it was corrected to. */
public record Clearing(BidCurve curve, double price) {}
