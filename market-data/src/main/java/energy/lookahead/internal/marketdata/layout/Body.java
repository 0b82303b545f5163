package energy.lookahead.internal.marketdata.layout;

import energy.lookahead.internal.marketdata.table.Row;
import energy.lookahead.internal.marketdata.table.Table;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The rows under a table's heading, without the summaries that stand below or between its days. */
record Body(Table table, Heading heading, TimeColumns times) {
    /** {@code summaries} hears the rows that are left out as such. Other rows that are not data come through. */
    Stream<Row> rows(Consumer<Row> summaries) {
        // Whether a title or another header has come since the last row of data.
        boolean[] below = {false};
        return heading.body(table).filter(row -> {
            if (isRepeatedHeading(row)) {
                below[0] = false;
                return false;
            }
            boolean called = isCalledSummary(row);
            boolean summary = (called || below[0]) && ((called && below[0]) || !times.areSound(row));
            if (summary) {
                summaries.accept(row);
            }
            below[0] = (summary && below[0]) || !hasCellThatStartsWithADigit(row);
            return !summary;
        });
    }

    Stream<Row> rows() {
        return rows(summary -> {});
    }

    private static boolean hasCellThatStartsWithADigit(Row row) {
        for (String cell : row.cells()) {
            if (!cell.isEmpty() && Character.isDigit(cell.charAt(0))) {
                return true;
            }
        }
        return false;
    }

    private static boolean isCalledSummary(Row row) {
        for (String cell : row.cells()) {
            if (cell.length() >= 3
                    && "stgadmwbporSTGADMWBPOR".indexOf(cell.charAt(0)) >= 0
                    && Vocabulary.SUMMARY.names(cell)) {
                return true;
            }
        }
        return false;
    }

    /** Files that were joined into one repeat their heading. */
    private boolean isRepeatedHeading(Row row) {
        for (Row above : heading.above()) {
            if (above.cells().equals(row.cells())) {
                return true;
            }
        }
        return false;
    }

    static boolean hasDigit(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (Character.isDigit(text.charAt(i))) {
                return true;
            }
        }
        return false;
    }
}
