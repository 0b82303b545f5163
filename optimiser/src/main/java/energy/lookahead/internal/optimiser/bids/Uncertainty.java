package energy.lookahead.internal.optimiser.bids;

import java.util.stream.IntStream;

/**
 * How a window's true prices may miss the expected ones. The error moves between classes as a Markov chain, and in each step
 * is its class's {@link #error} times that step's scale.
 *
 * @param transitions row by row, the chance of each class one interval after each class
 * @param chances of each class in the window's first step
 */
public record Uncertainty(double[] scales, double[] transitions, double[] chances) {
    public static final int CLASSES = 8;

    /** The class with no error. Spikes go further up than down, so more classes lie above it. */
    public static final int EXACT = 3;

    /** From -5.4 to 16.3, and closest together where most errors lie. */
    private static final double[] ERRORS = IntStream.range(0, CLASSES)
            .mapToDouble(each -> 0.4 * StrictMath.sinh(1.1 * (each - EXACT)))
            .toArray();

    public static double error(int errorClass) {
        return ERRORS[errorClass];
    }

    /** The rows of {@code chances}, however many, as they are after these transitions. */
    public static double[] after(double[] chances, double[] transitions) {
        double[] later = new double[chances.length];
        for (int row = 0; row < chances.length; row += CLASSES) {
            for (int to = 0; to < CLASSES; to++) {
                double chance = 0;
                for (int from = 0; from < CLASSES; from++) {
                    chance += chances[row + from] * transitions[from * CLASSES + to];
                }
                later[row + to] = chance;
            }
        }
        return later;
    }

    /** What the first step's price exceeds the expected one by, at this quantile. */
    double excessAt(double quantile) {
        double below = chances[0] / 2;
        for (int each = 1; each < CLASSES; each++) {
            double between = (chances[each - 1] + chances[each]) / 2;
            if (quantile < below + between) {
                double share = Math.max(0, quantile - below) / between;
                return scales[0] * (ERRORS[each - 1] + share * (ERRORS[each] - ERRORS[each - 1]));
            }
            below += between;
        }
        return scales[0] * ERRORS[CLASSES - 1];
    }
}
