package energy.lookahead.internal.controller.plant;

import energy.lookahead.internal.core.assets.Battery;
import energy.lookahead.internal.core.events.BatteryReading;
import energy.lookahead.internal.core.markets.Timeline;
import java.time.Duration;
import java.time.Instant;

/**
 * How the simulated level has changed in the latest intervals. A reading may be stamped within an interval, or come after the next
 * one has opened, so the battery is simulated on from the reading's time.
 */
final class LevelTrail {
    private final Timeline timeline;
    private final int keptSteps;

    /** Newest first. */
    private double[] changesMwh;

    /** A battery with no telemetry keeps no trail. */
    LevelTrail(Battery battery, Timeline timeline, double[] changesMwh) {
        this.timeline = timeline;
        keptSteps = battery.telemetry() ? BatteryReading.patienceSteps(timeline) : 0;
        this.changesMwh = changesMwh;
    }

    double[] changesMwh() {
        return changesMwh;
    }

    void add(double changeMwh) {
        if (keptSteps > 0) {
            double[] longer = new double[Math.min(keptSteps, changesMwh.length + 1)];
            System.arraycopy(changesMwh, 0, longer, 1, longer.length - 1);
            longer[0] = changeMwh;
            changesMwh = longer;
        }
    }

    /** The simulated change from {@code time} until interval {@code now} opens. */
    double sinceMwh(Instant time, int now) {
        double steps = (double) Duration.between(time, timeline.startOf(now)).toSeconds()
                / timeline.interval().toSeconds();
        double sumMwh = 0;
        for (int back = 0; back < changesMwh.length && back < steps; back++) {
            sumMwh += Math.min(1, steps - back) * changesMwh[back];
        }
        return sumMwh;
    }
}
