package energy.lookahead.internal.core.sites;

import energy.lookahead.internal.core.text.Require;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The rules of a site. Each battery stands alone on its own copy of it.
 *
 * @param curtail whether generation may be turned down
 * @param gridCharging false if the battery may charge only from surplus generation
 * @param batteryExport false if it may discharge only into the net load
 */
public record Site(
        @Nullable Double importLimitMw,
        @Nullable Double exportLimitMw,
        boolean curtail,
        boolean gridCharging,
        boolean batteryExport,
        double peakChargePerMwMonth) {
    /** The keys of its two series, which are in MWh an interval. */
    public static final String LOAD = "site/load";

    public static final String GENERATION = "site/generation";

    public static final List<String> SERIES = List.of(LOAD, GENERATION);

    /** It forbids nothing. */
    public static final Site OPEN = new Site(null, null, true, true, true, 0);

    public Site {
        if (importLimitMw != null) {
            Require.notNegative("import_limit_mw", importLimitMw);
        }
        if (exportLimitMw != null) {
            Require.notNegative("export_limit_mw", exportLimitMw);
        }
        Require.between("peak_charge_per_mw_month", peakChargePerMwMonth, 0, Require.MAX_PRICE);
    }

    public boolean hasPeakCharge() {
        return peakChargePerMwMonth > 0;
    }

    /** Whether its load and generation can keep the battery from a flow. */
    public boolean restrictsTheBattery() {
        return importLimitMw != null || exportLimitMw != null || !gridCharging || !batteryExport;
    }
}
