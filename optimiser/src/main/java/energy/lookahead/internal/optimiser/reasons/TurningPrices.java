package energy.lookahead.internal.optimiser.reasons;

import energy.lookahead.internal.core.decisions.Thresholds;
import energy.lookahead.internal.core.text.Require;
import energy.lookahead.internal.optimiser.window.Solution;
import energy.lookahead.internal.optimiser.window.Window;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Finds the prices at which one step of a window turns, by solving the window again with only that step's price changed. Every other step
 * may change with it. In an auction, the price is that of the step's whole product.
 */
public final class TurningPrices {
    /** A smaller flow, as a share of the capacity, is a solver's rounding. */
    private static final double NOISE = 1e-6;

    /** Prices that differ by less than this share count as one. OR-Tools cannot tell finer differences apart. */
    private static final double PRECISION = 1e-6;

    /** After so many guesses from the plans' values, the search only halves its range. The guesses fail for the threshold rule, which maximises nothing. */
    private static final int MOST_GUESSES = 12;

    /** Which of a window's prices follow the one that is moved. Under a retail tariff, imports or exports have prices of their own. */
    public record Sides(boolean buy, boolean sell) {}

    private record Trial(double price, Solution solution) {}

    private final Window window;
    private final Function<Window, Solution> solver;
    private final Sides sides;
    private final int step;
    private final int productStart;
    private final int productEnd;

    public TurningPrices(Window window, Function<Window, Solution> solver, Sides sides, int step) {
        this.window = window;
        this.solver = solver;
        this.sides = sides;
        this.step = step;
        productStart = Arrays.stream(window.productEnds())
                .filter(end -> end <= step)
                .max()
                .orElse(0);
        productEnd = Arrays.stream(window.productEnds())
                .filter(end -> end > step)
                .min()
                .orElseThrow();
    }

    /** The step's price in the window as it is. */
    public double price() {
        return window.byProduct(sides.buy() ? window.prices() : window.sellPrices())[step];
    }

    /** {@code solution} is that of the window as it is. */
    public Thresholds around(Solution solution) {
        double noiseMwh = NOISE * window.storage().maxMwh();
        Trial made = new Trial(price(), solution);
        return new Thresholds(
                turn(made, trial -> flowMwh(trial) >= -noiseMwh), turn(made, trial -> flowMwh(trial) > noiseMwh));
    }

    private double flowMwh(Trial trial) {
        return trial.solution.netExportMwh()[step];
    }

    /** The price above which a condition holds. A higher price never lowers the best net export, so there is at most one. */
    private OptionalDouble turn(Trial made, Predicate<Trial> isAbove) {
        // Far beyond every other price, fee and penalty of the window, only a limit can hold the step back.
        double extreme = Math.min(Require.MAX_PRICE, 100 * window.excessPrice());
        boolean above = isAbove.test(made);
        Trial low = above ? trial(-extreme) : made;
        Trial high = above ? made : trial(extreme);
        if (isAbove.test(low) || !isAbove.test(high)) {
            return OptionalDouble.empty();
        }
        for (int guesses = 0; high.price - low.price > 3 * margin(low.price); guesses++) {
            double middle = (low.price + high.price) / 2;
            double guess = guesses < MOST_GUESSES ? crossing(low, high, 0).orElse(middle) : middle;
            for (double price : new double[] {guess - margin(guess), guess + margin(guess)}) {
                if (price > low.price && price < high.price) {
                    Trial next = trial(price);
                    low = isAbove.test(next) ? low : next;
                    high = isAbove.test(next) ? next : high;
                }
            }
        }
        double price = crossing(low, high, margin(low.price)).orElse((low.price + high.price) / 2);
        return OptionalDouble.of(Math.rint(price * 1e6) / 1e6 + 0.0);
    }

    private static double margin(double price) {
        return PRECISION * Math.max(1, Math.abs(price));
    }

    /** The price at which the two trials' plans earn the same, if that lies between their prices or within {@code slack} of them. */
    private OptionalDouble crossing(Trial low, Trial high, double slack) {
        double from = low.price - slack;
        double to = high.price + slack;
        double leadFrom = value(low, from) - value(high, from);
        double leadTo = value(low, to) - value(high, to);
        return leadFrom >= 0 && leadTo <= 0 && leadFrom > leadTo
                ? OptionalDouble.of(from + (to - from) * leadFrom / (leadFrom - leadTo))
                : OptionalDouble.empty();
    }

    private double value(Trial trial, double price) {
        double[] soldMw = trial.solution.soldMw();
        return at(price).afterSelling(soldMw).objective(trial.solution.netExportMwh())
                + IntStream.range(0, soldMw.length)
                        .mapToDouble(i -> soldMw[i] * window.offers().get(i).valuePerMw())
                        .sum();
    }

    private Trial trial(double price) {
        return new Trial(price, solver.apply(at(price)));
    }

    private Window at(double price) {
        return window.withPrices(
                sides.buy() ? moved(window.prices(), price) : window.prices(),
                sides.sell() ? moved(window.sellPrices(), price) : window.sellPrices());
    }

    private double[] moved(double[] prices, double price) {
        double[] moved = prices.clone();
        Arrays.fill(moved, productStart, productEnd, price);
        return moved;
    }
}
