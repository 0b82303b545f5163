package energy.lookahead.internal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.IntStream;

/** A table for the terminal: the first {@code textColumns} columns are flush left, the others flush right. */
public final class TextTable {
    private final int textColumns;
    private final List<List<String>> rows = new ArrayList<>();

    public TextTable(int textColumns, List<String> header) {
        this.textColumns = textColumns;
        rows.add(header);
    }

    /** The table for a page to draw; the first row is the header. */
    public record Cells(int textColumns, List<List<String>> rows) {}

    public Cells cells() {
        return new Cells(textColumns, rows);
    }

    public void add(List<String> row) {
        rows.add(row);
    }

    @Override
    public String toString() {

        int[] widths = IntStream.range(0, rows.get(0).size())
                .map(i -> rows.stream().mapToInt(row -> row.get(i).length()).reduce(0, Math::max))
                .toArray();
        StringBuilder text = new StringBuilder();
        for (List<String> row : rows) {
            StringJoiner line = new StringJoiner("  ");
            for (int i = 0; i < widths.length; i++) {
                String padding = " ".repeat(widths[i] - row.get(i).length());
                line.add(i < textColumns ? row.get(i) + padding : padding + row.get(i));
            }
            text.append(line.toString().stripTrailing()).append('\n');
        }
        return text.toString();
    }
}
