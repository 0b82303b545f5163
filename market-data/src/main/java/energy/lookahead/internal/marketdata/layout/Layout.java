package energy.lookahead.internal.marketdata.layout;

import static java.util.Objects.requireNonNull;

import energy.lookahead.internal.core.text.BadInputException;
import energy.lookahead.internal.marketdata.exports.KnownExport;
import energy.lookahead.internal.marketdata.table.Limits;
import energy.lookahead.internal.marketdata.table.Row;
import energy.lookahead.internal.marketdata.table.Table;
import energy.lookahead.internal.marketdata.text.Entry;
import energy.lookahead.internal.marketdata.text.Origin;
import energy.lookahead.internal.marketdata.text.Repeat;
import energy.lookahead.internal.marketdata.text.Wording;
import energy.lookahead.internal.marketdata.time.TimeParser;
import energy.lookahead.internal.marketdata.time.ZoneNames;
import energy.lookahead.internal.marketdata.values.Amount;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A table with the role of each column worked out. */
public final class Layout {
    private static final Pattern AREA_HEADER = Pattern.compile("(?i)BZN\\|.+");
    private static final Pattern WHOLE = Pattern.compile("(?<=\\d)[.,]0+$");

    public final Table table;
    public final Heading heading;
    public final KnownExport export;
    public final TimeColumns times;

    private final List<Column> columns;
    private final Body body;
    private final boolean open;
    private final SeriesColumns series;
    private final List<String> fixedKeys;
    private final Map<String, String> spellings = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private final Map<Integer, Integer> fitnessByColumn = new HashMap<>();

    private Layout(List<Column> columns, Body body, boolean open) {
        this.columns = columns;
        this.body = body;
        this.open = open;
        table = body.table();
        heading = body.heading();
        export = heading.export();
        times = body.times();
        series = new SeriesColumns(columns, body, open);
        if (series.values.isEmpty()) {
            throw error("no column holds prices; the columns are "
                    + Wording.some(columns.stream().map(Column::title).toList(), 20));
        }
        // ENTSO-E's older layout names the bidding zone in the header of an empty column.
        fixedKeys = columns.stream()
                .filter(column -> column.kind() == Column.Kind.EMPTY)
                .map(Column::name)
                .filter(AREA_HEADER.asMatchPredicate())
                .toList();
    }

    public static Layout of(Table table, Heading heading, ReadOptions options) {
        List<Column> columns = Column.profile(table, heading);
        TimeColumns times =
                TimeColumns.find(columns, () -> heading.body(table), options, new Origin(table.name(), heading.line()));
        return new Layout(columns, new Body(table, heading, times), false);
    }

    /** The same table with all of its series on offer, and not only those that its publisher is known for. */
    Layout opened() {
        return export.prices() == null ? this : new Layout(columns, body, true);
    }

    /** Whether it has a column that its publisher is known for. */
    boolean hasKnownSeries() {
        return series.values.values().stream().anyMatch(series::isKnown);
    }

    /** A fault of the whole table, placed at its header. */
    public BadInputException error(String problem) {
        return new Origin(table.name(), heading.line()).error(problem);
    }

    /** The clock that the header or the titles settle. */
    public @Nullable ZoneId statedZone() {
        ZoneId stated = times.statedZone();
        return stated == null && ZoneNames.saysUniversal(heading.titles()) ? ZoneOffset.UTC : stated;
    }

    public boolean isByBlock() {
        return times.isByBlock();
    }

    public boolean isPriceLike(Column column) {
        return series.isPriceLike(column);
    }

    /** The column's name and units, with the unit that its publisher leaves unsaid. */
    public String label(Column column) {
        return (column.label() + (series.isKnown(column) ? " " + export.unit() : "")).strip();
    }

    List<Candidate> series() {
        Stream<List<String>> found = series.keys.isEmpty()
                ? Stream.of(fixedKeys)
                : body.rows()
                        .filter(row -> isWanted(row) && Body.hasDigit(times.text(row)) && row.width() > 1)
                        .map(this::keysOf)
                        .distinct();
        List<List<String>> keys =
                found.limit(Limits.SERIES / series.values.size() + 1L).toList();
        if ((long) keys.size() * series.values.size() > Limits.SERIES) {
            throw Limits.exceeded(table.name(), Limits.SERIES + " series");
        }
        return keys.stream()
                .flatMap(key -> series.values.keySet().stream().map(column -> new Candidate(key, column)))
                .toList();
    }

