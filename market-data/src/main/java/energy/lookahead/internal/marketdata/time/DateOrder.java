package energy.lookahead.internal.marketdata.time;

import energy.lookahead.internal.core.text.BadInputException;
import energy.lookahead.internal.marketdata.text.Entry;
import energy.lookahead.internal.marketdata.text.Wording;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The order of day, month and year in a date of numbers. */
public enum DateOrder {
    DAY_FIRST,
    MONTH_FIRST,
    YEAR_FIRST;

    private static final Pattern NUMERIC =
            Pattern.compile("(?:\\p{L}+\\.?,? )?(\\d{1,2})([./-]) ?(\\d{1,2})[./-] ?(\\d{4}|\\d\\d)(?!\\d)");

    /** The order in a pattern of any common dialect: {@code dd/MM/yyyy HH:mm}, {@code DD.MM.YY}, {@code %m/%d/%Y}. */
    public static DateOrder ofFormat(String format) {
        String letters = format.toLowerCase(Locale.ROOT)
                .replace('b', 'm')
                .replace('u', 'y')
                .replaceAll("[^dmy]", "")
                .replaceAll("(.)\\1+", "$1");
        return switch (letters.substring(0, Math.min(3, letters.length()))) {
            case "dmy" -> DAY_FIRST;
            case "mdy" -> MONTH_FIRST;
            case "ymd" -> YEAR_FIRST;
            default ->
                throw new BadInputException(
                        "'" + format + "' is not a date format; write it like dd/MM/yyyy, MM/dd/yy or yyyyMMdd");
        };
    }

    /**
     * The order that the dates prove, else the publisher's; null if no date depends on it.
     *
     * @throws BadInputException if the dates contradict each other or leave doubt
     */
    public static @Nullable DateOrder detect(
            List<Entry> entries, Function<Entry, String> date, @Nullable DateOrder usual) {
        Entry dayFirst = null;
        Entry monthFirst = null;
        Entry doubtful = null;
        Matcher parts = NUMERIC.matcher("");
        for (Entry entry : entries) {
            if (!parts.reset(date.apply(entry)).lookingAt()) {
                continue;
            }
            int first = Integer.parseInt(parts.group(1));
            int second = Integer.parseInt(parts.group(3));
            // Only day-first dates are written with points.
            boolean points = parts.group(2).equals(".");
            if (parts.group(4).length() == 2 && !points && usual == null) {
                throw entry.error(
                                "the year in " + Wording.quoted(date.apply(entry))
                                        + " has two digits, so the order of the date is in doubt; set date_format to dd/MM/yy, MM/dd/yy or yy/MM/dd")
                        .withRemedy("date_format");
            }
            if (second > 12) {
                monthFirst = monthFirst == null ? entry : monthFirst;
            } else if (first > 12 || points) {
                dayFirst = dayFirst == null || (first > 12 && points) ? entry : dayFirst;
            } else if (doubtful == null && first != second) {
                doubtful = entry;
            }
        }
        if (dayFirst != null && monthFirst != null) {
            throw monthFirst
                    .error(Wording.quoted(date.apply(monthFirst)) + " has the month first, but "
                            + Wording.quoted(date.apply(dayFirst)) + " on line "
                            + dayFirst.origin().line()
                            + " has the day first; write all dates one way, and set date_format")
                    .withRemedy("date_format");
        }
        if (dayFirst != null || monthFirst != null) {
            return dayFirst != null ? DAY_FIRST : MONTH_FIRST;
        }
        if (doubtful != null && usual == null) {
            throw doubtful.error("day and month are ambiguous in " + Wording.quoted(date.apply(doubtful))
                            + "; set date_format to dd/MM/yyyy or MM/dd/yyyy")
                    .withRemedy("date_format");
        }
        return usual;
    }
}
