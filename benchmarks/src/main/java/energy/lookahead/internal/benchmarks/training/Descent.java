package energy.lookahead.internal.benchmarks.training;

import energy.lookahead.internal.controller.horizons.HorizonModel;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.apache.commons.math3.util.MathArrays;

/**
 * Fits the network by gradient descent (Adam) on one thread. It minimises the profit that is lost, and not the error in hours: the scores become chances of
 * choosing each horizon, and the loss is the mean over those chances. A reward for spreading the chances fades out, so that early guesses do not stick.
 */
final class Descent {
    private static final int UNITS = 32;
    private static final int BATCH = 256;
    private static final double RATE = 0.01;
    private static final double DECAY = 0.01;

    /** The first worth of spreading the chances, in points for each unit of entropy. */
    private static final double SPREAD = 3;

    /** One layer's weights, with their gradient and its two running means. */
    private record Layer(double[][] weights, double[][] gradient, double[][] mean, double[][] square) {
        static Layer of(int rows, int inputs, Draws draw) {
            double[][] weights = new double[rows][inputs + 1];
            for (double[] row : weights) {
                Arrays.setAll(row, i -> draw.normal() / Math.sqrt(inputs));
            }
            return new Layer(
                    weights, new double[rows][inputs + 1], new double[rows][inputs + 1], new double[rows][inputs + 1]);
        }

        void addGradient(int row, double slope, double[] inputs) {
            double[] sums = gradient[row];
            for (int i = 0; i < inputs.length; i++) {
                sums[i] += slope * inputs[i];
            }
            sums[inputs.length] += slope;
        }

        void step(double rate, int steps) {
            double warmUp = Math.sqrt(1 - StrictMath.pow(0.999, steps)) / (1 - StrictMath.pow(0.9, steps));
            for (int row = 0; row < weights.length; row++) {
                for (int i = 0; i < weights[row].length; i++) {
                    double slope = gradient[row][i] / BATCH;
                    mean[row][i] += 0.1 * (slope - mean[row][i]);
                    square[row][i] += 0.001 * (slope * slope - square[row][i]);
                    weights[row][i] -= rate
                            * (warmUp * mean[row][i] / (Math.sqrt(square[row][i]) + 1e-8) + DECAY * weights[row][i]);
                    gradient[row][i] = 0;
                }
            }
        }
    }

    private final Draws draw;
    private final Layer hidden;
    private final Layer scores;

    private Descent(int inputs, long seed) {
        draw = new Draws(seed);
        hidden = Layer.of(UNITS, inputs, draw);
        scores = Layer.of(Example.HOURS.size(), UNITS, draw);
    }

    /** Takes so many batches of examples, drawn by the seed. */
    static HorizonModel fit(List<Example> examples, int batches, long seed) {
        List<SummaryStatistics> inputs = Stream.generate(SummaryStatistics::new)
                .limit(examples.get(0).inputs().length)
                .toList();
        examples.forEach(example ->
                IntStream.range(0, inputs.size()).forEach(i -> inputs.get(i).addValue(example.inputs()[i])));
        double[] centres =
                inputs.stream().mapToDouble(SummaryStatistics::getMean).toArray();
        double[] scales = inputs.stream()
                .mapToDouble(input -> Math.max(1e-3, input.getStandardDeviation()))
                .toArray();
        List<Example> standard = examples.stream()
                .map(example -> new Example(
                        MathArrays.ebeDivide(MathArrays.ebeSubtract(example.inputs(), centres), scales),
                        example.losses()))
                .toList();
        Descent descent = new Descent(centres.length, seed);
        descent.run(standard, batches);
        // The model takes its inputs as they come, so the centres and scales go into the weights.
        for (double[] row : descent.hidden.weights()) {
            for (int i = 0; i < centres.length; i++) {
                row[i] /= scales[i];
                row[centres.length] -= row[i] * centres[i];
            }
        }
        return new HorizonModel(
                inputs.stream().mapToDouble(SummaryStatistics::getMin).toArray(),
                inputs.stream().mapToDouble(SummaryStatistics::getMax).toArray(),
                descent.hidden.weights(),
                Example.HOURS.stream().mapToDouble(hours -> hours).toArray(),
                descent.scores.weights());
    }

    private void run(List<Example> examples, int batches) {
        for (int batch = 1; batch <= batches; batch++) {
            double left = 1 - (double) batch / batches;
            for (int i = 0; i < BATCH; i++) {
                learn(examples.get(draw.below(examples.size())), SPREAD * (0.05 + left * left));
            }
            hidden.step(RATE * left, batch);
            scores.step(RATE * left, batch);
        }
    }

    private void learn(Example example, double spread) {
        double[] units = new double[UNITS];
        Arrays.setAll(
                units,
                unit -> HorizonModel.activation(HorizonModel.weighted(hidden.weights()[unit], example.inputs())));
        double[] score = new double[example.losses().length];
        Arrays.setAll(score, i -> HorizonModel.weighted(scores.weights()[i], units));
        double best = StatUtils.max(score);
        double[] odds = new double[score.length];
        Arrays.setAll(odds, i -> StrictMath.exp(score[i] - best));
        double total = StatUtils.sum(odds);
        double meanCost = 0;
        for (int i = 0; i < score.length; i++) {
            meanCost += odds[i] / total * (example.losses()[i] + spread * score[i]);
        }
        double[] unitSlopes = new double[UNITS];
        for (int i = 0; i < score.length; i++) {
            double slope = odds[i] / total * (example.losses()[i] + spread * score[i] - meanCost);
            scores.addGradient(i, slope, units);
            for (int unit = 0; unit < UNITS; unit++) {
                unitSlopes[unit] += slope * scores.weights()[i][unit];
            }
        }
        for (int unit = 0; unit < UNITS; unit++) {
            double room = 1 - Math.abs(units[unit]);
            hidden.addGradient(unit, unitSlopes[unit] * room * room, example.inputs());
        }
    }
}
