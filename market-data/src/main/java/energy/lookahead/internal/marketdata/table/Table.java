package energy.lookahead.internal.marketdata.table;

import java.util.List;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/**
 * Rows of text. They can be gone through several times, and may be parsed anew each time to save memory.
 *
 * @param name the file, with the entry of an archive and the sheet of a workbook
 * @param sheet empty where a file has only one table
 * @param notices what had to be assumed to make the rows
 */
public record Table(String name, String sheet, boolean commaSeparated, Iterable<Row> rows, List<String> notices) {
    /** The header of a column that counts real time on from each row's time, whatever the clocks do. */
    public static final String ELAPSED = "seconds after that time";

    public Table(String name, String sheet, boolean commaSeparated, Iterable<Row> rows) {
        this(name, sheet, commaSeparated, rows, List.of());
    }

    public static Table of(String name, List<Row> rows) {
        return new Table(name, "", false, rows);
    }

    public Table with(List<Row> others) {
        return new Table(name, sheet, commaSeparated, others, notices);
    }

    public Stream<Row> stream() {
        return StreamSupport.stream(rows.spliterator(), false);
    }

    public List<Row> head(int count) {
        return stream().limit(count).toList();
    }
}
