package energy.lookahead.internal.core;

/** The ground truth, which the controller never sees. */
public sealed interface PriceEvent permits RunStarted, PriceObserved, PriceCorrected, RunEnded, RunFailed {}
