package energy.lookahead.internal.core.assets;

import energy.lookahead.internal.core.text.Require;

/**
 * A battery as its operator models it, and its {@code actual} losses, which only the simulated plant and settlement
 * may read.
 *
 * @param telemetry whether the readings of a real battery take the place of the simulated level
 */
public record Battery(String name, Storage storage, Power power, Usage usage, Losses actual, boolean telemetry) {
    public Battery {
        Require.name(name);
        Double finalMwh = usage.finalMwh();
        if (finalMwh != null) {
            Require.between("final_mwh", finalMwh, storage.minMwh(), storage.maxMwh());
        }
    }

    /** One that is simulated. */
    public Battery(String name, Storage storage, Power power, Usage usage, Losses actual) {
        this(name, storage, power, usage, actual, false);
    }

    /** One that behaves as it is modelled. */
    public static Battery ideal(String name, Storage storage, Power power, Usage usage) {
        return new Battery(
                name, storage, power, usage, new Losses(storage.chargeEfficiency(), storage.dischargeEfficiency(), 0));
    }

    /** An ideal battery that uses all of its capacity, and has no further limits. */
    public static Battery plain(
            String name, double capacityMwh, double powerMw, double chargeEfficiency, double initialMwh) {
        return ideal(
                name,
                new Storage(capacityMwh, 0, capacityMwh, initialMwh, chargeEfficiency, 1),
                Power.rated(powerMw, powerMw),
                Usage.unlimited(0));
    }

    /** The full cycles that this export takes: the energy drawn from storage, over the usable capacity. */
    public double cyclesOf(double exportMwh) {
        return exportMwh / actual.dischargeEfficiency() / storage.usableMwh();
    }

    /** The same battery with this share of its capacity left, and another wear cost. Its levels shrink alike, and its power and losses stay. */
    public Battery aged(double health, double wearCostPerMwh) {
        Double finalMwh = usage.finalMwh();
        return new Battery(
                name,
                storage.times(health),
                power,
                new Usage(wearCostPerMwh, usage.maxCyclesPerDay(), finalMwh == null ? null : finalMwh * health),
                actual,
                telemetry);
    }

    /** The same battery without leakage, and with an operator who knows its actual efficiencies. */
    public Battery faultless() {
        return ideal(
                name, storage.withEfficiencies(actual.chargeEfficiency(), actual.dischargeEfficiency()), power, usage);
    }
}
