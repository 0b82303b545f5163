package energy.lookahead.internal.marketdata.layout;

import energy.lookahead.internal.marketdata.table.Row;
import energy.lookahead.internal.marketdata.table.Table;
import energy.lookahead.internal.marketdata.text.Entry;
import energy.lookahead.internal.marketdata.text.Names;
import energy.lookahead.internal.marketdata.text.Origin;
import energy.lookahead.internal.marketdata.text.Repeat;
import energy.lookahead.internal.marketdata.text.Wording;
import energy.lookahead.internal.marketdata.time.DateOrder;
import energy.lookahead.internal.marketdata.time.Stamp;
import energy.lookahead.internal.marketdata.time.TimeParser;
import energy.lookahead.internal.marketdata.time.ZoneNames;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The columns that together give a row's times; null where there is none.
 *
 * @param date one column with a date and perhaps a time, or year, month and day
 * @param number counts the hours or periods of the day
 */
public record TimeColumns(
        List<Column> date,
        @Nullable Column clock,
        @Nullable Column zone,
        @Nullable Column end,
        @Nullable Column number,
        @Nullable Column quarter,
        @Nullable Column repeated,
        @Nullable Column issued) {
    private static final Pattern MIDNIGHT = Pattern.compile("(?i)[ T](0?0:00(:00)?|12:00(:00)? am)$");

    private static final Pattern PAST_MIDNIGHT = Pattern.compile(" 2[45](:\\d\\d)?$");

    static TimeColumns find(List<Column> all, Supplier<Stream<Row>> rows, ReadOptions options, Origin header) {
        Column elapsed = first(all, column -> column.name().equals(Table.ELAPSED));
        if (elapsed != null && elapsed.index() > 0) {
            return new TimeColumns(List.of(all.get(elapsed.index() - 1)), null, null, null, elapsed, null, null, null);
        }
        Column issued = options.issuedColumn() != null
                ? named(all, options.issuedColumn(), "issued_column", header)
                : issued(all);
        List<Column> chosen = options.timeColumns().stream()
                .map(name -> named(all, name, "time_column", header))
                .toList();
        List<Column> stamps = chosen.isEmpty()
                ? only(
                        all,
                        column -> column.kind() == Column.Kind.STAMP
                                && !column.equals(issued)
                                && !column.is(Vocabulary.ISSUE))
                : chosen.subList(0, 1);
        List<Column> timed = only(stamps, column -> !column.holdsOnlyDates() || isLoneMidnight(column));
        Column zone = first(all, column -> column.is(Vocabulary.ZONE) && column.kind() == Column.Kind.TEXT);
        Column repeated = first(all, column -> column.is(Vocabulary.REPEATED));
        List<Column> parts = chosen.size() > 1
                ? chosen.subList(1, chosen.size())
                : only(all, column -> !column.is(Vocabulary.ISSUE));
        List<Column> clocks = only(
                parts,
                column -> column.kind() == Column.Kind.BLOCK
                        || (column.kind() == Column.Kind.TIME_OF_DAY && !isHourEnding(column)));
        Column number = first(
                parts,
                column -> isHourEnding(column)
                        || (column.kind() == Column.Kind.NUMBER
                                && (chosen.size() > 1 || column.is(Vocabulary.HOUR) || column.is(Vocabulary.PERIOD))));
        if (timed.isEmpty() && clocks.isEmpty() && chosen.size() < 2) {
            List<Column> day = stamps.isEmpty() ? yearMonthDay(all, header) : List.of(best(stamps, header));
            Column counted = PeriodNumbers.find(
                    Stream.concat(
                                    Stream.ofNullable(number),
                                    parts.stream()
                                            .filter(column -> !day.contains(column)
                                                    && !column.is(Vocabulary.PRICE)
                                                    && !column.name().isEmpty()))
                            .distinct()
                            .toList(),
                    row -> day.stream().map(part -> row.cell(part.index())).collect(Collectors.joining("-")),
                    rows.get());
            // A column that is named as the number gives way only to one that divides its hours.
            number = counted != null
                            && (number == null
                                    || (number.is(Vocabulary.HOUR)
                                            && PeriodNumbers.divides(counted, number, rows.get())))
                    ? counted
                    : number;
        }
        if (!timed.isEmpty() || (!stamps.isEmpty() && clocks.isEmpty() && number == null)) {
            List<Column> candidates = timed.isEmpty() ? stamps : timed;
            Column start = best(candidates, header);
            Column end = start.is(Vocabulary.END)
                    ? null
                    : first(
                            stamps,
                            column -> column.is(Vocabulary.END)
                                    && column.isAbsolute() == start.isAbsolute()
                                    && (timed.contains(column)
                                            || column.sample().size() == 1));
            return new TimeColumns(
                    List.of(start), null, start.isAbsolute() ? null : zone, end, null, null, repeated, issued);
        }
        List<Column> date = stamps.isEmpty() ? yearMonthDay(all, header) : List.of(best(stamps, header));
        if (!clocks.isEmpty()) {
            // Of a UTC and a local time of day, the one that the date goes with.
            List<Column> fitting =
                    only(clocks, column -> column.isAbsolute() == date.get(0).isAbsolute());
            Column clock = best(fitting.isEmpty() ? clocks : fitting, header);
            return new TimeColumns(
                    date,
                    clock,
                    zone,
                    first(
                            clocks,
                            column -> !column.equals(clock)
                                    && column.is(Vocabulary.END)
                                    && (fitting.size() < 2 || fitting.contains(column))),
                    null,
                    null,
                    repeated,
                    issued);
        }
        Column quarter = first(all, column -> column.is(Vocabulary.QUARTER));
        return new TimeColumns(
                date, null, null, null, number, Objects.equals(quarter, number) ? null : quarter, repeated, issued);
    }

    /** In a table of one row, a start at 00:00 is a time, though every cell of its column is at midnight. */
    private static boolean isLoneMidnight(Column column) {
        return column.sample().size() == 1
                && column.is(Vocabulary.START)
                && MIDNIGHT.matcher(column.sample().get(0)).find();
    }

    private static boolean isHourEnding(Column column) {
        return column.kind() != Column.Kind.STAMP
                && column.is(Vocabulary.HOUR)
                && column.is(Vocabulary.END)
                && column.sample().stream().allMatch(cell -> !cell.matches(".*:(?!00).*"));
    }

    /** Of several, the one that is called so outright, and then one that needs no zone. */
    private static @Nullable Column issued(List<Column> all) {
        return only(all, column -> column.kind() == Column.Kind.STAMP && column.is(Vocabulary.ISSUE)).stream()
                .max(Comparator.comparing(
                                (Column column) -> Names.letters(column.name()).contains("issue"))
                        .thenComparing(Column::isAbsolute))
                .orElse(null);
    }

    /** UTC goes before local time, and then a start before an end. Equals that disagree are doubt. */
    private static Column best(List<Column> candidates, Origin header) {
        Comparator<Column> rank = Comparator.comparing(
                        (Column column) -> column.sample().stream().distinct().count() > 1)
                .thenComparing(column -> column.kind() == Column.Kind.STAMP && column.isAbsolute())
                .thenComparing(column -> !column.is(Vocabulary.END))
                .thenComparing(column -> column.is(Vocabulary.START))
                .thenComparing(column -> column.is(Vocabulary.TIME));
        Column best = Collections.max(candidates, rank);
        List<Column> rivals = only(
                candidates,
                column -> rank.compare(column, best) == 0 && !moments(column).equals(moments(best)));
        if (!rivals.isEmpty()) {
            throw header.error(
                            "both " + Wording.quoted(best.title()) + " and "
                                    + Wording.quoted(rivals.get(0).title())
                                    + " hold times; set time_column to the one that the prices are for (and, in a forecast, issued_column to the other)")
                    .withRemedy("time_column");
        }
        return best;
    }

    private static List<?> moments(Column column) {
        return column.kind() != Column.Kind.STAMP
                ? column.sample()
                : column.stamps()
                        .map(stamp -> stamp.wallSeconds()
                                - (stamp.offset() == null ? 0 : stamp.offset().getTotalSeconds()))
                        .toList();
    }

    private static List<Column> yearMonthDay(List<Column> all, Origin header) {
        List<Column> parts = Stream.of("year", "month", "day")
                .flatMap(part ->
                        only(all, column -> Names.letters(column.name()).equals(part)).stream())
                .toList();
        if (parts.size() == 3) {
            return parts;
        }
        Column likely = first(
                all,
                column -> column.is(Vocabulary.TIME)
                        && !column.is(Vocabulary.ISSUE)
                        && !column.sample().isEmpty());
        throw header.error("no column holds the dates of the prices"
                        + (likely == null
                                ? ""
                                : " (" + Wording.quoted(likely.title()) + " has "
                                        + Wording.quoted(likely.sample().get(0)) + ")")
                        + "; write times like 2024-03-01T00:00Z, or set time_column")
                .withRemedy("time_column");
    }

    private static Column named(List<Column> all, String name, String key, Origin header) {
        Column column = first(all, candidate -> Names.letters(candidate.title()).equals(Names.letters(name)));
        if (column == null) {
            throw header.error("there is no column " + Wording.quoted(name) + "; set " + key + " to one of "
                            + Wording.some(all.stream().map(Column::title).toList(), 20))
                    .withRemedy(key);
        }
        return column;
    }

    private static List<Column> only(List<Column> columns, Predicate<Column> test) {
        return columns.stream().filter(test).toList();
    }

    private static @Nullable Column first(List<Column> columns, Predicate<Column> test) {
        return columns.stream().filter(test).findFirst().orElse(null);
    }

    boolean uses(Column column) {
        return date.contains(column)
                || Arrays.asList(clock, zone, end, number, quarter, repeated, issued)
                        .contains(column);
    }

    /** The column that says most about the time of day. */
    public Column leading() {
        return clock != null ? clock : number != null ? number : date.get(0);
    }

    /** Whether {@code number} counts seconds from the date and time, and not periods of the day. */
    public boolean countsSeconds() {
        return number != null && number.name().equals(Table.ELAPSED);
    }

    boolean isByBlock() {
        return clock != null && clock.kind() == Column.Kind.BLOCK;
    }

    Repeat repeat(Row row) {
        return Repeat.of(row.cell(leading().index()), row.cell(Column.indexOf(repeated)));
    }

    /** Whether the row's times are whole and can be read. */
    boolean areSound(Row row) {
        String start = Entry.startOf(text(row));
        Stamp stamp = Stream.of(DateOrder.values())
                .map(order -> TimeParser.parseOrSerial(start, order))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
        return number != null
                ? stamp != null
                        && (countsSeconds() || PeriodNumbers.parse(Repeat.unmarked(row.cell(number.index()))) >= 0)
                : stamp != null ? stamp.timed() : PAST_MIDNIGHT.matcher(start).find();
    }

    /** The clock that the columns' names settle. */
    @Nullable
    ZoneId statedZone() {
        return ZoneNames.inHeader(leading().label() + " " + date.get(0).label());
    }

    /** The date, time and zone of a row as one text, perhaps a range. */
    String text(Row row) {
        String text = date.size() == 1
                ? Repeat.unmarked(row.cell(date.get(0).index()))
                : date.stream().map(part -> row.cell(part.index())).collect(Collectors.joining("-"));
        if (clock != null) {
            String day = text.indexOf(':') < 0 ? text : MIDNIGHT.matcher(text).replaceFirst("");
            text = (day + " " + Column.clockText(row.cell(clock.index()))).strip();
        }
        return zone == null ? text : (text + " " + row.cell(zone.index())).strip();
    }
}
