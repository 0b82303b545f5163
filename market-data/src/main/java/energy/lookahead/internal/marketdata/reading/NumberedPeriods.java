package energy.lookahead.internal.marketdata.reading;

import static java.util.Objects.requireNonNull;

import energy.lookahead.internal.marketdata.layout.PeriodNumbers;
import energy.lookahead.internal.marketdata.text.Entry;
import energy.lookahead.internal.marketdata.text.Repeat;
import energy.lookahead.internal.marketdata.text.Wording;
import energy.lookahead.internal.marketdata.time.Moment;
import energy.lookahead.internal.marketdata.time.Stamp;
import energy.lookahead.internal.marketdata.time.TimeMarks;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the ends of rows that give a date and the number of an hour or period in it. When clocks change, some markets count
 * on to 23 or 25. Others follow the clock, and skip, repeat or mark a number.
 */
final class NumberedPeriods {
    private static final int DAY = 86_400;

    private final Numbering numbering;
    private final ZoneId zone;
    private final SortedMap<LocalDate, BitSet> numbers = new TreeMap<>();
    private final Map<LocalDate, Day> days = new HashMap<>();
    private final int first;

    /**
     * What a table says of its numbers.
     *
     * @param seconds of each period; 0 if only the count in a day shows it
     * @param marks an end counts from 1, a start from 0; null if unknown
     */
    record Numbering(
            String title,
            boolean hours,
            long seconds,
            @Nullable TimeMarks marks) {}

    private record Day(ZonedDateTime midnight, long seconds, long periods, boolean countsOn) {}

    private NumberedPeriods(List<Moment> rows, Numbering numbering, ZoneId zone) {
        this.numbering = numbering;
        this.zone = zone;
        rows.forEach(
                row -> numbers.computeIfAbsent(date(row), date -> new BitSet()).set(number(row.entry())));
        first = firstNumber(rows.get(0).entry());
        findDays(rows.get(0).entry());
    }

    /** {@code dates} hold only dates, and are in the file's order. */
    static List<Moment> ends(List<Moment> dates, Numbering numbering, ZoneId zone) {
        List<Moment> rows = IntStream.range(0, dates.size())
                .mapToObj(i -> asRepeat(dates, i))
                .toList();
        return rows.stream()
                .map(new NumberedPeriods(rows, numbering, zone)::end)
                .toList();
    }

    /** An hour 25 that stands among the small hours is the repeated one. */
    private static Moment asRepeat(List<Moment> rows, int index) {
        Moment row = rows.get(index);
        if (index == 0 || index + 1 == rows.size() || number(row.entry()) != 25) {
            return row;
        }
        List<Moment> beside = List.of(rows.get(index - 1), rows.get(index + 1));
        int earlier =
                Math.min(number(beside.get(0).entry()), number(beside.get(1).entry()));
        return earlier <= 3
                        && beside.stream()
                                .allMatch(
                                        other -> date(other).equals(date(row)) && number(other.entry()) <= earlier + 1)
                        && number(beside.get(0).entry()) != number(beside.get(1).entry())
                ? new Moment(
                        row.entry().numbered(row.entry().time(), earlier, Repeat.SECOND), row.stamp(), 0, row.value())
                : row;
    }

    private Moment end(Moment row) {
        LocalDate date = date(row);
        Day day = requireNonNull(days.get(date));
        int index = number(row.entry()) - first;
        if (index < 0 || index >= Math.max(DAY / day.seconds(), day.periods())) {
            throw row.entry()
                    .error(date + " has no " + numbering.title() + " "
                            + row.entry().number() + " in " + zone + "; correct it, or zone");
        }
        boolean quarters = !row.entry().quarter().isEmpty();
        long sinceMidnight = index * day.seconds() + (quarters ? quarter(row.entry()) * 900L : day.seconds());
        ZonedDateTime counted = day.midnight().plusSeconds(sinceMidnight);
        return row.at(
                day.countsOn()
                        ? Stamp.at(counted.toLocalDateTime(), counted.getOffset())
                        : Stamp.at(date.atStartOfDay().plusSeconds(sinceMidnight), null),
                quarters ? 900 : day.seconds());
    }

    private int firstNumber(Entry entry) {
        if (numbering.marks() != null) {
            return numbering.marks() == TimeMarks.END ? 1 : 0;
        }
        if (numbers.values().stream().anyMatch(day -> day.get(0))) {
            return 0;
        }
        boolean wholeDay = numbers.entrySet().stream()
                .anyMatch(day ->
                        day.getValue().length() > 24 || day.getValue().cardinality() * 3600L == seconds(day.getKey()));
        if (wholeDay || !numbering.hours() || !entry.quarter().isEmpty()) {
            return 1;
        }
        throw entry.error(
                        "the hours may count from 0 or from 1; set time_marks to start if hour 1 starts at 01:00, or to end if it ends then")
                .withRemedy("time_marks");
    }

    /** A whole day shows how long its periods are. Markets only ever shorten them, so a day cut short follows the one before. */
    private void findDays(Entry firstEntry) {
        long usual = numbering.seconds() > 0 ? DAY / numbering.seconds() : numbering.hours() ? 24 : 0;
        for (Map.Entry<LocalDate, BitSet> day : numbers.entrySet()) {
            int count = day.getValue().length() - first;
            usual = numbering.seconds() > 0 ? usual : Math.max(usual, PeriodNumbers.usualCount(count));
            if (usual == 0) {
                throw firstEntry.error(day.getKey() + " has " + Wording.count(count, "period")
                        + ", which is no whole day, so their length is unknown; give the whole day");
            }
            long seconds = DAY / usual;
            long periods = seconds(day.getKey()) / seconds;
            // A short day with a skipped number follows the clock, even if it is cut off an hour early.
            boolean skips = day.getValue().get(first) && day.getValue().nextClearBit(first) - first <= usual / 6;
            boolean countsOn = periods > usual ? count > usual : periods == usual || (count == periods && !skips);
            days.put(day.getKey(), new Day(day.getKey().atStartOfDay(zone), seconds, periods, countsOn));
        }
    }

    private long seconds(LocalDate date) {
        return Duration.between(date.atStartOfDay(zone), date.plusDays(1).atStartOfDay(zone))
                .toSeconds();
    }

    private static LocalDate date(Moment row) {
        return row.stamp().local().toLocalDate();
    }

    private static int number(Entry entry) {
        int number = PeriodNumbers.parse(entry.number());
        if (number < 0) {
            throw entry.error(
                    Wording.quoted(entry.number()) + " is not the number of an hour or period; write a whole number");
        }
        return number;
    }

    private static int quarter(Entry entry) {
        if (!entry.quarter().matches("[1-4]")) {
            throw entry.error(Wording.quoted(entry.quarter()) + " is not a quarter of an hour; write 1 to 4");
        }
        return Integer.parseInt(entry.quarter());
    }
}
