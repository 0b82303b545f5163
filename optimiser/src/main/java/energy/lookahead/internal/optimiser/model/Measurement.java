package energy.lookahead.internal.optimiser.model;

import energy.lookahead.internal.core.assets.Battery;
import energy.lookahead.internal.core.sites.Meter;

/**
 * All that the controller can know of its battery as an interval opens.
 *
 * @param availability the share of the rated power that is in service
 * @param drawnTodayMwh metered export on this market day, counted at the storage side of the model
 * @param meter the meter that it stands behind, in the interval that opens
 * @param peakMwh that site's highest import in one interval of this month so far
 */
public record Measurement(double levelMwh, double availability, double drawnTodayMwh, Meter meter, double peakMwh) {
    /** For a battery that stands by itself. */
    public Measurement(double levelMwh, double availability, double drawnTodayMwh) {
        this(levelMwh, availability, drawnTodayMwh, Meter.EMPTY, 0);
    }

    public static Measurement initial(Battery battery) {
        return new Measurement(battery.storage().initialMwh(), 1, 0);
    }
}
