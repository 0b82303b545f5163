package energy.lookahead.internal.settlement;

import energy.lookahead.internal.core.assets.Battery;
import energy.lookahead.internal.core.assets.Storage;
import energy.lookahead.internal.core.ledger.Action;
import energy.lookahead.internal.core.markets.Headroom;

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

    /** A reserve is not held if it needs anything that was lacking. */
    boolean affects(Headroom perMw) {
        return (upPower && perMw.upMw() > 0)
                || (downPower && perMw.downMw() > 0)
                || (upEnergy && perMw.upMwh() > 0)
                || (downEnergy && perMw.downMwh() > 0);
    }
}
