package energy.lookahead.internal.marketdata.time;

import static java.util.Objects.requireNonNull;

import energy.lookahead.internal.marketdata.series.Quote;
import energy.lookahead.internal.marketdata.text.Entry;
import energy.lookahead.internal.marketdata.text.Repeat;
import energy.lookahead.internal.marketdata.text.Wording;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Places the times of one table on the time line, through the hours that a clock change skips or repeats.
 *
 * @param zone that of times which state none; null if the file and its user name none
 */
public record Clock(@Nullable ZoneId zone) {

    public ZoneId zone(Entry entry, String text) {
        if (zone == null) {
            throw entry.error(
                            Wording.quoted(text)
                                    + " is a local time, and the file does not say where; set zone, such as Europe/Berlin or UTC")
                    .withRemedy("zone");
        }
        return zone;
    }

    /** The earlier reading where there are two. */
    public long earliest(Stamp stamp, Entry entry, String text) {
        ZoneOffset offset = statedOffset(stamp, entry, text);
        return stamp.local()
                .atZone(offset != null ? offset : zoneOf(stamp, entry, text))
                .toEpochSecond();
    }

    /** The later reading where there are two, so that nothing is known before its time. */
    public long latest(Stamp stamp, Entry entry, String text) {
        ZoneOffset offset = statedOffset(stamp, entry, text);
        return offset != null
                ? stamp.local().toEpochSecond(offset)
                : stamp.local()
                        .atZone(zoneOf(stamp, entry, text))
                        .withLaterOffsetAtOverlap()
                        .toEpochSecond();
    }

    /** The moments are in the order of the file, which tells the two runs of a repeated hour apart. */
    public List<Quote> place(List<Moment> moments, boolean namedByEnd) {
        List<Quote> quotes = new ArrayList<>(moments.size());
        SortedMap<LocalDateTime, List<Moment>> repeated = new TreeMap<>();
        for (Moment moment : moments) {
            Entry entry = moment.entry();
            LocalDateTime local = moment.stamp().local();
            ZoneOffset stated = statedOffset(moment.stamp(), entry, entry.time());
            if (stated != null) {
                quotes.add(quote(moment, stated, namedByEnd));
                continue;
            }
            ZoneId here = zoneOf(moment.stamp(), entry, entry.time());
            ZoneOffsetTransition change = change(here, local, namedByEnd);
            if (change == null) {
                Quote quote = quote(moment, here.getRules().getOffset(local), namedByEnd);
                // A block of hours ends by the clock too, so it may last an hour more or less than it says.
                quotes.add(
                        moment.seconds() > 3600
                                ? quote.between(
                                        quote.start(),
                                        local.plusSeconds(moment.seconds())
                                                .atZone(here)
                                                .toEpochSecond())
                                : quote);
            } else if (change.isOverlap()) {
                repeated.computeIfAbsent(local, time -> new ArrayList<>()).add(moment);
            } else if (namedByEnd && local.equals(change.getDateTimeBefore())) {
                quotes.add(quote(moment, change.getOffsetBefore(), true));
            } else if (!Double.isNaN(moment.value())) {
                throw entry.error(
                        local + " does not exist in " + here
                                + ", where clocks go forward then; if this row only fills the day up, remove it. Set zone to UTC only if the times are UTC, or to another fixed clock only if the file keeps that in summer and winter");
            }
        }
        if (!repeated.isEmpty()) {
            int direction = direction(moments);
            repeated.forEach((local, twins) -> placeRepeated(
                    twins,
                    direction,
                    namedByEnd,
                    repeated.subMap(local.minusHours(1), local).values().stream()
                            .anyMatch(earlier -> earlier.size() > 1),
                    quotes));
        }
        return quotes;
    }

