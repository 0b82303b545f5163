package energy.lookahead.internal.controller.plant;

/**
 * What a plant reports when an interval has ended.
 *
 * @param netExportMwh the battery's measured flow
 * @param levelMwh the measured level at the interval's end
 */
public record Delivery(double netExportMwh, double levelMwh) {}
