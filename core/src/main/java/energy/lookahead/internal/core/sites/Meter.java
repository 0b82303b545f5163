package energy.lookahead.internal.core.sites;

import energy.lookahead.internal.core.markets.Headroom;
import org.jspecify.annotations.Nullable;

/**
 * One interval of a site, and what follows from each thing that its battery could do. The battery's flow is a net export.
 * The grid's flow is one net import, so the meter never runs both ways at once.
 *
 * @param kept the power that the connection keeps free for the battery's reserves
 */
public record Meter(Site site, double hours, double loadMwh, double generationMwh, Headroom kept) {
    /** The meter of a battery that stands by itself. */
    public static final Meter EMPTY = new Meter(Site.OPEN, 1, 0, 0);

    private static final double ROUNDING = 1e-12;

    public Meter(Site site, double hours, double loadMwh, double generationMwh) {
        this(site, hours, loadMwh, generationMwh, Headroom.NONE);
    }

    public Meter keeping(Headroom reserves) {
        return new Meter(site, hours, loadMwh, generationMwh, reserves);
    }

    public double loadMw() {
        return loadMwh / hours;
    }

    public double generationMw() {
        return generationMwh / hours;
    }

    public double netLoadMwh() {
        return loadMwh - generationMwh;
    }

    /** Infinite if the site has no limit, and negative if the reserves need more room than the limit gives. */
    public double importLimitMwh() {
        return limitMwh(site.importLimitMw()) - kept.downMw() * hours;
    }

    public double exportLimitMwh() {
        return limitMwh(site.exportLimitMw()) - kept.upMw() * hours;
    }

    private double limitMwh(@Nullable Double limitMw) {
        return limitMw == null ? Double.POSITIVE_INFINITY : limitMw * hours;
    }

    public double mostChargeMwh() {
        return Math.max(0, (site.gridCharging() ? importLimitMwh() : 0 - kept.downMw() * hours) - netLoadMwh());
    }

    public double mostDischargeMwh() {
        return Math.max(
                0,
                netLoadMwh() + (site.batteryExport() ? exportLimitMwh() + curtailableMwh(0) : 0 - kept.upMw() * hours));
    }

    /** What the battery must charge so that the connection has room for the upward reserves, with all else curtailed. */
    public double chargeForReservesMwh() {
        return kept.upMw() == 0 ? 0 : Math.max(0, -netLoadMwh() - curtailableMwh(0) - exportLimitMwh());
    }

    /** What the battery must discharge so that the connection has room for the downward reserves. */
    public double dischargeForReservesMwh() {
        return kept.downMw() == 0 ? 0 : Math.max(0, netLoadMwh() - importLimitMwh());
    }

    /** The battery's flows at which the meter, with nothing curtailed, changes its direction or meets a limit. */
    public double[] bendsMwh() {
        return new double[] {netLoadMwh() - importLimitMwh(), netLoadMwh(), netLoadMwh() + exportLimitMwh()};
    }

    /** Returns as much of a battery's flow as the site allows. */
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

    /** Returns the net import that pays best among all exports within the limits. */
    public double bestExportMwh(GridPrice price) {
        return withinLimits(price.cheapestMwh(price.sell(), Double.NEGATIVE_INFINITY, 0));
    }

    /** Returns the net import that pays best among all imports. Under a peak charge, nothing is curtailed in order to import. */
    public double bestImportMwh(GridPrice price) {
        return withinLimits(site.hasPeakCharge() ? 0 : price.cheapestMwh(price.buy(), 0, Double.POSITIVE_INFINITY));
    }

    private double withinLimits(double gridMwh) {
        return Math.max(0 - exportLimitMwh(), Math.min(importLimitMwh(), gridMwh));
    }

    /** The net import that curtailing can bring nearest to the one wanted. */
    public double nearestMwh(double wantedMwh, double batteryMwh) {
        double lowestMwh = uncurtailedMwh(batteryMwh);
        return Math.max(lowestMwh, Math.min(lowestMwh + curtailableMwh(batteryMwh), wantedMwh));
    }

    /** The net import, with as much curtailed as the export limit needs, and more only where that pays. */
    public double gridMwh(double batteryMwh, GridPrice price) {
        double lowMwh = nearestMwh(bestExportMwh(price), batteryMwh);
        double highMwh = nearestMwh(bestImportMwh(price), batteryMwh);
        return price.cost(highMwh) < price.cost(lowMwh) ? highMwh : lowMwh;
    }

    /** Returns what must be curtailed, as far as it can be, so that the meter's net export stays within a cap. */
    public double curtailedMwh(double batteryMwh, double exportCapMwh) {
        return nearestMwh(-exportCapMwh, batteryMwh) - uncurtailedMwh(batteryMwh);
    }

    /**
     * What a little more charging costs, and what a little more discharging earns. With a deficit both go by the price of imports. With a surplus
     * both go by the price of exports, or are free if the surplus is being curtailed.
     */
    public GridPrice atTheMargin(GridPrice price) {
        if (netLoadMwh() == 0) {
            return price;
        }
        boolean curtailed = site.curtail() && (price.sell() < 0 || -netLoadMwh() > exportLimitMwh());
        double marginal = netLoadMwh() > 0 ? price.buy() : curtailed ? 0 : price.sell();
        return new GridPrice(marginal, marginal);
    }

    /** Returns how far a net import lies beyond the limits; 0 within them. */
    public double excessMwh(double gridMwh) {
        return Math.max(0, Math.max(gridMwh - importLimitMwh(), -gridMwh - exportLimitMwh()));
    }

    /** {@code slackMwh} is the battery's own rounding. */
    public boolean isOverLimit(double gridMwh, double slackMwh) {
        return excessMwh(gridMwh) > slackMwh + roundingMwh(gridMwh);
    }
}
