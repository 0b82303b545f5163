package energy.lookahead.internal.marketdata.syntax;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import energy.lookahead.internal.core.text.BadInputException;
import energy.lookahead.internal.marketdata.table.Limits;
import energy.lookahead.internal.marketdata.table.Row;
import energy.lookahead.internal.marketdata.table.Table;
import energy.lookahead.internal.marketdata.text.Origin;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** CSV and its relatives. */
public final class DelimitedTable {
    private static final int SAMPLE_CHARACTERS = 200_000;
    private static final int SAMPLE_LINES = 200;
    private static final Pattern QUOTED = Pattern.compile("\"[^\"]*+\"");

    /** A title such as "Latitude:", with a tab before its value whatever the table's separator. */
    private static final Pattern LABELLED = Pattern.compile("[^,;\t]*:\t");

    private DelimitedTable() {}

    public static Table read(String name, String text) {
        long lines = 0;
        for (int end = text.indexOf('\n'); end >= 0; end = text.indexOf('\n', end + 1)) {
            Limits.requireRows(name, lines++);
        }
        char separator = separator(text);
        return new Table(name, "", separator == ',', () -> new Rows(name, text, separator));
    }

    /** Commas also mark decimals and bars stand in names, so a tab or semicolon in most rows goes before them. */
    private static char separator(String text) {
        List<String> lines = text.substring(0, Math.min(text.length(), SAMPLE_CHARACTERS))
                .lines()
                .filter(line -> !line.isBlank() && !LABELLED.matcher(line).lookingAt())
                .limit(SAMPLE_LINES)
                .map(line -> QUOTED.matcher(line).replaceAll(""))
                .toList();
        long commas = linesWith(lines, ',');
        long bars = linesWith(lines, '|');
        long tabs = linesWith(lines, '\t');
        long semicolons = linesWith(lines, ';');
        if (2 * Math.max(tabs, semicolons) > Math.max(commas, bars)) {
            return tabs > semicolons ? '\t' : ';';
        }
        return bars > commas ? '|' : ',';
    }

    private static long linesWith(List<String> lines, char separator) {
        return lines.stream().filter(line -> line.indexOf(separator) >= 0).count();
    }

    private static final class Rows implements Iterator<Row> {
        private final String name;
        private final char separator;
        private final Iterator<CsvRecord> records;
        private @Nullable Row next;
        private int line;

        Rows(String name, String text, char separator) {
            this.name = name;
            this.separator = separator;
            records = CsvReader.builder()
                    .fieldSeparator(separator)
                    .allowExtraFields(true)
                    .allowMissingFields(true)
                    .allowExtraCharsAfterClosingQuote(true)
                    .ofCsvRecord(text)
                    .iterator();
        }

        @Override
        public boolean hasNext() {
            try {
                while (next == null && records.hasNext()) {
                    CsvRecord record = records.next();
                    line = (int) record.getStartingLineNumber();
                    List<String> fields = record.getFields();
                    for (int i = 0; i < fields.size(); i++) {
                        requireClosedQuote(fields.get(i));
                    }
                    Row row = Row.of(line, fields);
                    next = row.width() == 0 || (row.cell(0).startsWith("# ") && row.width() == 1) ? null : row;
                }
                return next != null;
            } catch (CsvParseException e) {
                throw new BadInputException(
                        name + ", after line " + line + ": this is not valid CSV; look for a quote that is not closed",
                        e);
            }
        }

        /** A stray quote would swallow the rows after it without a trace. */
        private void requireClosedQuote(String cell) {
            int lineEnd = cell.indexOf('\n');
            if (lineEnd >= 0
                    && cell.indexOf(separator, lineEnd) >= 0
                    && cell.chars()
                                    .skip(lineEnd)
                                    .filter(Character::isDigit)
                                    .limit(6)
                                    .count()
                            == 6) {
                throw new Origin(name, line).error("a quote opens here and takes in the next rows; close or remove it");
            }
        }

        @Override
        public Row next() {
            Row row = hasNext() ? next : null;
            if (row == null) {
                throw new NoSuchElementException();
            }
            next = null;
            return row;
        }
    }
}
