package energy.lookahead.internal.controller.plant;

import energy.lookahead.internal.core.assets.Battery;
import energy.lookahead.internal.core.assets.Losses;
import energy.lookahead.internal.core.events.BatteryReading;
import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.sites.Meter;

/**
 * The battery. It delivers what it physically can, and its site allows; the controller sees only what it measures. It is simulated,
 * and each reading of a real battery puts the simulation right.
 */
public final class Plant {
    /** The stored form. {@code peakMwh} is its site's highest import in one interval of this month. */
    public record State(double levelMwh, double availability, double peakMwh, double[] changesMwh) {
        public State(double levelMwh, double availability, double peakMwh) {
            this(levelMwh, availability, peakMwh, new double[0]);
        }
    }

    private final Battery battery;
    private final double hours;
    private final double retention;
    private final LevelTrail trail;
    private double levelMwh;
    private double availability;
    private double peakMwh;

    /** It comes with each interval, and again when a controller is restored in the middle of one. */
    private Meter meter = Meter.EMPTY;

    public Plant(Battery battery, Timeline timeline, State state) {
        this.battery = battery;
        hours = timeline.intervalHours();
        retention = battery.actual().retention(timeline.interval());
        trail = new LevelTrail(battery, timeline, state.changesMwh());
        levelMwh = state.levelMwh();
        availability = state.availability();
        peakMwh = state.peakMwh();
    }

    public State state() {
        return new State(levelMwh, availability, peakMwh, trail.changesMwh());
    }

    /** Takes the site's load and generation, as an interval opens. */
    public void read(Meter opened, boolean newMonth) {
        meter = opened;
        peakMwh = newMonth ? 0 : peakMwh;
    }

    public Telemetry telemetry() {
        return new Telemetry(levelMwh, availability, meter, peakMwh);
    }

    /** Takes a real battery's reading, just before interval {@code now} opens. A battery with no telemetry passes over it. */
    public void measure(BatteryReading reading, int now) {
        if (battery.telemetry()) {
            levelMwh = battery.storage().possible(reading.socMwh() + trail.sinceMwh(reading.time(), now));
        }
    }

    public void setAvailability(double share) {
        availability = share;
    }

    /** Runs one interval. */
    public Delivery deliver(Commitment commitment) {
        double committedMwh = commitment.netExportMwh() + commitment.calledMwh();
        Losses losses = battery.actual();
        double keptMwh = levelMwh * retention;
        double importMwh = 0;
        double exportMwh = 0;
        if (committedMwh > 0) {
            exportMwh = limited(
                    committedMwh,
                    Math.min(battery.power().exportMw(availability) * hours, meter.mostDischargeMwh()),
                    (keptMwh - battery.storage().minMwh()) * losses.dischargeEfficiency());
        } else if (committedMwh < 0) {
            importMwh = limited(
                    -committedMwh,
                    Math.min(battery.power().importMw(availability) * hours, meter.mostChargeMwh()),
                    (battery.storage().maxMwh() - keptMwh) / losses.chargeEfficiency());
        }
        double beforeMwh = levelMwh;
        levelMwh = battery.storage().snapped(keptMwh + losses.storedMwh(importMwh, exportMwh));
        trail.add(levelMwh - beforeMwh);
        double curtailedMwh = meter.curtailedMwh(exportMwh - importMwh, commitment.exportCapMwh());
        peakMwh = Math.max(peakMwh, meter.uncurtailedMwh(exportMwh - importMwh) + curtailedMwh);
        return new Delivery(exportMwh - importMwh, levelMwh, curtailedMwh);
    }

    private double limited(double wantedMwh, double powerLimitMwh, double energyLimitMwh) {
        double limitMwh = Math.min(powerLimitMwh, energyLimitMwh);
        // An excess that is mere rounding must not show up as an imbalance.
        double roundingMwh = battery.storage().toleranceMwh() * battery.actual().dischargeEfficiency() / 2;
        return wantedMwh <= limitMwh + roundingMwh ? wantedMwh : Math.max(0, limitMwh);
    }
}
