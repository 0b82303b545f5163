package energy.lookahead.internal.study.life;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.TreeSet;

/**
 * Estimates a year from the four runs around it, on a grid of healths and wear costs. A few dozen runs then serve any number of lives, for the
 * search of a wear cost and for the sensitivities.
 */
final class YearEstimates implements YearSource {
    private static final double HEALTH_STEPS = 10;
    private static final int DOUBLINGS = 16;

    private final YearSource runs;
    private final double roundCost;
    private final TreeSet<Double> wearCosts = new TreeSet<>();

    /** The grid holds the battery's own wear cost, and then 0 to 6, 8, 10, 12, 16 and so on times {@link #roundCost}. */
    YearEstimates(YearSource runs, PriceYear first, double ownWearCost) {
        this.runs = runs;
        roundCost = 5
                * StrictMath.pow(
                        10, Math.floor(StrictMath.log10(runs.at(first, 1, 0).moneyPerMwh() / 20)));
        wearCosts.addAll(List.of(ownWearCost, 0.0, roundCost, 2 * roundCost, 3 * roundCost));
        for (int doubling = 0; doubling < DOUBLINGS; doubling++) {
            wearCosts.addAll(
                    List.of(roundCost * (4 << doubling), roundCost * (5 << doubling), roundCost * (6 << doubling)));
        }
    }

    /** A round step of wear costs that suits the prices: 5 where each MWh exported earns from 20 to 200, and ten times that at ten times the prices. */
    double roundCost() {
        return roundCost;
    }

    @Override
    public YearResult at(PriceYear prices, double health, double wearCostPerMwh) {
        double low = requireNonNull(wearCosts.floor(wearCostPerMwh));
        double high = requireNonNullElse(wearCosts.ceiling(wearCostPerMwh), low);
        YearResult cheaper = atHealth(prices, health, low);
        return high == low
                ? cheaper
                : cheaper.mixedWith(atHealth(prices, health, high), (wearCostPerMwh - low) / (high - low));
    }

    private YearResult atHealth(PriceYear prices, double health, double wearCostPerMwh) {
        double steps = Math.max(1, Math.min(1, health) * HEALTH_STEPS);
        double low = Math.floor(steps);
        YearResult weaker = runs.at(prices, low / HEALTH_STEPS, wearCostPerMwh);
        return steps == low
                ? weaker
                : weaker.mixedWith(runs.at(prices, (low + 1) / HEALTH_STEPS, wearCostPerMwh), steps - low);
    }
}
