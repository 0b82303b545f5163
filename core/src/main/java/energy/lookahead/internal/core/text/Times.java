package energy.lookahead.internal.core.text;

import static java.util.Objects.requireNonNullElse;

import java.text.ParsePosition;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.Temporal;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Dates and times as users write and read them. */
public final class Times {
    private static final Instant EARLIEST = Instant.parse("0000-12-31T00:00:00Z");
    private static final Instant LATEST = Instant.parse("+10000-01-02T00:00:00Z");

    /** Only spellings that can mean one date: 05/12/2025 is May to some and December to others. */
    private static final List<String> DATES = List.of(
            "u-M-d",
            "u/M/d",
            "u.M.d",
            "d.M.uuuu",
            "d[.] MMM[.][,] uuuu",
            "d[.] MMMM[,] uuuu",
            "d-MMM-uuuu",
            "MMM[.] d[,] uuuu",
            "MMMM d[,] uuuu");

    private static final Pattern DATE_AND_TIME = Pattern.compile("(?i)(.*?)(?:(?:T|,? )(\\d\\d?:\\d\\d.*))?");
    private static final Pattern YEAR = Pattern.compile("\\d{4}\\D.*|.*[^\\d]\\d{4}");

    private Times() {}

    /** A date, or a date and time; without an offset it is meant in {@code zone}. */
    public static Instant parse(String key, String text, ZoneId zone) {
        Temporal time = read(key, text);
        return requireInRange(
                key,
                text,
                time instanceof LocalDateTime local ? local.atZone(zone).toInstant() : Instant.from(time));
    }

    /** A {@link ZonedDateTime}, or a {@link LocalDateTime} where the text has no offset. A bare date is its midnight. */
    public static Temporal read(String key, String text) {
        Matcher parts = DATE_AND_TIME.matcher(text.strip().replaceAll("\\s+", " "));
        try {
            if (parts.matches()) {
                String clock = requireNonNullElse(parts.group(2), "00:00")
                        .replace(" ", "")
                        .replaceFirst("^(?=\\d:)", "0");
                return (Temporal) DateTimeFormatter.ISO_DATE_TIME.parseBest(
                        date(parts.group(1)) + "T" + clock, ZonedDateTime::from, LocalDateTime::from);
            }
        } catch (DateTimeException e) {
            // Told below.
        }
        throw BadInputException.forKey(
                key,
                "is '" + text + "' but must be a date or a time, such as 2024-03-01, 1 March 2024 or 2024-03-01T06:00");
    }

    /** In ISO's form if it is a date at all. */
    private static String date(String text) {
        if (text.matches("[+-]?\\d{4,}-\\d\\d-\\d\\d") || !YEAR.matcher(text).matches()) {
            return text;
        }
        for (String pattern : DATES) {
            DateTimeFormatter format = new DateTimeFormatterBuilder()
                    .parseCaseInsensitive()
                    .appendPattern(pattern)
                    .toFormatter(Locale.US)
                    .withResolverStyle(ResolverStyle.STRICT);
            ParsePosition position = new ParsePosition(0);
            if (format.parseUnresolved(text, position) != null
                    && position.getIndex() == text.length()
                    && pattern.startsWith("u") == text.matches("\\d{4}\\D.*")) {
                return LocalDate.parse(text, format).toString();
            }
        }
        return text;
    }

    /** Refuses a time that no record could hold, or no date arithmetic bear. */
    public static Instant requireInRange(String key, String text, Instant time) {
        Require.that(
                !time.isBefore(EARLIEST) && !time.isAfter(LATEST),
                key,
                "is '" + text + "' but must lie in the years 1 to 9999");
        return time;
    }

    /** In ISO's form, on the market's clock and with its offset. */
    public static String shown(Instant time, ZoneId zone) {
        ZoneOffset offset = zone.getRules().getOffset(time);
        LocalDateTime local = LocalDateTime.ofEpochSecond(time.getEpochSecond(), time.getNano(), offset);
        if (local.getNano() != 0 || local.getYear() < 0 || local.getYear() > 9999) {
            return DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(local.atOffset(offset));
        }
        // A ledger has two times in each row, and the formatter takes ten times as long over one.
        StringBuilder text = new StringBuilder(28);
        twoDigits(text, local.getYear() / 100);
        twoDigits(text, local.getYear() % 100).append('-');
        twoDigits(text, local.getMonthValue()).append('-');
        twoDigits(text, local.getDayOfMonth()).append('T');
        twoDigits(text, local.getHour()).append(':');
        twoDigits(text, local.getMinute()).append(':');
        return twoDigits(text, local.getSecond()).append(offset.getId()).toString();
    }

    private static StringBuilder twoDigits(StringBuilder text, int number) {
        return text.append((char) ('0' + number / 10)).append((char) ('0' + number % 10));
    }

    public static String name(ZoneId zone) {
        return zone.equals(ZoneOffset.UTC) ? "UTC" : zone.getId();
    }
}
