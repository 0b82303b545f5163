package energy.lookahead.internal.settlement;

import energy.lookahead.internal.core.assets.Battery;
import energy.lookahead.internal.core.assets.Storage;
import energy.lookahead.internal.core.ledger.Action;
import energy.lookahead.internal.core.markets.Headroom;
import energy.lookahead.internal.core.sites.Meter;

/** Which of the four things that reserves keep free a battery lacked in one interval. */
record Shortage(boolean upPower, boolean downPower, boolean upEnergy, boolean downEnergy) {
    /**
     * Energy is judged on the battery's true efficiencies. Power is judged by the net position, since an activation is what the
     * power was kept free for.
     */
    static Shortage of(
            Headroom needed,
            Battery battery,
            double availability,
            Action action,
            double hours,
            double beforeMwh,
            double afterMwh) {
        Storage storage = battery.storage();
        double slackMwh = 100 * storage.toleranceMwh();
        return new Shortage(
                action.committedExportMwh() + needed.upMw() * hours
                        > battery.power().exportMw(availability) * hours + slackMwh,
                action.committedImportMwh() + needed.downMw() * hours
                        > battery.power().importMw(availability) * hours + slackMwh,
                Math.min(beforeMwh, afterMwh)
                        < storage.minMwh() + needed.upMwh() / battery.actual().dischargeEfficiency() - slackMwh,
                Math.max(beforeMwh, afterMwh)
                        > storage.maxMwh() - needed.downMwh() * battery.actual().chargeEfficiency() + slackMwh);
    }

    /**
     * Adds the power that the site lacked, at a meter that keeps room for the reserves. An activation is what the room was kept for, so each
     * way the meter is judged by the lesser of the battery's commitment and its flow.
     */
    Shortage orAt(Meter meter, Action action, Storage storage) {
        double slackMwh = 100 * storage.toleranceMwh();
        double siteMwh = 0 - meter.netLoadMwh() - action.curtailed().withMwh();
        double upMwh = action.committedExportMwh() + meter.kept().upMw() * meter.hours();
        double downMwh = action.committedImportMwh() + meter.kept().downMw() * meter.hours();
        boolean lacksUp =
                siteMwh + Math.min(action.committedMwh(), action.deliveredMwh()) > meter.exportLimitMwh() + slackMwh
                        || (!meter.site().batteryExport() && upMwh > Math.max(0, meter.netLoadMwh()) + slackMwh);
        boolean lacksDown =
                -siteMwh - Math.max(action.committedMwh(), action.deliveredMwh()) > meter.importLimitMwh() + slackMwh
                        || (!meter.site().gridCharging() && downMwh > Math.max(0, -meter.netLoadMwh()) + slackMwh);
        return new Shortage(upPower || lacksUp, downPower || lacksDown, upEnergy, downEnergy);
    }

    /** A reserve is not held if it needs anything that was lacking. */
    boolean affects(Headroom perMw) {
        return (upPower && perMw.upMw() > 0)
                || (downPower && perMw.downMw() > 0)
                || (upEnergy && perMw.upMwh() > 0)
                || (downEnergy && perMw.downMwh() > 0);
    }
}
