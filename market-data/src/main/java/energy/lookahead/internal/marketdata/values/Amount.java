package energy.lookahead.internal.marketdata.values;

import java.text.Normalizer;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A price cell taken apart, before it is known which mark sets off the decimals.
 *
 * @param unit any currency or unit typed beside the number
 */
public record Amount(String number, String unit) {
    private static final Set<String> BLANKS =
            Set.of("", "-", "--", "\u2013", "\u2014", "n/e", "n/a", "na", "n.a.", "n.e.", "null", "none");
    private static final Pattern DRESSED = Pattern.compile(
            "([(+-]?) ?([^\\d.,()+-]{0,12})([(+-]?)([\\d.,][\\d.,' \u2019]{0,40}?) ?([)-]?) ?([^\\d.,()+-]{0,12})(\\)?)");

    /** Whether the cell says that no price was published. */
    public static boolean isBlank(String cell) {
        return cell.length() <= 4 && BLANKS.contains(cell.toLowerCase(Locale.ROOT));
    }

    /** Whether the cell is what a failed calculation leaves behind. */
    public static boolean isFailure(String cell) {
        return cell.equalsIgnoreCase("nan") || cell.startsWith("#");
    }

    /** Null if the cell is no number with either decimal mark. */
    public static @Nullable Amount of(String cell) {
        if (isNumber(cell)) {
            return new Amount(cell, "");
        }
        Matcher parts = DRESSED.matcher(Normalizer.normalize(cell, Normalizer.Form.NFKC)
                .replace('\u2212', '-')
                .replace('\u2013', '-'));
        if (!parts.matches()) {
            return null;
        }
        String unit = (parts.group(2) + parts.group(6)).strip();
        String signs = parts.group(1) + parts.group(3) + parts.group(5) + parts.group(7);
        boolean negative = signs.equals("-") || signs.equals("()");
        boolean sound = (negative || signs.isEmpty() || signs.equals("+"))
                && isNumber(parts.group(4))
                && (unit.isEmpty() || Unit.isOnly(unit));
        return sound ? new Amount((negative ? "-" : "") + parts.group(4), unit) : null;
    }

    private static boolean isNumber(String text) {
        return DecimalMark.POINT.fits(text) || DecimalMark.COMMA.fits(text);
    }
}
