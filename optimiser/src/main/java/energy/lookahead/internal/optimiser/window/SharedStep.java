package energy.lookahead.internal.optimiser.window;

import energy.lookahead.internal.optimiser.model.BatteryModel;

/**
 * A window's first interval, if the new plan takes effect only part of the way through it. The old plan runs until then. The
 * interval's flow is the sum of the two parts, so the new plan has only the rest of the time to change that flow.
 *
 * @param oldShare the share of the interval's time in which the old plan still runs
 * @param oldStepMwh the old plan's net export for the whole interval
 */
public record SharedStep(double oldShare, double oldStepMwh) {
    /** The new plan has the whole interval. */
    public static final SharedStep NONE = new SharedStep(0, 0);

    /** The old plan's net export in its part of the interval. */
    public double oldPartMwh() {
        return oldShare * oldStepMwh;
    }

    /** The interval's highest net export, if a whole interval would allow {@code wholeMwh}. */
    double mostExportMwh(double wholeMwh) {
        return oldPartMwh() + (1 - oldShare) * wholeMwh;
    }

    /** The interval's highest net import, if a whole interval would allow {@code wholeMwh}. */
    double mostImportMwh(double wholeMwh) {
        return (1 - oldShare) * wholeMwh - oldPartMwh();
    }

    /** The net export nearest to the wanted one that the battery's power can reach in the rest of the interval. */
    public double nearestMwh(double wantedMwh, BatteryModel storage) {
        return oldShare == 0
                ? wantedMwh
                : ReachableLevels.clamped(
                        wantedMwh, 0 - mostImportMwh(storage.importMwh()), mostExportMwh(storage.exportMwh()));
    }
}
