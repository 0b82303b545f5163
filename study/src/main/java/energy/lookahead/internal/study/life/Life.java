package energy.lookahead.internal.study.life;

import energy.lookahead.internal.study.economics.CashFlows;
import energy.lookahead.internal.study.economics.Investment;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;

/**
 * One pair's life, and what it is worth.
 *
 * @param years from year 0, in which the battery is bought
 * @param oldestHealth the health at the end of the cells that the battery began with
 */
public record Life(Investment terms, WearCost wear, List<Year> years, double oldestHealth) {
    /**
     * One year. If the life ends within the year, every amount is for the {@code share} that the battery lasted.
     *
     * @param health at the year's end, before any renewal
     * @param renewedHealth after any renewal
     * @param capex the purchase or a renewal, less any salvage
     */
    public record Year(
            int number,
            double share,
            double health,
            double renewedHealth,
            Use use,
            double revenue,
            double opex,
            double capex) {
        public double cashFlow() {
            return revenue - opex - capex;
        }
    }

    /**
     * How the battery was used in a year.
     *
     * @param prices the name of the price year
     * @param wearCostPerMwh with any surcharge that the warranty needs
     * @param worthOfACycle what one more cycle under the warranty would earn, beyond its wear cost; 0 if the limit does not bind
     * @param overWarranty whether no wear cost could keep the limit
     */
    public record Use(
            String prices,
            double cycles,
            double exportMwh,
            double chargingCost,
            double wearCostPerMwh,
            double worthOfACycle,
            boolean overWarranty,
            double idleHours) {
        static final Use NONE = new Use("", 0, 0, 0, 0, 0, false, 0);
    }

    public Year last() {
        return years.get(years.size() - 1);
    }

    public double capex() {
        return years.get(0).capex;
    }

    public double lengthYears() {
        return last().number - 1 + last().share;
    }

    private CashFlows each(ToDoubleFunction<Year> amount) {
        return CashFlows.of(years.stream().mapToDouble(amount).toArray());
    }

    public double npv() {
        return npvAt(terms.discountRate());
    }

    double npvAt(double discountRate) {
        return each(Year::cashFlow).presentValue(discountRate);
    }

    double presentRevenue() {
        return each(Year::revenue).presentValue(terms.discountRate());
    }

    /** What each further unit of capex takes off the NPV, with the opex that is a share of it. */
    double costOfCapex() {
        return 1 + terms.costs().opexShare() * each(Year::share).presentValue(terms.discountRate());
    }

    /** The capex at which the NPV is 0. It is negative if the battery would not pay even as a gift. */
    public double breakEvenCapex() {
        return capex() + npv() / costOfCapex();
    }

    public List<Double> internalRates() {
        return each(Year::cashFlow).internalRates();
    }

    public OptionalDouble paybackYears() {
        return withinTheLife(each(Year::cashFlow).paybackYears());
    }

    public OptionalDouble discountedPaybackYears() {
        return withinTheLife(
                each(Year::cashFlow).discounted(terms.discountRate()).paybackYears());
    }

    /** The last year may be a short one. */
    private OptionalDouble withinTheLife(OptionalDouble payback) {
        int wholeYears = last().number - 1;
        return payback.stream()
                .map(time -> time <= wholeYears ? time : wholeYears + (time - wholeYears) * last().share)
                .findAny();
    }

    /** All costs with that of charging, for each MWh exported. It is empty if the battery never exports. */
    public OptionalDouble lcosPerMwh() {
        return each(year -> year.capex + year.opex + year.use.chargingCost)
                .levelisedOver(each(year -> year.use.exportMwh), terms.discountRate());
    }
}
