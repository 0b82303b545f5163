package energy.lookahead.internal.settlement;

import energy.lookahead.internal.core.assets.Battery;
import energy.lookahead.internal.core.ledger.Action;
import energy.lookahead.internal.core.ledger.Measured;
import energy.lookahead.internal.core.markets.Timeline;

/** Says what a battery held and delivered in each interval: as the controller's simulation reports it, or as telemetry has measured it. */
interface Gauge {
    /**
     * One interval of the battery.
     *
     * @param action the commitment, with the flow that is booked
     * @param checkedMwh the level at the interval's end against which the controller's report is checked
     */
    record Interval(Action action, double openingMwh, double closingMwh, double checkedMwh, Measured measured) {}

    static Gauge of(Battery battery, Timeline timeline, double lastChangeMwh) {
        double retention = battery.actual().retention(timeline.interval());
        return battery.telemetry()
                ? new TelemetryGauge(battery, timeline, lastChangeMwh)
                : (reported, levelMwh, prices) -> {
                    double closingMwh = battery.storage()
                            .snapped(levelMwh * retention
                                    + battery.actual().storedMwh(reported.importMwh(), reported.exportMwh()));
                    return new Interval(reported, levelMwh, closingMwh, closingMwh, Measured.NONE);
                };
    }

    /** Reads the next interval. {@code levelMwh} is the level at which the one before ended. */
    Interval read(Action reported, double levelMwh, IntervalPrices prices);

    /** All that a gauge stores: how the level changed in the last interval, if the gauge needs that. */
    default double lastChangeMwh() {
        return 0;
    }
}
