package energy.lookahead.internal.core.markets;

import static java.util.Objects.requireNonNullElse;

import energy.lookahead.internal.core.text.Times;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A time of day, such as {@code 12:00} or {@code 12:00 Europe/Brussels}.
 *
 * @param zone null if the time names no zone, and so is on the market's clock
 */
public record TimeOfDay(LocalTime time, @Nullable ZoneId zone) {
    public static final TimeOfDay MIDNIGHT = of(0, 0);

    /** Two clocks that agree through this many changes, or about 30 years, count as one. */
    private static final int CHANGES_COMPARED = 60;

    /** On the market's clock. */
    /** Reads a text such as "13:00 Europe/Brussels". It is empty if the text does not start with a time of day. {@code zones} reads the zone's name. */
    public static Optional<TimeOfDay> parse(String text, Function<String, ZoneId> zones) {
        String[] parts = text.strip().split("\\s+", 2);
        try {
            LocalTime time = LocalTime.parse(parts[0], DateTimeFormatter.ofPattern("H:mm[:ss]", Locale.ROOT));
            return Optional.of(new TimeOfDay(time, parts.length == 1 ? null : zones.apply(parts[1])));
        } catch (DateTimeException e) {
            return Optional.empty();
        }
    }

    public static TimeOfDay of(int hour, int minute) {
        return new TimeOfDay(LocalTime.of(hour, minute), null);
    }

    public TimeOfDay in(@Nullable ZoneId other) {
        return new TimeOfDay(time, other);
    }

    public ZoneId zoneOr(ZoneId usual) {
        return requireNonNullElse(zone, usual);
    }

    /** This time on the date before {@code day}. In an hour that the clocks repeat, it is the first of the two. */
    public ZonedDateTime before(LocalDate day, ZoneId usual) {
        return day.minusDays(1).atTime(time).atZone(zoneOr(usual));
    }

    /** Returns the time without its zone, if that zone keeps the same clock as {@code usual} from {@code from} on. */
    public TimeOfDay simplified(ZoneId usual, Instant from) {
        ZoneRules own = zoneOr(usual).getRules();
        ZoneRules other = usual.getRules();
        Instant at = from;
        for (int change = 0; change < CHANGES_COMPARED; change++) {
            ZoneOffsetTransition next = own.nextTransition(at);
            if (!own.getOffset(at).equals(other.getOffset(at)) || !Objects.equals(next, other.nextTransition(at))) {
                return this;
            } else if (next == null) {
                break;
            }
            at = next.getInstant();
        }
        return in(null);
    }

    /** As a scenario writes it. */
    @Override
    public String toString() {
        return zone == null ? time.toString() : time + " " + Times.name(zone);
    }
}
