package energy.lookahead.internal.controller.plant;

/**
 * What an operator asks of its plant for one interval.
 *
 * @param netExportMwh the battery's net position
 * @param calledMwh the further net export that the sold reserves are called on for
 * @param covered false if neither a plan nor a position covered the interval
 * @param exportCapMwh the site curtails its generation so that the meter's net export stays within this; infinite for no cap
 * @param curtailedAloneMwh what the same site would curtail with no battery; no plant carries that out
 */
public record Commitment(
        double netExportMwh, double calledMwh, boolean covered, double exportCapMwh, double curtailedAloneMwh) {}
