package energy.lookahead.internal.study.economics;

import energy.lookahead.internal.core.assets.Battery;
import energy.lookahead.internal.core.text.Require;
import java.util.List;

/**
 * The terms on which a battery is bought and run. Money is real, before tax and debt.
 *
 * @param revenueFactors multiply the revenue of each year in turn
 * @param auxiliaryMw drawn at all times, and bought at the buy price
 * @param maxCyclesPerYear infinite with no warranty
 * @param salvage comes in as the life ends; negative for a cost of removal
 */
public record Investment(
        int years,
        double discountRate,
        Costs costs,
        List<Double> revenueFactors,
        double auxiliaryMw,
        double maxCyclesPerYear,
        Renewal renewal,
        double salvage,
        Wear wear) {
    public static final int MOST_YEARS = 60;

    /** A cost must stay under this, since money in millionths overflows at about nine times as much. */
    public static final double LARGEST_AMOUNT = 1e12;

    /** Which wear cost steers the dispatch. */
    public enum Wear {
        /** The battery's own. */
        GIVEN,
        /** The one with the highest NPV. */
        BEST
    }

    /** {@code opexShare} is of the capex, each year. */
    public record Costs(
            double capexPerMwh, double capexPerMw, double fixedCapex, double opexShare, double opexPerYear) {
        public double capex(Battery battery) {
            return fixedCapex
                    + capexPerMwh * battery.storage().capacityMwh()
                    + capexPerMw * battery.power().dischargeMw();
        }
    }

    /** At a year's end, a battery whose health is below {@code belowHealth} gets new cells, up to {@code toHealth}. */
    public record Renewal(double belowHealth, double toHealth, double costPerMwh) {
        public static final Renewal NONE = new Renewal(0, 1, 0);

        public Renewal {
            Require.that(belowHealth <= toHealth, "to_health", "must not be under below_health");
        }
    }

    public Investment {
        Require.between("years", years, 1, MOST_YEARS);
        Require.that(
                discountRate > -0.5 && discountRate <= 10, "discount_rate", "must be above -50% and at most 1000%");
        Require.that(maxCyclesPerYear > 0, "max_cycles_per_year", "must be above 0");
        Require.between("salvage", salvage, -LARGEST_AMOUNT, LARGEST_AMOUNT);
    }

    public boolean renews() {
        return !renewal.equals(Renewal.NONE);
    }

    public boolean hasWarranty() {
        return Double.isFinite(maxCyclesPerYear);
    }
}
