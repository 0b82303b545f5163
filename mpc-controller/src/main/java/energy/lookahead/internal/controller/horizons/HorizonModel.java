package energy.lookahead.internal.controller.horizons;

import static java.util.Objects.requireNonNull;

import energy.lookahead.internal.core.text.Decimals;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A neural network with one hidden layer. It scores each of some horizons, and the best score wins. Each row of weights ends with its constant.
 *
 * @param lowest the least value of each input in training; a lower one counts as this
 * @param hidden a row for each hidden unit, over the inputs
 * @param hours the horizons, rising
 * @param scores a row for each horizon, over the hidden units
 */
public record HorizonModel(double[] lowest, double[] highest, double[][] hidden, double[] hours, double[][] scores) {
    /** The file that the training writes, beside this class. */
    public static final String FILE = "horizon-model.txt";

    /** An input may lie this far past the trained range before it counts as outside. For a logarithm, that is about a tenth. */
    private static final double MARGIN = 0.1;

    /** Is read when it is first needed. */
    private static final class Trained {
        static final HorizonModel MODEL = read();

        private static HorizonModel read() {
            try (InputStream in = requireNonNull(HorizonModel.class.getResourceAsStream(FILE), FILE)) {
                return parse(new String(in.readAllBytes(), StandardCharsets.UTF_8));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    public static HorizonModel trained() {
        return Trained.MODEL;
    }

    /** Reads what {@link #text} writes. Lines of any other kind are comments. */
    public static HorizonModel parse(String text) {
        Function<String, double[][]> rows = kind -> text.lines()
                .filter(line -> line.startsWith(kind + " "))
                .map(line -> Stream.of(line.split(" ", -1))
                        .skip(1)
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toArray(double[][]::new);
        return new HorizonModel(
                rows.apply("lowest")[0],
                rows.apply("highest")[0],
                rows.apply("hidden"),
                rows.apply("hours")[0],
                rows.apply("score"));
    }

    /** With four decimals. */
    public String text() {
        return lines("lowest", lowest)
                + lines("highest", highest)
                + lines("hidden", hidden)
                + lines("hours", hours)
                + lines("score", scores);
    }

    private static String lines(String kind, double[]... rows) {
        return Stream.of(rows)
                .map(row -> Arrays.stream(row)
                        .mapToObj(value -> Decimals.rounded(value, 4))
                        .collect(Collectors.joining(" ", kind + " ", "\n")))
                .collect(Collectors.joining());
    }

    public Duration predict(double[] inputs) {
        double[] within = new double[inputs.length];
        Arrays.setAll(within, i -> Math.max(lowest[i], Math.min(highest[i], inputs[i])));
        double[] units = new double[hidden.length];
        Arrays.setAll(units, unit -> activation(weighted(hidden[unit], within)));
        int best = 0;
        double bestScore = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < hours.length; i++) {
            double score = weighted(scores[i], units);
            if (score > bestScore) {
                best = i;
                bestScore = score;
            }
        }
        return Duration.ofHours((long) hours[best]);
    }

    /** Whether a value of this input lies within the trained range. */
    boolean knows(int input, double value) {
        return value >= lowest[input] - MARGIN && value <= highest[input] + MARGIN;
    }

    /** It levels off toward -1 and 1, and uses no function whose last bit could differ between machines. */
    public static double activation(double sum) {
        return sum / (1 + Math.abs(sum));
    }

    public static double weighted(double[] weights, double[] values) {
        double sum = weights[values.length];
        for (int i = 0; i < values.length; i++) {
            sum += weights[i] * values[i];
        }
        return sum;
    }
}
