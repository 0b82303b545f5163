package energy.lookahead.internal.system.random;

import java.util.List;
import java.util.SplittableRandom;

/** The choices that make up one random scenario. The same seed gives the same choices at every scale. */
final class Dice {
    /** Factors on every power and energy of a scenario, and on every price. */
    record Scale(double size, double price) {
        static final Scale ONE = new Scale(1, 1);

        double money() {
            return size * price;
        }
    }

    final Scale scale;
    private final SplittableRandom random;

    Dice(long seed, Scale scale) {
        this.scale = scale;
        random = new SplittableRandom(seed);
    }

    boolean chance(double share) {
        return random.nextDouble() < share;
    }

    /** Both ends are included. */
    int between(int lowest, int highest) {
        return random.nextInt(lowest, highest + 1);
    }

    double gaussian() {
        return random.nextGaussian();
    }

    @SafeVarargs
    final <T> T oneOf(T... choices) {
        return choices[random.nextInt(choices.length)];
    }

    <T> T oneOf(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    /** One of these powers or energies, scaled. */
    double size(double... choices) {
        return scale.size() * choices[random.nextInt(choices.length)];
    }

    /** One of these prices, scaled. */
    double price(double... choices) {
        return scale.price() * choices[random.nextInt(choices.length)];
    }
}
