package energy.lookahead.internal.core.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;

/** Writes numbers the same way in every locale and on every JDK, never with an exponent or a negative zero. */
public final class Decimals {
    /** The most characters that {@link #writeScaled} writes, with up to 18 places. */
    public static final int LONGEST_SCALED = 21;

    /** Stands for a value that {@link #scaled} cannot hold. */
    public static final long TOO_LARGE = Long.MIN_VALUE;

    private static final MathContext SIGNIFICANT = new MathContext(15);
    private static final double EXACT_WHOLE_NUMBERS = 9e15;

    private Decimals() {}

    /** Up to 15 significant digits, without trailing zeros. */
    public static String plain(double value) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        // Most values were read from a decimal of a few places, and those digits are then the answer.
        double micros = Math.rint(value * 1e6);
        if (Math.abs(micros) < 1e15 && micros / 1e6 == value) {
            long digits = (long) micros;
            int places = 6;
            for (; places > 0 && digits % 10 == 0; places--) {
                digits /= 10;
            }
            return ofScaled(digits, places);
        }
        return new BigDecimal(value, SIGNIFICANT).stripTrailingZeros().toPlainString();
    }

    /** At most {@code places} decimals. */
    public static String rounded(double value, int places) {
        return new BigDecimal(fixed(value, places)).stripTrailingZeros().toPlainString();
    }

    /** A share as a percentage with at most two decimals, such as {@code 7.5%}. */
    public static String percent(double share) {
        return rounded(100 * share, 2) + "%";
    }

    /** Exactly {@code places} decimals. */
    public static String fixed(double value, int places) {
        long scaled = scaled(value, places);
        return scaled != TOO_LARGE
                ? ofScaled(scaled, places)
                : new BigDecimal(value).setScale(places, RoundingMode.HALF_EVEN).toPlainString();
    }

    /** Returns the value as a whole number of units of its last place, or {@link #TOO_LARGE}. */
    public static long scaled(double value, int places) {
        double scaled = value;
        for (int i = 0; i < places; i++) {
            scaled *= 10;
        }
        return Math.abs(scaled) < EXACT_WHOLE_NUMBERS ? (long) Math.rint(scaled) : TOO_LARGE;
    }

    /** Returns a whole number with its last {@code places} digits as decimals. */
    public static String ofScaled(long scaled, int places) {
        byte[] text = new byte[LONGEST_SCALED + places];
        return new String(text, 0, writeScaled(scaled, places, text, 0), StandardCharsets.US_ASCII);
    }

    /** Writes what {@link #ofScaled} returns into {@code text}, from {@code start} on, and returns where it ends. */
    public static int writeScaled(long scaled, int places, byte[] text, int start) {
        // The negative numbers reach one further than the positive ones.
        long rest = scaled > 0 ? -scaled : scaled;
        int digits = 1;
        for (long power = -10; digits < 19 && rest <= power; power *= 10) {
            digits++;
        }
        int first = start;
        if (scaled < 0) {
            text[first++] = '-';
        }
        int end = first + (places == 0 ? digits : Math.max(digits, places + 1) + 1);
        int point = places == 0 ? -1 : end - places - 1;
        for (int at = end - 1; at >= first; at--) {
            if (at == point) {
                text[at] = '.';
            } else if (rest == 0) {
                text[at] = '0';
            } else {
                long higher = rest / 10;
                text[at] = (byte) ('0' + higher * 10 - rest);
                rest = higher;
            }
        }
        return end;
    }
}
