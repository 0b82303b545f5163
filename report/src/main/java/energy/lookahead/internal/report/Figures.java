package energy.lookahead.internal.report;

import energy.lookahead.internal.core.text.Decimals;
import java.util.Locale;

/** Writes figures for people. A figure that has no value, such as a share of nothing, is a dash. */
public final class Figures {
    public static final String NONE = "-";

    private Figures() {}

    /** {@code format} is that of {@link String#format} for one number. */
    public static String formatted(String format, double value) {
        return Double.isFinite(value) ? String.format(Locale.ROOT, format, value) : NONE;
    }

    public static String fixed(double value, int places) {
        return Double.isFinite(value) ? Decimals.fixed(value, places) : NONE;
    }

    public static String percent(double share, int places) {
        return Double.isFinite(share) ? Decimals.fixed(100 * share, places) + "%" : NONE;
    }
}
