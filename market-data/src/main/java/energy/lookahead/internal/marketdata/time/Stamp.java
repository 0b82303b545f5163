package energy.lookahead.internal.marketdata.time;

import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;

/**
 * A time as a cell gives it.
 *
 * @param timed false for a bare date
 * @param offset null for a local time
 * @param zone the region of an abbreviation such as CET, where the cell has one
 */
public record Stamp(
        LocalDateTime local,
        boolean timed,
        @Nullable ZoneOffset offset,
        @Nullable ZoneId zone) {
    public static Stamp at(LocalDateTime local, @Nullable ZoneOffset offset) {
        return new Stamp(local, true, offset, null);
    }

    public long wallSeconds() {
        return local.toEpochSecond(ZoneOffset.UTC);
    }

    public Stamp dayLater() {
        return new Stamp(local.plusDays(1), timed, offset, zone);
    }
}
