package energy.lookahead.internal.core.assets;

import energy.lookahead.internal.core.text.BadInputException;
import energy.lookahead.internal.core.text.Decimals;
import energy.lookahead.internal.core.text.Require;

/** What a battery can hold, where it starts, and the losses that its operator expects on the way in and out. */
public record Storage(
        double capacityMwh,
        double minMwh,
        double maxMwh,
        double initialMwh,
        double chargeEfficiency,
        double dischargeEfficiency) {
    public Storage {
        Require.positive("capacity_mwh", capacityMwh);
        Require.efficiency("charge_efficiency", chargeEfficiency);
        Require.efficiency("discharge_efficiency", dischargeEfficiency);
        requireLevel("max_mwh", maxMwh, capacityMwh);
        requireLevel("min_mwh", minMwh, capacityMwh);
        Require.that(minMwh < maxMwh, "min_mwh", "must be under max_mwh, or no capacity is usable");
        requireLevel("initial_mwh", initialMwh, capacityMwh);
    }

    private static void requireLevel(String key, double levelMwh, double capacityMwh) {
        Require.notNegative(key, levelMwh);
        if (levelMwh > capacityMwh) {
            throw BadInputException.forKey(
                    key,
                    "is " + Decimals.plain(levelMwh) + " but must not exceed capacity_mwh, which is "
                            + Decimals.plain(capacityMwh));
        }
    }

    Storage withEfficiencies(double charge, double discharge) {
        return new Storage(capacityMwh, minMwh, maxMwh, initialMwh, charge, discharge);
    }

    Storage times(double factor) {
        return new Storage(
                capacityMwh * factor,
                minMwh * factor,
                maxMwh * factor,
                initialMwh * factor,
                chargeEfficiency,
                dischargeEfficiency);
    }

    public double usableMwh() {
        return maxMwh - minMwh;
    }

    /** Differences in energy under this are rounding, not physics. */
    public double toleranceMwh() {
        return 1e-9 * capacityMwh;
    }

    /** The nearest level from empty to full. A measured level may lie outside {@code minMwh} and {@code maxMwh}. */
    public double possible(double levelMwh) {
        return snapped(Math.max(0, Math.min(capacityMwh, levelMwh)));
    }

    /** Puts a level that is within rounding of a bound on that bound, so that rounding cannot pile up. */
    public double snapped(double levelMwh) {
        if (Math.abs(levelMwh - minMwh) <= toleranceMwh()) {
            return minMwh;
        }
        return Math.abs(levelMwh - maxMwh) <= toleranceMwh() ? maxMwh : levelMwh;
    }
}
