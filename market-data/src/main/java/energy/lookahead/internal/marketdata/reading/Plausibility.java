package energy.lookahead.internal.marketdata.reading;

import energy.lookahead.internal.marketdata.layout.Column;
import energy.lookahead.internal.marketdata.layout.Layout;
import energy.lookahead.internal.marketdata.layout.Vocabulary;
import energy.lookahead.internal.marketdata.text.Wording;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Doubts about what a series' numbers mean. None of them changes a value. */
public final class Plausibility {
    private static final int FEWEST_READINGS = 24;

    private Plausibility() {}

    /** Prices per MWh are tens or hundreds. Those per kWh are fractions, or in kroner a few, with many decimals. */
    public static boolean lookPerKwh(DoubleStream prices) {
        double[] sizes = prices.map(Math::abs).filter(size -> size > 0).sorted().toArray();
        if (sizes.length == 0 || sizes[sizes.length * 19 / 20] >= 8) {
            return false;
        }
        long fine = Arrays.stream(sizes)
                .filter(size -> Math.abs(size * 100 - Math.rint(size * 100)) > 1e-6)
                .count();
        return sizes[sizes.length / 2] < (2 * fine > sizes.length ? 3 : 1);
    }

    /** Energies that only ever rise are a meter's count, and their sum would mean nothing. */
    static void requireNoRegister(Layout layout, Column column, double[] values, Consumer<String> notices) {
        double[] known =
                Arrays.stream(values).filter(value -> !Double.isNaN(value)).toArray();
        boolean named = column.is(Vocabulary.REGISTER);
        if (known.length < (named ? 3 : FEWEST_READINGS)) {
            return;
        }
        double course = Math.signum(known[known.length - 1] - known[0]);
        if (course == 0 || IntStream.range(1, known.length).anyMatch(i -> (known[i] - known[i - 1]) * course < 0)) {
            return;
        }
        String doubt = Wording.quoted(column.title()) + " only ever moves one way, like a meter's running count";
        if (named) {
            throw layout.error(doubt + "; give the energy of each interval, which is the difference from row to row");
        }
        notices.accept(doubt + ", but is read as the energy of each interval.");
    }
}
