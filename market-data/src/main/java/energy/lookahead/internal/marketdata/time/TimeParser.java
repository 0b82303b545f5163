package energy.lookahead.internal.marketdata.time;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads dates and times as people and programs write them. Every method gives null for what it cannot read. */
public final class TimeParser {
    private static final String WEEKDAY = "(?:\\p{L}{2,10}\\.?,? )??";
    private static final String CLOCK =
            "(\\d{1,2})(?:[:.h]?(\\d\\d)(?:[:.]?(\\d\\d)(?:[.,](\\d{1,9}))?)?)? ?(?:([ap])\\.?m\\.?|uhr)?";
    private static final Pattern NUMERIC_DATE =
            Pattern.compile(WEEKDAY + "(\\d{4}|\\d{1,2})[./-] ?(\\d{1,2})[./-] ?(\\d{4}|\\d{1,2})(?!\\d)\\.?");
    private static final Pattern COMPACT_DATE = Pattern.compile("((?:19|20)\\d\\d)(0[1-9]|1[0-2])([0-3]\\d)");
    private static final Pattern DAY_THEN_NAME =
            Pattern.compile(WEEKDAY + "(\\d{1,2})\\.?[ /-]?(\\p{L}{3,10})\\.?,?[ /-]?(\\d{4}|\\d\\d)(?![\\d:])");
    private static final Pattern NAME_THEN_DAY =
            Pattern.compile(WEEKDAY + "(\\p{L}{3,10})\\.? (\\d{1,2})(?:st|nd|rd|th)?,? (\\d{4})");
    private static final Pattern TIME = Pattern.compile("(?i)(?:T|_|:|,? +(?:- )?)?" + CLOCK + " ?(.*)");
    private static final Pattern TIME_OF_DAY = Pattern.compile("(?i)(?=\\d{1,2}(?::| ?[ap]))" + CLOCK);
    private static final Pattern OFFSET =
            Pattern.compile("(?i)(?:z|utc|gmt)?(?:([+-])(\\d\\d?)(?::?(\\d\\d))?)?(?: ?utc| ?\\[[\\w/+-]+])?");
    private static final Pattern EPOCH = Pattern.compile("([6-9]\\d{8}|[1-3]\\d{9})(\\d{3}){0,3}(?:[.,]0+)?");
    private static final Pattern SERIAL = Pattern.compile("[3-6]\\d{4}(?:[.,]\\d+)?");
    private static final LocalDateTime SERIAL_ZERO = LocalDate.of(1899, 12, 30).atStartOfDay();
    private static final int LONGEST = 80;

    private TimeParser() {}

    /** Whether the text is a date or time in any order of day and month. */
    public static boolean isStamp(String text) {
        return parse(text, DateOrder.DAY_FIRST) != null
                || parse(text, DateOrder.MONTH_FIRST) != null
                || (text.length() != 10 && parse(text, DateOrder.YEAR_FIRST) != null);
    }

    /** Whether the text could be a spreadsheet's count of days. Only a column's name can tell that from a price. */
    public static boolean isSerial(String text) {
        return SERIAL.matcher(text).matches();
    }

    public static @Nullable Stamp parseOrSerial(String text, @Nullable DateOrder order) {
        if (!isSerial(text)) {
            boolean dayThenTime = text.startsWith(" ", 5) && isSerial(text.substring(0, 5));
            return parse(
                    dayThenTime
                            ? SERIAL_ZERO.toLocalDate().plusDays(Integer.parseInt(text.substring(0, 5)))
                                    + text.substring(5)
                            : text,
                    order);
        }
        double seconds = Double.parseDouble(text.replace(',', '.')) * 86_400;
        // A serial is saved with few decimals, so one within moments of a whole minute means that minute.
        long minute = Math.round(seconds / 60) * 60;
        return new Stamp(
                SERIAL_ZERO.plusSeconds(Math.abs(seconds - minute) < 5 ? minute : Math.round(seconds)),
                text.length() > 5,
                null,
                null);
    }

