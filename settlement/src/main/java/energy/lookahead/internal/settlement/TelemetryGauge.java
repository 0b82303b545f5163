package energy.lookahead.internal.settlement;

import energy.lookahead.internal.core.assets.Battery;
import energy.lookahead.internal.core.assets.Storage;
import energy.lookahead.internal.core.events.BatteryReading;
import energy.lookahead.internal.core.ledger.Action;
import energy.lookahead.internal.core.ledger.Measured;
import energy.lookahead.internal.core.markets.Timeline;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;

/**
 * Books a real battery by its readings, also by those that came too late for the controller. Drift from the plan is therefore no
 * impossible action: it shows as a level correction, or as imbalance where the flow is measured.
 */
final class TelemetryGauge implements Gauge {
    private final Battery battery;
    private final Timeline timeline;
    private final double retention;
    private double lastChangeMwh;

    TelemetryGauge(Battery battery, Timeline timeline, double lastChangeMwh) {
        this.battery = battery;
        this.timeline = timeline;
        this.lastChangeMwh = lastChangeMwh;
        retention = battery.actual().retention(timeline.interval());
    }

    @Override
    public double lastChangeMwh() {
        return lastChangeMwh;
    }

    @Override
    public Interval read(Action reported, double levelMwh, IntervalPrices prices) {
        Instant start = timeline.startOf(prices.interval());
        List<BatteryReading> readings = prices.telemetry().stream()
                .filter(reading -> reading.battery().equals(battery.name()))
                .toList();
        double openingMwh = readings.stream()
                .filter(reading -> !reading.time().isAfter(start))
                .findFirst()
                .map(reading -> levelAt(start, reading))
                .orElse(levelMwh);
        double keptMwh = openingMwh * retention;
        double netExportMwh = readings.stream()
                .filter(reading -> reading.time().isAfter(start))
                .flatMap(reading -> Stream.ofNullable(reading.mw()))
                .findFirst()
                .map(mw -> mw * timeline.intervalHours())
                .orElseGet(() -> deliverable(reported.deliveredMwh(), keptMwh));
        double closingMwh = battery.storage()
                .possible(keptMwh + battery.actual().storedMwh(Math.max(0, -netExportMwh), Math.max(0, netExportMwh)));
        lastChangeMwh = closingMwh - openingMwh;
        return new Interval(
                reported.delivering(netExportMwh, closingMwh),
                openingMwh,
                closingMwh,
                reported.socMwh(),
                new Measured(openingMwh - levelMwh, readings.isEmpty()));
    }

    /** A reading from within the interval before is carried to that interval's end, along the booked flow. */
    private double levelAt(Instant start, BatteryReading reading) {
        double share = (double) Duration.between(reading.time(), start).toSeconds()
                / timeline.interval().toSeconds();
        return battery.storage().possible(reading.socMwh() + Math.min(1, share) * lastChangeMwh);
    }

    /** The controller may have simulated its flow from a level that a late reading has since put right. */
    private double deliverable(double netExportMwh, double keptMwh) {
        Storage storage = battery.storage();
        double mostExportMwh =
                Math.max(0, keptMwh - storage.minMwh()) * battery.actual().dischargeEfficiency();
        double mostImportMwh =
                Math.max(0, storage.maxMwh() - keptMwh) / battery.actual().chargeEfficiency();
        double limitedMwh = Math.max(-mostImportMwh, Math.min(mostExportMwh, netExportMwh));
        return Math.abs(limitedMwh - netExportMwh) <= storage.toleranceMwh() ? netExportMwh : limitedMwh;
    }
}
