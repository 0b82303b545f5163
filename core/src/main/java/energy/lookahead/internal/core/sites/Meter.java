package energy.lookahead.internal.core.sites;

import org.jspecify.annotations.Nullable;

/**
 * One interval of a site, and what follows from each thing that its battery could do. The battery's flow is a net export. The
 * grid's is one net import, so the meter never runs both ways at once.
 */
public record Meter(Site site, double hours, double loadMwh, double generationMwh) {
    private static final double ROUNDING = 1e-12;

    public double loadMw() {
        return loadMwh / hours;
    }

    public double generationMw() {
        return generationMwh / hours;
    }

    public double netLoadMwh() {
        return loadMwh - generationMwh;
    }

    /** Infinite if there is none. */
    public double importLimitMwh() {
        return limitMwh(site.importLimitMw());
    }

    public double exportLimitMwh() {
        return limitMwh(site.exportLimitMw());
    }

    private double limitMwh(@Nullable Double limitMw) {
        return limitMw == null ? Double.POSITIVE_INFINITY : limitMw * hours;
    }

    public double mostChargeMwh() {
        return Math.max(0, (site.gridCharging() ? importLimitMwh() : 0) - netLoadMwh());
    }

    public double mostDischargeMwh() {
        return Math.max(0, netLoadMwh() + (site.batteryExport() ? exportLimitMwh() + curtailableMwh(0) : 0));
    }

    /** As much of a battery's flow as the site allows. */
    public double allowedMwh(double batteryMwh) {
        return Math.max(0 - mostChargeMwh(), Math.min(mostDischargeMwh(), batteryMwh));
    }

    /** Without grid charging, what the battery takes must be generated. */
    public double curtailableMwh(double batteryMwh) {
        return site.curtail() ? Math.max(0, generationMwh + (site.gridCharging() ? 0 : Math.min(0, batteryMwh))) : 0;
    }

    /** The net import if nothing is curtailed. It alone sets a peak. */
    public double uncurtailedMwh(double batteryMwh) {
        double gridMwh = netLoadMwh() - batteryMwh;
        return Math.abs(gridMwh) <= roundingMwh(batteryMwh) ? 0 : gridMwh;
    }

    private double roundingMwh(double batteryMwh) {
        return ROUNDING * (Math.abs(loadMwh) + Math.abs(generationMwh) + Math.abs(batteryMwh));
    }

    /** Of all exports within the limit, the net import that pays best. */
    public double bestExportMwh(double sell) {
        return sell >= 0 ? 0 - exportLimitMwh() : 0;
    }

    /** Likewise of imports. Under a peak charge, nothing is curtailed in order to import. */
    public double bestImportMwh(double buy) {
        return buy < 0 && !site.hasPeakCharge() ? importLimitMwh() : 0;
    }

    /** The net import that curtailing can bring nearest to the one wanted. */
    public double nearestMwh(double wantedMwh, double batteryMwh) {
        double lowestMwh = uncurtailedMwh(batteryMwh);
        return Math.max(lowestMwh, Math.min(lowestMwh + curtailableMwh(batteryMwh), wantedMwh));
    }

    /** The net import, with as much curtailed as the export limit needs, and more only where that pays. */
    public double gridMwh(double batteryMwh, double buy, double sell) {
        double lowMwh = nearestMwh(bestExportMwh(sell), batteryMwh);
        double highMwh = nearestMwh(bestImportMwh(buy), batteryMwh);
        return cost(highMwh, buy, sell) < cost(lowMwh, buy, sell) ? highMwh : lowMwh;
    }

    public static double cost(double gridMwh, double buy, double sell) {
        return gridMwh * (gridMwh > 0 ? buy : sell);
    }

    /** {@code slackMwh} is the battery's own rounding. */
    public boolean isOverLimit(double gridMwh, double slackMwh) {
        return Math.max(gridMwh - importLimitMwh(), -gridMwh - exportLimitMwh()) > slackMwh + roundingMwh(gridMwh);
    }
}
