package energy.lookahead.internal.controller.plant;

/**
 * What an operator asks of its plant for one interval.
 *
 * @param netExportMwh the battery's net position
 * @param calledMwh the further net export that the sold reserves are called on for
 * @param covered false if neither a plan nor a position covered the interval
 */
public record Commitment(double netExportMwh, double calledMwh, boolean covered) {}
