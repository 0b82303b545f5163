package energy.lookahead.internal.optimiser.bids;

import energy.lookahead.internal.core.markets.BidCurve;
import energy.lookahead.internal.core.sites.GridPrice;
import energy.lookahead.internal.core.text.Require;
import energy.lookahead.internal.optimiser.model.BatteryModel;
import energy.lookahead.internal.optimiser.window.FeasibleMoves;
import energy.lookahead.internal.optimiser.window.Opening;
import energy.lookahead.internal.optimiser.window.Window;
import java.util.Arrays;

/**
 * Draws the curve of a window's first interval. A price is news about later ones too, so each quantity is judged by the worth
 * that would follow that price's class of error.
 */
public final class CurveDrawing {

    /** With a gate, a step ties up energy while it is open. It is left out if it is less likely than this to be picked. */
    private static final double UNLIKELY = 0.02;

    private static final double PRICES_A_UNIT = 1e6;

    private final Uncertainty uncertainty;
    private final double expected;
    private final boolean emptyMeter;
    private final double excessPrice;
    private final double[] quantitiesMwh;

    /** Of each quantity: what it earns for each unit of price, and all that it leads to at each class's price. */
    private final double[] slopes;

    private final double[][] payoffs;

    private CurveDrawing(
            FeasibleMoves feasible, Uncertainty uncertainty, ValueFunction values, double[] quantitiesMwh) {
        this.uncertainty = uncertainty;
        this.quantitiesMwh = quantitiesMwh;
        Window window = feasible.window();
        expected = window.prices()[0];
        emptyMeter = window.hasEmptyMeter();
        excessPrice = emptyMeter ? 0 : window.excessPrice();
        slopes = new double[quantitiesMwh.length];
        payoffs = new double[quantitiesMwh.length][Uncertainty.CLASSES];

        for (int i = 0; i < quantitiesMwh.length; i++) {
            double quantityMwh = quantitiesMwh[i];
            double moveMwh = window.storage().storedMwh(quantityMwh);
            slopes[i] = quantityMwh
                    * (moveMwh > 0
                            ? window.tariff().buyFactor()
                            : window.tariff().sellFactor());
            double earned = -moveMwh * (moveMwh > 0 ? window.chargeCost(0) : window.dischargeGain(0))
                    - window.trading().feePerMwh()
                            * Math.abs(quantityMwh - window.trading().bound().positionIn(0));
            for (int each = 0; each < Uncertainty.CLASSES; each++) {
                payoffs[i][each] = (emptyMeter
                                ? earned + slopes[i] * excess(each)
                                : earnedOnTheSite(window, quantityMwh, each))
                        + values.at(
                                each, window.initialMwh() + moveMwh, feasible.budgetsMwh()[0] + Math.min(0, moveMwh));
            }
            if (!emptyMeter) {
                // A discharge that only takes the place of the site's own export gains nothing from a spike.
                slopes[i] = -window.meter(0).gridMwh(quantityMwh, new GridPrice(1, 1))
                        * window.tariff().sellFactor();
            }
        }
    }

    private double earnedOnTheSite(Window window, double quantityMwh, int errorClass) {
        double price = expected + excess(errorClass);
        return -Window.meterCost(window.meter(0), window.gridPrice(0, price, price), quantityMwh, excessPrice)
                - window.storage().wearCostPerMwh() * Math.max(0, quantityMwh);
    }

    /** Draws it within the window's {@link FeasibleMoves}.
     *
     * @param problem has no offers, and a product for each interval
     * @param bounding the window whose bounds limit the steps: {@code problem}, or a longer one from the same start
     * @param plannedMwh the first step of its best plan at the expected prices
     * @param trusted whether the errors are so small that the exact plan serves better than a grid
     */
    public static BidCurve draw(
            Window problem,
            Window bounding,
            Uncertainty uncertainty,
            Opening opening,
            double plannedMwh,
            boolean trusted) {
        FeasibleMoves feasible = new FeasibleMoves(problem);

        ValueFunction values = StochasticDp.afterFirstStep(feasible, uncertainty);
        BatteryModel storage = problem.storage();
        FeasibleMoves bounds = bounding.steps() == problem.steps() ? feasible : new FeasibleMoves(bounding);
        CurveQuantities quantities = new CurveQuantities(storage, bounds.first(opening, storage.storedMwh(plannedMwh)));
        if (trusted) {
            quantities.offer(plannedMwh);
        }
        quantities.offer(0);
        if (problem.trading().feePerMwh() > 0) {
            quantities.offer(problem.trading().bound().positionIn(0));
        }
        if (!problem.hasEmptyMeter()) {
            Arrays.stream(problem.meter(0).bendsMwh()).forEach(quantities::offer);
        }
        quantities.offerEnds();
        quantities.offerNodes(values, problem.initialMwh());
        CurveDrawing drawing = new CurveDrawing(feasible, uncertainty, values, quantities.rising());
        BidCurve curve = trusted ? drawing.through(plannedMwh) : drawing.steps(-1, 0);
        return opening.leadSteps() == 0
                ? curve
                : curve.between(
                        drawing.expected + uncertainty.excessAt(UNLIKELY),
                        drawing.expected + uncertainty.excessAt(1 - UNLIKELY));
    }

