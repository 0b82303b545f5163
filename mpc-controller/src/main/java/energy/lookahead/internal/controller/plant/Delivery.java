package energy.lookahead.internal.controller.plant;

/**
 * What a plant reports when an interval has ended.
 *
 * @param netExportMwh the battery's measured flow
 * @param levelMwh the measured level at the interval's end
 * @param curtailedMwh the generation that was turned down to keep the commitment's cap
 */
public record Delivery(double netExportMwh, double levelMwh, double curtailedMwh) {}
