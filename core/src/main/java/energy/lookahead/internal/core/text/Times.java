package energy.lookahead.internal.core.text;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;

/** Dates and times as users write them. */
public final class Times {
    private static final Instant EARLIEST = Instant.parse("0000-12-31T00:00:00Z");
    private static final Instant LATEST = Instant.parse("+10000-01-02T00:00:00Z");

    private Times() {}

    /** A date, or a date and time; without an offset it is meant in {@code zone}. */
    public static Instant parse(String key, String text, ZoneId zone) {
        return requireInRange(key, text, unbounded(key, text, zone));
    }

    /** Refuses a time that no record could hold, or no date arithmetic bear. */
    public static Instant requireInRange(String key, String text, Instant time) {
        Require.that(
                !time.isBefore(EARLIEST) && !time.isAfter(LATEST),
                key,
                "is '" + text + "' but must lie in the years 1 to 9999");
        return time;
    }

    private static Instant unbounded(String key, String text, ZoneId zone) {
        String iso = text.strip().replaceFirst(" +", "T");
        try {
            if (!iso.contains("T")) {
                return LocalDate.parse(iso).atStartOfDay(zone).toInstant();
            }
            var time = DateTimeFormatter.ISO_DATE_TIME.parseBest(iso, ZonedDateTime::from, LocalDateTime::from);
            return time instanceof LocalDateTime local ? local.atZone(zone).toInstant() : Instant.from(time);
        } catch (DateTimeException e) {
            throw BadInputException.forKey(
                    key, "is '" + text + "' but must be a date or a time, such as 2024-03-01 or 2024-03-01T06:00");
        }
    }
}
