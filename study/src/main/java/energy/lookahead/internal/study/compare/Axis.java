package energy.lookahead.internal.study.compare;

import energy.lookahead.internal.core.text.Ranges;
import energy.lookahead.internal.core.text.Require;
import java.util.ArrayList;
import java.util.List;

/** A key that is varied, and its values as {@code --set} would take them. */
public record Axis(String key, List<String> values) {
    static final String FLAG = "--vary";

    /** {@code KEY=A,B}, where a value may be a range. A comma within brackets or quotes is part of its value. */
    public static Axis parse(String text) {
        int sign = text.indexOf('=');
        Require.that(
                sign > 0,
                FLAG,
                text + " must be KEY=VALUES, such as batteries.capacity_mwh=10,20 or strategies.horizon=6h..48h:6h");
        List<String> written = split(text.substring(sign + 1));
        Require.that(
                !written.contains(""),
                FLAG,
                text + " has an empty value; remove it, or write null to go without the key");
        return new Axis(
                text.substring(0, sign).strip(),
                written.stream()
                        .flatMap(value -> Ranges.values(FLAG, value).stream())
                        .distinct()
                        .toList());
    }

    private static List<String> split(String text) {
        List<String> values = new ArrayList<>();
        int start = 0;
        int depth = 0;
        char quote = 0;
        for (int i = 0; i < text.length(); i++) {
            char next = text.charAt(i);
            if (quote != 0) {
                quote = next == quote ? 0 : quote;
            } else if ((next == '"' || next == '\'') && (i == 0 || !Character.isLetterOrDigit(text.charAt(i - 1)))) {
                quote = next;
            } else if (next == ',' && depth <= 0) {
                values.add(text.substring(start, i).strip());
                start = i + 1;
            } else {
                depth += "([{".indexOf(next) >= 0 ? 1 : ")]}".indexOf(next) >= 0 ? -1 : 0;
            }
        }
        values.add(text.substring(start).strip());
        return values;
    }
}