    public Column column(Candidate chosen) {
        return requireNonNull(series.values.get(chosen.column()));
    }

    /** How well a series suits a name that fits several, or none given; 0 for not at all. */
    int fitness(Candidate candidate, Purpose purpose) {
        Column column = column(candidate);
        int fitness = fitnessByColumn.computeIfAbsent(column.index(), index -> series.fitness(column, purpose));
        boolean usual = !open
                || series.usual.entrySet().stream()
                        .allMatch(
                                rule -> is(candidate.keys().get(series.keys.indexOf(rule.getKey())), rule.getValue()));
        return fitness == 0 ? 0 : 2 * fitness + (usual ? 1 : 0);
    }

    /** The rows of one series. A row that is not data is an error, unless it is a title or a summary, or stands below all data. */
    public List<Entry> entries(Candidate chosen, Consumer<String> notices) {
        int value = column(chosen).index();
        List<Column> units =
                columns.stream().filter(column -> column.is(Vocabulary.UNIT)).toList();
        List<Entry> entries = new ArrayList<>();
        List<Row> footer = new ArrayList<>();
        List<Row> summaries = new ArrayList<>();
        body.rows(summaries::add).forEach(row -> {
            String time = times.text(row);
            if (!isData(row, time, value)) {
                if (row.width() > 1) {
                    footer.add(row);
                }
                return;
            }
            if (!footer.isEmpty()) {
                throw origin(footer.get(0))
                        .error(Wording.quoted(times.text(footer.get(0)))
                                + " is not a time; give this row one, or remove it");
            }
            if (row.width() > columns.size()) {
                throw origin(row)
                        .error("this row has " + row.width() + " cells but the header has " + columns.size()
                                + "; put quotes around numbers with a comma, or name every column");
            }
            if (isWanted(row) && keysOf(row).equals(chosen.keys())) {
                entries.add(entry(row, time, value, units));
            }
        });
        List<Row> left = Stream.concat(summaries.stream(), footer.stream())
                .filter(row -> Amount.of(row.cell(value)) != null)
                .toList();
        if (!left.isEmpty()) {
            notices.accept(origin(left.get(0)) + " has no time of its own, and is left out as a summary"
                    + (left.size() > 1 ? ", with " + Wording.count(left.size() - 1L, "other row") + "." : "."));
        }
        return entries;
    }

    /** The rows below the header that are neither data nor a summary. A finished file may end in such rows. */
    public List<Row> rowsWithoutTime() {
        int value = series.values.values().iterator().next().index();
        return body.rows().filter(row -> !isData(row, times.text(row), value)).toList();
    }

    private Entry entry(Row row, String time, int value, List<Column> units) {
        List<String> range = Entry.split(time);
        String end = times.end() == null
                ? range.get(1)
                : Repeat.unmarked(row.cell(times.end().index()));
        String unit = units.isEmpty()
                ? ""
                : units.stream()
                        .map(column -> row.cell(column.index()))
                        .collect(Collectors.joining(" "))
                        .strip()
                        .intern();
        return new Entry(
                origin(row),
                range.get(0),
                end,
                row.cell(Column.indexOf(times.issued())),
                Repeat.unmarked(row.cell(Column.indexOf(times.number()))),
                row.cell(Column.indexOf(times.quarter())),
                times.repeat(row),
                row.cell(value),
                unit);
    }

    private static boolean isData(Row row, String time, int value) {
        return Body.hasDigit(time)
                && (Character.isDigit(time.charAt(0))
                        || TimeParser.isStamp(Entry.startOf(time))
                        || Amount.of(row.cell(value)) != null);
    }

    private boolean isWanted(Row row) {
        return open
                || series.usual.isEmpty()
                || series.usual.entrySet().stream()
                        .allMatch(rule -> is(row.cell(rule.getKey().index()), rule.getValue()));
    }

    private static boolean is(String cell, String value) {
        return cell.equalsIgnoreCase(value)
                || WHOLE.matcher(cell).replaceFirst("").equals(value);
    }

    /** A key keeps the letter case in which it was first seen. */
    private List<String> keysOf(Row row) {
        return series.keys.isEmpty()
                ? fixedKeys
                : series.keys.stream()
                        .map(key -> spellings.computeIfAbsent(key.keyText(row.cell(key.index())), export::seriesName))
                        .toList();
    }

    private Origin origin(Row row) {
        return new Origin(table.name(), row.line());
    }
}