    private double excess(int errorClass) {
        return uncertainty.scales()[0] * Uncertainty.error(errorClass);
    }

    /** Prices near the expected one pick the plan, or what is nearest to it. */
    private BidCurve through(double plannedMwh) {
        int nearest = 0;
        for (int i = 1; i < quantitiesMwh.length; i++) {
            nearest = Math.abs(quantitiesMwh[i] - plannedMwh) < Math.abs(quantitiesMwh[nearest] - plannedMwh)
                    ? i
                    : nearest;
        }
        return steps(nearest, uncertainty.scales()[0] + 2 / PRICES_A_UNIT);
    }

    /**
     * A quantity is left out if the next overtakes it before it has overtaken the last, which makes the curve rise.
     *
     * @param held the quantity that holds within {@code margin} of the expected price; negative for none
     */
    private BidCurve steps(int held, double margin) {
        int[] kept = new int[quantitiesMwh.length];
        double[] from = new double[quantitiesMwh.length];
        int count = 0;
        for (int next = 0; next < quantitiesMwh.length; next++) {
            double price = Double.NEGATIVE_INFINITY;
            while (count > 0) {
                double overtakes = overtaking(kept[count - 1], next);
                if (held >= 0) {
                    overtakes = next <= held
                            ? Math.min(overtakes, expected - margin)
                            : Math.max(overtakes, expected + margin);
                } else if (!emptyMeter && Math.abs(overtakes - expected) < 1 / PRICES_A_UNIT) {
                    // Sun that would be curtailed is free, so quantities may tie at the expected price. The site
                    // trades beside what that price clears, which must not depend on rounding.
                    overtakes = expected + 2 / PRICES_A_UNIT;
                }
                overtakes = overtakes < -Require.MAX_PRICE
                        ? Double.NEGATIVE_INFINITY
                        : Math.rint(overtakes * PRICES_A_UNIT) / PRICES_A_UNIT + 0.0;
                if (overtakes > from[count - 1]) {
                    price = overtakes;
                    break;
                }
                count--;
            }
            if (price <= Require.MAX_PRICE) {
                kept[count] = next;
                from[count++] = price;
            }
        }
        double[] netExportMwh = new double[count];
        for (int i = 0; i < count; i++) {
            netExportMwh[i] = quantitiesMwh[kept[i]];
        }
        return new BidCurve(Arrays.copyOfRange(from, 1, count), netExportMwh);
    }

    /** The price from which the higher quantity pays better. Should that change more than once, the change that matters most. */
    private double overtaking(int lower, int higher) {
        int first = Uncertainty.CLASSES;
        double gain = 0;
        double bestGain = 0;
        for (int each = Uncertainty.CLASSES - 1; each >= 0; each--) {
            gain += uncertainty.chances()[each] * lead(lower, higher, each);
            if (gain > bestGain) {
                bestGain = gain;
                first = each;
            }
        }
        if (first > 0 && first < Uncertainty.CLASSES) {
            double behind = Math.max(0, -lead(lower, higher, first - 1));
            double share = behind / (behind + lead(lower, higher, first));
            return expected + excess(first - 1) + share * (excess(first) - excess(first - 1));
        }
        // Past the outermost classes, a price tells no more about later ones.
        int outermost = Math.min(first, Uncertainty.CLASSES - 1);
        double slope = slopes[higher] - slopes[lower];
        return slope > 0
                ? expected + excess(outermost) - lead(lower, higher, outermost) / slope
                : first == 0 ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    }

    private double lead(int lower, int higher, int errorClass) {
        return payoffs[higher][errorClass] - payoffs[lower][errorClass];
    }
}
