package energy.lookahead.internal.marketdata.values;

import energy.lookahead.internal.core.text.BadInputException;
import java.math.BigDecimal;
import java.util.Locale;
import java.util.regex.Pattern;

/** How numbers are written: 1,234.5 or 1.234,5. */
public enum DecimalMark {
    POINT('.', ','),
    COMMA(',', '.');

    private final char mark;
    private final Pattern grouping;
    private final Pattern number;

    DecimalMark(char mark, char thousands) {
        this.mark = mark;
        String group = "[" + thousands + " '\u2019]";
        grouping = Pattern.compile(group);
        // A number with an exponent has no thousands marks.
        number = Pattern.compile("[+-]?(?:(?:\\d{1,30}|[1-9]\\d{0,2}(?:" + group + "\\d{3}){1,5}(?!.*[eE]))(?:[" + mark
                + "]\\d{0,60})?|[" + mark + "]\\d{1,60})(?:[eE][+-]?\\d{1,3})?");
    }

    public static DecimalMark of(String text) {
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "point", "." -> POINT;
            case "comma", "," -> COMMA;
            default -> throw new BadInputException("'" + text + "' is not a decimal mark; write point or comma");
        };
    }

    public boolean fits(String text) {
        return isSimple(text) || number.matcher(text).matches();
    }

    /** {@code text} must fit. */
    public BigDecimal parse(String text) {
        return new BigDecimal((isSimple(text) ? text : grouping.matcher(text).replaceAll("")).replace(mark, '.'));
    }

    /** Nearly every number is a few digits with at most a minus and this mark. Those are told without the pattern, which is slow. */
    private boolean isSimple(String text) {
        int first = text.startsWith("-") ? 1 : 0;
        int marked = text.indexOf(mark);
        for (int i = first; i < text.length(); i++) {
            if (i != marked && (text.charAt(i) < '0' || text.charAt(i) > '9')) {
                return false;
            }
        }
        return text.length() > first && marked != first && text.length() <= 30;
    }
}
