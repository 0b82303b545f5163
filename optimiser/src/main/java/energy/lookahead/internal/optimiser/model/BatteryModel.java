package energy.lookahead.internal.optimiser.model;

import energy.lookahead.internal.core.assets.Battery;
import energy.lookahead.internal.core.markets.Headroom;
import energy.lookahead.internal.core.markets.Tariff;

/** What a battery can do in one step. {@code importMwh} and {@code exportMwh} are limits at the grid side. */
public record BatteryModel(
        double minMwh,
        double maxMwh,
        double importMwh,
        double exportMwh,
        double chargeEfficiency,
        double dischargeEfficiency,
        double wearCostPerMwh) {

    /** The battery as its operator models it, with the share {@code availability} of its power in service. */
    public static BatteryModel of(Battery battery, double intervalHours, double availability) {
        return new BatteryModel(
                battery.storage().minMwh(),
                battery.storage().maxMwh(),
                battery.power().importMw(availability) * intervalHours,
                battery.power().exportMw(availability) * intervalHours,
                battery.storage().chargeEfficiency(),
                battery.storage().dischargeEfficiency(),
                battery.usage().wearCostPerMwh());
    }

    /** The most that the level can rise in one step. */
    public double riseMwh() {
        return importMwh * chargeEfficiency;
    }

    /** The most that the level can fall in one step. */
    public double fallMwh() {
        return exportMwh / dischargeEfficiency;
    }

    /** What it costs to raise the level by one MWh at this spot price. */
    public double chargeCost(Tariff tariff, double spot) {
        return tariff.buy(spot) / chargeEfficiency;
    }

    /** What it earns to lower the level by one MWh at this spot price. */
    public double dischargeGain(Tariff tariff, double spot) {
        return (tariff.sell(spot) - wearCostPerMwh) * dischargeEfficiency;
    }

    /** The change in level that a net export causes. */
    public double storedMwh(double netExportMwh) {
        return netExportMwh > 0 ? -(netExportMwh / dischargeEfficiency) : -netExportMwh * chargeEfficiency;
    }

    /** The net export that changes the level by {@code storedMwh}, or comes as near as power allows. */
    public double netExportMwh(double storedMwh, double noiseMwh) {
        if (storedMwh > noiseMwh) {
            return storedMwh >= riseMwh() - noiseMwh ? 0 - importMwh : -storedMwh / chargeEfficiency;
        }
        if (storedMwh < -noiseMwh) {
            return -storedMwh >= fallMwh() - noiseMwh ? exportMwh : -storedMwh * dischargeEfficiency;
        }
        return 0;
    }

    /** The change in level when the battery, at this level, delivers what it can of a net export. */
    public double deliveredMoveMwh(double levelMwh, double netExportMwh) {
        double moveMwh = storedMwh(netExportMwh);
        return moveMwh > 0
                ? Math.min(moveMwh, Math.min(riseMwh(), Math.max(0, maxMwh - levelMwh)))
                : Math.max(moveMwh, -Math.min(fallMwh(), Math.max(0, levelMwh - minMwh)));
    }

    /** The lowest level at which it holds these reserves. */
    public double floorMwh(Headroom kept) {
        return minMwh + kept.upMwh() / dischargeEfficiency;
    }

    public double ceilingMwh(Headroom kept) {
        return maxMwh - kept.downMwh() * chargeEfficiency;
    }

    /** What these reserves leave of the export in a step of so many hours. */
    public double exportMwh(Headroom kept, double hours) {
        return Math.max(0, exportMwh - kept.upMw() * hours);
    }

    public double importMwh(Headroom kept, double hours) {
        return Math.max(0, importMwh - kept.downMw() * hours);
    }
}
