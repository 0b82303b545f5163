package energy.lookahead.internal.core.ageing;

import static java.util.Objects.requireNonNullElse;

import energy.lookahead.internal.core.text.Decimals;
import energy.lookahead.internal.core.text.Require;
import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** How many cycles a datasheet promises until the end of life. */
public sealed interface CycleLife {
    CycleLife ENDLESS = new Throughput(Double.POSITIVE_INFINITY);

    /** The share of the cycle life that one cycle of this depth uses. */
    double used(double depth);

    String inWords();

    String label();

    static CycleLife ofLabel(List<String> words) {
        if (!words.get(0).contains(":")) {
            return new Throughput(Double.parseDouble(words.get(0)));
        }
        NavigableMap<Double, Double> cycles = new TreeMap<>();
        words.stream()
                .map(word -> word.split(":", -1))
                .forEach(row -> cycles.put(Double.valueOf(row[0]), Double.valueOf(row[1])));
        return new ByDepth(cycles);
    }

    /** So many full cycles, of which a shallow cycle uses its share. */
    record Throughput(double cycles) implements CycleLife {
        public Throughput {
            Require.that(cycles >= 1, "cycles", "must be at least 1, such as 7000");
        }

        @Override
        public double used(double depth) {
            return depth / cycles;
        }

        @Override
        public String inWords() {
            return Double.isInfinite(cycles)
                    ? "no fade from cycles"
                    : String.format(Locale.ROOT, "%,.0f full cycles", cycles);
        }

        @Override
        public String label() {
            return String.valueOf(cycles);
        }
    }

    /** A cycle takes the first row that is at least as deep, with no interpolation. A cycle that is deeper than all takes the last row. */
    record ByDepth(NavigableMap<Double, Double> cycles) implements CycleLife {
        public ByDepth {
            Require.that(!cycles.isEmpty(), "cycles", "needs a number, or a table such as {10%: 63000, 100%: 3500}");
            double shallower = Double.POSITIVE_INFINITY;
            for (double count : cycles.values()) {
                Require.that(count >= 1, "cycles", "must be at least 1 at every depth");
                Require.that(
                        count <= shallower,
                        "cycles",
                        "must not rise with the depth; each row is a depth and its cycles, as in {10%: 63000, 100%: 3500}");
                shallower = count;
            }
        }

        @Override
        public double used(double depth) {
            return 1
                    / requireNonNullElse(cycles.ceilingEntry(depth - StressCounter.REST), cycles.lastEntry())
                            .getValue();
        }

        @Override
        public String inWords() {
            return String.format(
                    Locale.ROOT,
                    "%,.0f cycles of %s depth, and shallower ones by its table",
                    cycles.lastEntry().getValue(),
                    Decimals.percent(cycles.lastKey()));
        }

        @Override
        public String label() {
            return cycles.entrySet().stream()
                    .map(row -> row.getKey() + ":" + row.getValue())
                    .collect(Collectors.joining(" "));
        }
    }
}