    /** An interval that ends at a clock change may be named by the old clock or the new. */
    private static @Nullable ZoneOffsetTransition change(ZoneId zone, LocalDateTime local, boolean namedByEnd) {
        ZoneOffsetTransition change = zone.getRules().getTransition(local);
        ZoneOffsetTransition justBefore =
                change == null && namedByEnd ? zone.getRules().getTransition(local.minusSeconds(1)) : null;
        return justBefore != null && justBefore.isOverlap() ? justBefore : change;
    }

    /** {@code afterTwins} says whether a time in the hour before came twice. */
    private void placeRepeated(
            List<Moment> twins, int direction, boolean namedByEnd, boolean afterTwins, List<Quote> quotes) {
        Moment first = twins.get(0);
        LocalDateTime local = first.stamp().local();
        ZoneOffsetTransition change = requireNonNull(
                change(zoneOf(first.stamp(), first.entry(), first.entry().time()), local, namedByEnd));
        Repeat least = twins.stream()
                .map(twin -> twin.entry().repeat())
                .min(Comparator.naturalOrder())
                .orElseThrow();
        boolean flagged = twins.stream().anyMatch(twin -> twin.entry().repeat() != least);
        if (twins.size() > 1 && direction == 0 && !flagged) {
            throw twins.get(1)
                    .entry()
                    .error(
                            local
                                    + " comes twice as clocks go back, and the rows are in no order that tells which is first; sort them by time, or give offsets");
        }
        for (int i = 0; i < twins.size(); i++) {
            boolean second;
            if (twins.size() == 1) {
                second = least == Repeat.SECOND
                        || (local.equals(change.getDateTimeBefore()) && (first.seconds() == 0 || afterTwins));
            } else {
                second =
                        flagged ? twins.get(i).entry().repeat() != least : direction > 0 ? i > 0 : i < twins.size() - 1;
            }
            quotes.add(quote(twins.get(i), second ? change.getOffsetAfter() : change.getOffsetBefore(), namedByEnd));
        }
    }

    /** 1 for oldest first, -1 for newest first, 0 for neither. */
    private static int direction(List<Moment> moments) {
        int up = 0;
        int down = 0;
        for (int i = 1; i < moments.size(); i++) {
            long step = moments.get(i).stamp().wallSeconds()
                    - moments.get(i - 1).stamp().wallSeconds();
            up += step > 0 ? 1 : 0;
            down += step < 0 ? 1 : 0;
        }
        return up >= 5 * down ? 1 : down >= 5 * up ? -1 : 0;
    }

    /** CET in July may mean a clock with no summer time or be loose talk; only the user's zone can tell. */
    private @Nullable ZoneOffset statedOffset(Stamp stamp, Entry entry, String text) {
        if (stamp.offset() == null
                || stamp.zone() == null
                || stamp.zone().getRules().isValidOffset(stamp.local(), stamp.offset())) {
            return stamp.offset();
        }
        if (zone == null) {
            throw entry.error(Wording.quoted(text) + " names a clock that is not in use on that date; set zone to "
                            + stamp.zone() + " for local time, or to " + stamp.offset())
                    .withRemedy("zone");
        }
        return null;
    }

    private ZoneId zoneOf(Stamp stamp, Entry entry, String text) {
        return stamp.zone() != null && stamp.offset() == null ? stamp.zone() : zone(entry, text);
    }

    /** Whether the clock changes within a day of the stamp. */
    public boolean changesNear(Stamp stamp) {
        return Stream.of(zone, stamp.zone())
                .filter(Objects::nonNull)
                .map(ZoneId::getRules)
                .anyMatch(rules -> !rules.getOffset(stamp.local().minusDays(1))
                        .equals(rules.getOffset(stamp.local().plusDays(1))));
    }

    private static Quote quote(Moment moment, ZoneOffset offset, boolean namedByEnd) {
        long start = moment.stamp().local().toEpochSecond(offset) - (namedByEnd ? moment.seconds() : 0);
        return new Quote(
                start, start + moment.seconds(), moment.value(), moment.entry().origin());
    }
}