    public static @Nullable Stamp parse(String text, @Nullable DateOrder order) {
        if (text.length() < 6 || text.length() > LONGEST) {
            return null;
        }
        try {
            Matcher date = NUMERIC_DATE.matcher(text);
            if (date.lookingAt()) {
                return withTime(numericDate(date, order), text.substring(date.end()));
            }
            // Ten digits are seconds since 1970, unless the user says that they are year, month, day and hour.
            Matcher epoch = EPOCH.matcher(text);
            if (epoch.matches() && !(order == DateOrder.YEAR_FIRST && text.length() == 10)) {
                return Stamp.at(
                        LocalDateTime.ofEpochSecond(Long.parseLong(epoch.group(1)), 0, ZoneOffset.UTC), ZoneOffset.UTC);
            }
            if (date.usePattern(COMPACT_DATE).lookingAt()) {
                return withTime(
                        date(date.group(1), Integer.parseInt(date.group(2)), date.group(3)),
                        text.substring(date.end()));
            }
            if (date.usePattern(DAY_THEN_NAME).lookingAt()) {
                return withTime(
                        date(date.group(3), MonthNames.number(date.group(2)), date.group(1)),
                        text.substring(date.end()));
            }
            if (date.usePattern(NAME_THEN_DAY).lookingAt()) {
                return withTime(
                        date(date.group(3), MonthNames.number(date.group(1)), date.group(2)),
                        text.substring(date.end()));
            }
            return null;
        } catch (DateTimeException e) {
            return null;
        }
    }

    /** The seconds since midnight of a time with no date. */
    public static @Nullable Integer timeOfDay(String text) {
        Matcher clock = TIME_OF_DAY.matcher(text);
        return clock.matches() ? seconds(clock) : null;
    }

    private static LocalDate numericDate(Matcher date, @Nullable DateOrder order) {
        int second = Integer.parseInt(date.group(2));
        if (date.group(1).length() == 4
                || (order == DateOrder.YEAR_FIRST && date.group(3).length() < 4)) {
            return date(date.group(1), second, date.group(3));
        }
        if (order == DateOrder.YEAR_FIRST) {
            throw new DateTimeException("the year is last");
        }
        return order == DateOrder.MONTH_FIRST
                ? date(date.group(3), Integer.parseInt(date.group(1)), date.group(2))
                : date(date.group(3), second, date.group(1));
    }

    private static LocalDate date(String year, int month, String day) {
        int number = Integer.parseInt(year);
        int full = year.length() == 2 ? number + (number < 80 ? 2000 : 1900) : number;
        if (full < 1900 || full > 2200) {
            throw new DateTimeException("no market has such a year");
        }
        return LocalDate.of(full, month, Integer.parseInt(day));
    }

    private static @Nullable Stamp withTime(LocalDate date, String rest) {
        if (rest.isEmpty()) {
            return new Stamp(date.atStartOfDay(), false, null, null);
        }
        Matcher time = TIME.matcher(rest);
        Integer seconds = time.matches() ? seconds(time) : null;
        if (seconds == null) {
            return null;
        }
        LocalDateTime local = date.atStartOfDay().plusSeconds(seconds);
        String zone = time.group(6).replace("(", "").replace(")", "");
        if (zone.isEmpty() || zone.equals("Z")) {
            return Stamp.at(local, zone.isEmpty() ? null : ZoneOffset.UTC);
        }
        Matcher offset = OFFSET.matcher(zone);
        if (offset.matches() && !zone.startsWith("[")) {
            int shift = number(offset.group(2)) * 3600 + number(offset.group(3)) * 60;
            return Stamp.at(local, ZoneOffset.ofTotalSeconds("-".equals(offset.group(1)) ? -shift : shift));
        }
        ZoneNames.Abbreviation named = ZoneNames.abbreviation(zone);
        return named != null
                ? new Stamp(local, true, named.offset(), named.zone())
                : new Stamp(local, true, null, ZoneId.of(zone.replaceAll("[\\[\\]]", "")));
    }

    private static @Nullable Integer seconds(Matcher clock) {
        int hour = number(clock.group(1));
        int minute = number(clock.group(2));
        int second = number(clock.group(3));
        if (minute > 59 || second > 59 || (clock.group(5) != null && hour > 12)) {
            return null;
        }
        if (clock.group(5) != null) {
            hour = hour % 12 + (clock.group(5).equalsIgnoreCase("p") ? 12 : 0);
        }
        // Rounded up, so that a forecast is never known before its time.
        int seconds = hour * 3600 + minute * 60 + second + (number(clock.group(4)) > 0 ? 1 : 0);
        return seconds <= 86_400 ? seconds : null;
    }

    private static int number(@Nullable String digits) {
        return digits == null ? 0 : Integer.parseInt(digits);
    }
}
