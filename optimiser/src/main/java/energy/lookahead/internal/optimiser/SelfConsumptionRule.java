package energy.lookahead.internal.optimiser;

import energy.lookahead.internal.core.sites.Meter;
import energy.lookahead.internal.optimiser.model.BatteryModel;
import energy.lookahead.internal.optimiser.model.CycleLimit;
import energy.lookahead.internal.optimiser.window.Window;

/** The rule that inverters ship with: store any surplus, and cover any deficit. It knows no price and no forecast. */
public final class SelfConsumptionRule {
    private SelfConsumptionRule() {}

    /** For the window's first step. Its end is ignored. */
    public static double netExportMwh(Window window, Meter meter) {
        BatteryModel storage = window.storage();
        CycleLimit cycles = window.cycles();
        double moveMwh = Math.max(
                storage.deliveredMoveMwh(window.initialMwh(), meter.netLoadMwh()),
                cycles == null ? Double.NEGATIVE_INFINITY : -cycles.budgetsMwh()[0]);
        return moveMwh == storage.storedMwh(meter.netLoadMwh())
                ? meter.netLoadMwh()
                : storage.netExportMwh(moveMwh, 1e-12 * storage.maxMwh());
    }
}
