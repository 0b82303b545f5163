package energy.lookahead.internal.benchmarks.training;

import energy.lookahead.internal.publisher.chance.Dice;
import org.apache.commons.math3.random.RandomGenerator;

/** Random draws that a seed gives alike on every machine. */
final class Draws {
    private final RandomGenerator random;

    Draws(long seed) {
        random = new Dice(seed, "training").generator(0);
    }

    boolean chance(double probability) {
        return random.nextDouble() < probability;
    }

    double uniform(double lowest, double highest) {
        return lowest + (highest - lowest) * random.nextDouble();
    }

    double logUniform(double lowest, double highest) {
        return lowest * StrictMath.pow(highest / lowest, random.nextDouble());
    }

    double normal() {
        return random.nextGaussian();
    }

    double phase() {
        return uniform(0, 2 * Math.PI);
    }

    int below(int limit) {
        return random.nextInt(limit);
    }

    int oneOf(int... choices) {
        return choices[below(choices.length)];
    }
}
