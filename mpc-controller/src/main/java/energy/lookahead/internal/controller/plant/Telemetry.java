package energy.lookahead.internal.controller.plant;

import energy.lookahead.internal.core.sites.Meter;

/**
 * What a plant reports as an interval opens.
 *
 * @param availability the share of the rated power that is in service
 * @param meter the load and the generation of the interval that opens
 * @param peakMwh the meter's highest import in one interval of this month so far
 */
public record Telemetry(double levelMwh, double availability, Meter meter, double peakMwh) {}
