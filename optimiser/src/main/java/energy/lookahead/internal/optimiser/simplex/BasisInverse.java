package energy.lookahead.internal.optimiser.simplex;

import energy.lookahead.internal.optimiser.simplex.LinearProgram.Constraint;
import java.util.Arrays;

/**
 * How each variable changes with each of the quantities that are held at a bound. There are as many of those as variables,
 * and each has a slot. The matrix is square and mostly zero, so a bit for each entry tells which entries count.
 */
final class BasisInverse {
    /** Smaller entries are what rounding leaves of a zero. */
    private static final double DROPPED = 1e-13;

    /** A de Bruijn sequence: each shift of it has other top six bits. */
    private static final long SEQUENCE = 0x03f79d71b4cb0a89L;

    private static final byte[] SHIFTS = new byte[64];

    static {
        for (int shift = 0; shift < 64; shift++) {
            SHIFTS[(int) ((SEQUENCE << shift) >>> 58)] = (byte) shift;
        }
    }

    /** The entries of a row or a column that are not zero. */
    static final class Entries {
        int[] places;
        double[] values;
        int count;

        Entries(int size) {
            places = new int[size];
            values = new double[size];
        }

        void add(int place, double value) {
            if (count == places.length) {
                places = Arrays.copyOf(places, 2 * count);
                values = Arrays.copyOf(values, 2 * count);
            }
            places[count] = place;
            values[count++] = value;
        }
    }

    private final int size;
    private final int words;
    private final double[] entries;
    private final long[] inRows;
    private final long[] inColumns;
    private final double[] sums;
    private final long[] inSums;

    /** At first each variable is held itself, in the slot of its own number. */
    BasisInverse(int size) {
        this.size = size;
        words = (size + 63) >> 6;
        entries = new double[size * size];
        inRows = new long[size * words];
        inColumns = new long[size * words];
        sums = new double[size];
        inSums = new long[words];
        for (int i = 0; i < size; i++) {
            entries[i * size + i] = 1;
            flip(i, i);
        }
    }

    /** The place of the lowest bit. Without the optimising compiler, {@link Long#numberOfTrailingZeros} is a chain of branches. */
    private static int lowest(long bits) {
        return SHIFTS[(int) (((bits & -bits) * SEQUENCE) >>> 58)];
    }

    private void flip(int variable, int slot) {
        inRows[variable * words + (slot >> 6)] ^= 1L << slot;
        inColumns[slot * words + (variable >> 6)] ^= 1L << variable;
    }

    /** Writes how a variable changes with each slot. */
    void row(int variable, Entries into) {
        gather(inRows, variable * words, entries, variable * size, 1, into);
    }

    /** Writes how each variable changes with one slot. */
    void column(int slot, Entries into) {
        gather(inColumns, slot * words, entries, slot, size, into);
    }

    /** Writes how a constraint's sum changes with each slot. */
    void row(Constraint constraint, Entries into) {
        for (int term = 0; term < constraint.terms; term++) {
            int variable = constraint.variables[term];
            double weight = constraint.weights[term];
            for (int word = 0; word < words; word++) {
                long bits = inRows[variable * words + word];
                inSums[word] |= bits;
                for (; bits != 0; bits &= bits - 1) {
                    int slot = (word << 6) + lowest(bits);
                    sums[slot] += weight * entries[variable * size + slot];
                }
            }
        }
        gather(inSums, 0, sums, 0, 1, into);
        Arrays.fill(inSums, 0);
        int kept = 0;
        for (int i = 0; i < into.count; i++) {
            sums[into.places[i]] = 0;
            if (Math.abs(into.values[i]) > DROPPED) {
                into.places[kept] = into.places[i];
                into.values[kept++] = into.values[i];
            }
        }
        into.count = kept;
    }

    private void gather(long[] pattern, int firstWord, double[] from, int first, int stride, Entries into) {
        int count = 0;
        for (int word = 0; word < words; word++) {
            for (long bits = pattern[firstWord + word]; bits != 0; bits &= bits - 1) {
                int place = (word << 6) + lowest(bits);
                into.places[count] = place;
                into.values[count++] = from[first + place * stride];
            }
        }
        into.count = count;
    }

    /** Sets a slot's column, which is given, to zero. */
    void clear(int slot, Entries column) {
        for (int i = 0; i < column.count; i++) {
            entries[column.places[i] * size + slot] = 0;
            flip(column.places[i], slot);
        }
    }

    /** Gives a slot to the quantity that has this row. {@code column} is the slot's column, and {@code pivot} the entry that the two share. */
    void exchange(int slot, Entries row, Entries column, double pivot) {
        for (int i = 0; i < column.count; i++) {
            double factor = column.values[i] / pivot;
            subtract(column.places[i], factor, row.places, row.values, row.count);
            // The subtraction has left the slot's own entry at zero.
            set(column.places[i], slot, factor);
        }
    }

    private void subtract(int variable, double factor, int[] slots, double[] rates, int count) {
        double[] matrix = entries;
        int first = variable * size;
        for (int i = 0; i < count; i++) {
            int at = first + slots[i];
            double before = matrix[at];
            double after = before - factor * rates[i];
            if (before != 0 && Math.abs(after) > DROPPED) {
                matrix[at] = after;
            } else {
                set(variable, slots[i], after);
            }
        }
    }

    private void set(int variable, int slot, double value) {
        boolean counts = Math.abs(value) > DROPPED;
        if (counts == (entries[variable * size + slot] == 0)) {
            flip(variable, slot);
        }
        entries[variable * size + slot] = counts ? value : 0;
    }
}
