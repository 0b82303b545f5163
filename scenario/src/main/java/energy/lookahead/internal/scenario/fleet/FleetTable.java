package energy.lookahead.internal.scenario.fleet;

import energy.lookahead.internal.core.assets.Battery;
import energy.lookahead.internal.core.runs.Workload;
import energy.lookahead.internal.core.text.BadInputException;
import energy.lookahead.internal.core.text.Notices;
import energy.lookahead.internal.marketdata.files.TableFile;
import energy.lookahead.internal.marketdata.files.TextDecoding;
import energy.lookahead.internal.marketdata.table.Row;
import energy.lookahead.internal.marketdata.table.Table;
import energy.lookahead.internal.marketdata.values.DecimalMark;
import energy.lookahead.internal.scenario.yaml.Keys;
import energy.lookahead.internal.scenario.yaml.Section;
import energy.lookahead.internal.scenario.yaml.Source;
import energy.lookahead.internal.scenario.yaml.Value;
import energy.lookahead.internal.scenario.yaml.Yaml;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.snakeyaml.engine.v2.common.ScalarStyle;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.Tag;

/** A table with one battery a row, and battery keys for a header. An empty cell leaves the key unset. */
final class FleetTable {
    private static final Keys<Battery> COLUMNS = BatterySection.KEYS.without("outages", "telemetry", "ageing", "file");

    /** Any other unknown column may be a misspelt key, and is refused. */
    private static final Pattern REMARKS = Pattern.compile("(note|comment|remark|description)s?");

    private static final Pattern UNIT = Pattern.compile("(?<=\\d)\\h*[\\p{L}%€$£/]\\D*$");

    private static final int MOST_TITLE_ROWS = 20;

    private final Source source;
    private final Row header;
    private final List<String> columns;
    private final List<Row> body;
    private final boolean commaSeparated;

    /** The marks of those numbers that can be read in one way only. */
    private final Set<DecimalMark> provenMarks = new HashSet<>();

    private FleetTable(Source source, Table table, Row header) {
        this.source = source;
        this.header = header;
        columns = header.cells().stream().map(FleetTable::column).toList();
        Yaml.requireFew(
                source.file(),
                table.stream().limit(2L * Workload.MOST_BATTERIES).count() - MOST_TITLE_ROWS);
        body = table.stream()
                .dropWhile(row -> !row.equals(header))
                .skip(1)
                .filter(row -> !row.cell(0).startsWith("```"))
                .toList();
        commaSeparated = table.commaSeparated();
        for (Row row : body) {
            IntStream.range(0, columns.size())
                    .filter(i -> holdsQuantities(columns.get(i)))
                    .mapToObj(i -> marks(digits(row.cell(i))))
                    .filter(marks -> marks.size() == 1)
                    .forEach(provenMarks::addAll);
        }
    }

    /** The rows, each with the other keys of the scenario's entry as defaults. */
    static List<Section> rows(Value fileKey, Map<String, Value> defaults) {
        Path file = fileKey.folder().resolve(fileKey.text());
        Table[] tables = fileKey.source()
                .cache()
                .once(
                        Table[].class,
                        List.of(file),
                        told -> TableFile.read(file, TextDecoding::decode).toArray(Table[]::new),
                        new Notices());
        List<FleetTable> found = Stream.of(tables)
                .flatMap(table ->
                        header(table)
                                .map(header -> new FleetTable(fileKey.source().naming(file), table, header))
                                .stream())
                .toList();
        if (found.size() != 1) {
            throw new BadInputException(file
                    + (found.isEmpty()
                            ? " is not a table with a header of battery keys, such as name,capacity_mwh,charge_mw,discharge_mw"
                            : " holds " + found.size() + " tables of batteries; keep one in each file"));
        }
        return found.get(0).sections(defaults);
    }

    /** Titles may stand above the header, and may themselves hold a word like "name". */
    private static Optional<Row> header(Table table) {
        Function<Row, Long> keys = row -> row.cells().stream()
                .map(FleetTable::column)
                .filter(COLUMNS::has)
                .count();
        return table.head(MOST_TITLE_ROWS).stream()
                .filter(row -> keys.apply(row) > 0)
                .max(Comparator.comparing(keys));
    }

    private List<Section> sections(Map<String, Value> defaults) {
        Map<String, Value> named = new LinkedHashMap<>();
        for (String column : columns) {
            if (!column.isEmpty()
                    && !REMARKS.matcher(column).matches()
                    && named.put(column, cell(header, column, "")) != null) {
                throw cell(header, column, "").error("the column " + column + " is there twice; keep one");
            }
        }
        new Section(cell(header, "the header", ""), named).allow(COLUMNS);
        if (body.isEmpty()) {
            throw new BadInputException(source.file() + " has a header but no batteries; add a row for each");
        }
        return body.stream().map(row -> section(row, defaults)).toList();
    }

    private Section section(Row row, Map<String, Value> defaults) {
        Value self = cell(row, "this battery", "");
        Map<String, Value> values = new LinkedHashMap<>(defaults);
        for (int i = 0; i < row.width(); i++) {
            String text = row.cell(i);
            String column = i < columns.size() ? columns.get(i) : "";
            if (text.isEmpty() || REMARKS.matcher(column).matches()) {
                continue;
            }
            if (text.indexOf(TextDecoding.UNREADABLE) >= 0) {
                throw self.error("the encoding of this text is unknown; save the file as UTF-8");
            }
            if (column.isEmpty()) {
                throw self.error("'" + text
                        + "' stands in a column with no header; put quotes around a cell that holds the separator");
            }
            if (column.equals("name") && text.matches("(?i)(grand )?totals?:?|sum|summe")) {
                throw self.error(
                        "'" + text
                                + "' looks like a row of totals, which would run as one more battery; remove the row, or rename the battery");
            }
            values.put(column, cell(row, column, holdsQuantities(column) ? quantity(text, self) : text));
        }
        return new Section(self, values).allow(BatterySection.KEYS);
    }

    private static boolean holdsQuantities(String column) {
        return COLUMNS.has(column) && COLUMNS.get(column).form().quantity().isPresent();
    }

    private String quantity(String text, Value row) {
        String digits = digits(text);
        return number(digits, row) + text.substring(digits.length());
    }

    /** Without a unit that follows them. */
    private static String digits(String text) {
        return UNIT.matcher(text).replaceFirst("");
    }

    /** In the scenario's own notation. What is no number is left for its key to refuse. */
    private String number(String text, Value row) {
        List<DecimalMark> marks = marks(text);
        if (marks.size() < 2 || DecimalMark.POINT.parse(text).compareTo(DecimalMark.COMMA.parse(text)) == 0) {
            return marks.isEmpty() ? text : marks.get(0).parse(text).toString();
        }
        if (provenMarks.size() == 1) {
            return provenMarks.iterator().next().parse(text).toString();
        }
        if (provenMarks.isEmpty() && commaSeparated && !text.contains(",")) {
            return text;
        }
        throw row.error("the mark in '" + text + "' may set off decimals or thousands; write "
                + text.replaceAll("[.,]", "") + " or " + text + "0");
    }

    private static List<DecimalMark> marks(String text) {
        return Stream.of(DecimalMark.values()).filter(mark -> mark.fits(text)).toList();
    }

    private static String column(String field) {
        return field.toLowerCase(Locale.ROOT).replaceAll("[ -]", "_");
    }

    private Value cell(Row row, String key, String text) {
        return new Value(source, row.line(), key, new ScalarNode(Tag.STR, text, ScalarStyle.PLAIN));
    }
}
