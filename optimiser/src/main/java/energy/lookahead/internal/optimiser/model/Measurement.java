package energy.lookahead.internal.optimiser.model;

import energy.lookahead.internal.core.assets.Battery;
import energy.lookahead.internal.core.sites.Meter;
import org.jspecify.annotations.Nullable;

/**
 * All that the controller can know of its battery as an interval opens.
 *
 * @param availability the share of the rated power that is in service
 * @param drawnTodayMwh metered export on this market day, counted at the storage side of the model
 * @param meter of its site, in the interval that opens; null if it has none
 * @param peakMwh that site's highest import in one interval of this month so far
 */
public record Measurement(
        double levelMwh,
        double availability,
        double drawnTodayMwh,
        @Nullable Meter meter,
        double peakMwh) {
    /** On no site. */
    public Measurement(double levelMwh, double availability, double drawnTodayMwh) {
        this(levelMwh, availability, drawnTodayMwh, null, 0);
    }

    public static Measurement initial(Battery battery) {
        return new Measurement(battery.storage().initialMwh(), 1, 0);
    }
}
