package energy.lookahead.internal.marketdata.text;

import energy.lookahead.internal.core.text.BadInputException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The cells of one row that matter, still as text; empty where the table has no such column.
 *
 * @param number the hour or period of the day
 * @param quarter the quarter of that hour
 *
 */
public record Entry(
        Origin origin,
        String time,
        String end,
        String issued,
        String number,
        String quarter,
        Repeat repeat,
        String value,
        String unit) {
    private static final Pattern RANGE = Pattern.compile(" [-\u2013] |\u2013");

    /** After an ISO date, -01:00 is an offset; after any other it ends a range. */
    private static final Pattern TIGHT_RANGE =
            Pattern.compile("\\d\\d?[./]\\d\\d?[./]\\d{2,4} \\d\\d?:\\d\\d(-)\\d\\d?:\\d\\d");

    public BadInputException error(String problem) {
        return origin.error(problem);
    }

    /** The same row, as a date and the number of a period. */
    public Entry numbered(String date, int period, Repeat run) {
        return new Entry(origin, date, "", issued, String.valueOf(period), quarter, run, value, unit);
    }

    /** The first half of a range of times, or the whole cell. */
    public static String startOf(String cell) {
        return split(cell).get(0);
    }

    /** The two halves of a range of times; the second is empty if the cell is no range. */
    public static List<String> split(String cell) {
        int colon = cell.indexOf(':');
        if (colon >= 0 && (cell.indexOf('-', colon) >= 0 || cell.indexOf('\u2013', colon) >= 0)) {
            Matcher dash = RANGE.matcher(cell);
            if (dash.find(colon)) {
                return List.of(
                        cell.substring(0, dash.start()).strip(),
                        cell.substring(dash.end()).strip());
            }
            if (dash.usePattern(TIGHT_RANGE).matches()) {
                return List.of(cell.substring(0, dash.start(1)), cell.substring(dash.end(1)));
            }
        }
        return List.of(cell, "");
    }
}
