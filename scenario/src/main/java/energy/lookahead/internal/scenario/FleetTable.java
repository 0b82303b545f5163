package energy.lookahead.internal.scenario;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import energy.lookahead.internal.core.BadInputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.snakeyaml.engine.v2.common.ScalarStyle;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.Tag;

/** A CSV table with one battery a row, and battery keys for a header. An empty cell leaves the key unset. */
final class FleetTable {
    private static final List<String> COLUMNS = BatterySection.KEYS.stream()
            .filter(key -> !key.equals("outages") && !key.equals("file"))
            .toList();

    /** A comma that could as well mark thousands as decimals. */
    private static final Pattern DOUBTFUL_COMMA = Pattern.compile("[1-9]\\d{0,2},\\d{3}");

    private FleetTable() {}

    /** The rows, each with the other keys of the scenario's {@code entry} as defaults. */
    static List<Section> rows(Value fileKey, Map<String, Value> defaults) {
        Path file = fileKey.file().resolveSibling(fileKey.text());
        String text = Yaml.text(file);
        for (char separator : ",;\t|".toCharArray()) {
            List<CsvRecord> records = records(file, text, separator);
            // Titles may stand above the header.
            for (int header = 0; header < Math.min(20, records.size()); header++) {
                if (records.get(header).getFields().stream().anyMatch(field -> COLUMNS.contains(column(field)))) {
                    return rows(file, records.get(header), records.subList(header + 1, records.size()), defaults);
                }
            }
        }
        throw new BadInputException(
                file
                        + " is not a CSV table with a header of battery keys, such as name,capacity_mwh,charge_mw,discharge_mw");
    }

    private static List<CsvRecord> records(Path file, String text, char separator) {
        try {
            return CsvReader.builder()
                    .fieldSeparator(separator)
                    .allowExtraFields(true)
                    .allowMissingFields(true)
                    .allowExtraCharsAfterClosingQuote(true)
                    .ofCsvRecord(text)
                    .stream()
                    .filter(record -> !record.getFields().stream().allMatch(String::isBlank))
                    .toList();
        } catch (CsvParseException e) {
            throw new BadInputException(file + " is not valid CSV: " + e.getMessage(), e);
        }
    }

    private static List<Section> rows(Path file, CsvRecord header, List<CsvRecord> body, Map<String, Value> defaults) {
        List<String> columns =
                header.getFields().stream().map(FleetTable::column).toList();
        Map<String, Value> named = new LinkedHashMap<>();
        for (String column : columns) {
            if (!column.isEmpty() && named.put(column, cell(file, header, column, "")) != null) {
                throw cell(file, header, column, "").error("the column " + column + " is there twice; keep one");
            }
        }
        new Section(cell(file, header, "the header", ""), named).allow(COLUMNS);
        List<Section> rows = new ArrayList<>();
        for (CsvRecord record : body) {
            Value row = cell(file, record, "this battery", "");
            Map<String, Value> values = new HashMap<>(defaults);
            for (int i = 0; i < record.getFieldCount(); i++) {
                String text = record.getField(i).replace('\u00a0', ' ').strip();
                if (text.isEmpty()) {
                    continue;
                }
                if (i >= columns.size() || columns.get(i).isEmpty()) {
                    throw row.error("'" + text
                            + "' stands in a column with no header; put quotes around a cell that holds the separator");
                }
                boolean decimalComma = !columns.get(i).equals("name")
                        && text.matches("-?\\d+,\\d+")
                        && !DOUBTFUL_COMMA.matcher(text).matches();
                values.put(
                        columns.get(i),
                        cell(file, record, columns.get(i), decimalComma ? text.replace(',', '.') : text));
            }
            rows.add(new Section(row, values));
        }
        if (rows.isEmpty()) {
            throw new BadInputException(file + " has a header but no batteries");
        }
        return rows;
    }

    private static String column(String field) {
        return field.replace('\u00a0', ' ').strip().toLowerCase(Locale.ROOT).replaceAll("[ -]", "_");
    }

    private static Value cell(Path file, CsvRecord record, String key, String text) {
        return new Value(
                file, (int) record.getStartingLineNumber(), key, new ScalarNode(Tag.STR, text, ScalarStyle.PLAIN));
    }
}
