package energy.lookahead.internal.marketdata.syntax;

import static java.util.Objects.requireNonNull;

import energy.lookahead.internal.marketdata.table.Row;
import energy.lookahead.internal.marketdata.table.Table;
import energy.lookahead.internal.marketdata.text.Origin;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Reports that hold several tables, as AEMO's archives do. A row's first cell says what it is: {@code C} a comment, {@code I} a
 * header and {@code D} data. The next three name the table and its version.
 */
public final class ReportSections {
    private static final int LABEL_CELLS = 4;
    private static final int ROWS_SEARCHED = 20;

    private ReportSections() {}

    /** Any other table comes back as it is. */
    public static List<Table> split(Table report) {
        List<Row> head = report.head(ROWS_SEARCHED);
        if (IntStream.range(1, head.size())
                .noneMatch(i -> is(head.get(i - 1), "I")
                        && is(head.get(i), "D")
                        && label(head.get(i - 1)).equals(label(head.get(i))))) {
            return List.of(report);
        }
        Map<String, List<Row>> sections = new LinkedHashMap<>();
        Map<String, String> names = new HashMap<>();
        for (Row row : report.rows()) {
            if (is(row, "I") && !sections.containsKey(label(row))) {
                sections.put(label(row), new ArrayList<>());
                names.put(label(row), row.cell(2).isEmpty() ? row.cell(1) : row.cell(2));
            }
            if (is(row, "I") || is(row, "D")) {
                List<Row> section = sections.get(label(row));
                if (section == null) {
                    throw new Origin(report.name(), row.line())
                            .error("this D row has no I row above it to name its columns; download the file again");
                }
                section.add(new Row(
                        row.line(), row.cells().subList(LABEL_CELLS, row.cells().size())));
            } else if (!sections.isEmpty()
                    && row.width() > LABEL_CELLS
                    && !row.cell(0).equalsIgnoreCase("C")) {
                throw new Origin(report.name(), row.line())
                        .error("this row starts with none of C, I and D; correct or remove it");
            }
        }
        // Constraints and interconnectors are no series of a region, and would only crowd out those that are.
        boolean regional = sections.values().stream().anyMatch(ReportSections::isRegional);
        return sections.entrySet().stream()
                .filter(section -> !regional || isRegional(section.getValue()))
                .map(section -> {
                    String name = requireNonNull(names.get(section.getKey()));
                    return new Table(
                            report.name() + ", table " + name, name, report.commaSeparated(), section.getValue());
                })
                .toList();
    }

    private static boolean is(Row row, String kind) {
        return row.width() > LABEL_CELLS && row.cell(0).equalsIgnoreCase(kind);
    }

    private static String label(Row row) {
        return String.join(",", row.cells().subList(1, LABEL_CELLS)).toUpperCase(Locale.ROOT);
    }

    private static boolean isRegional(List<Row> section) {
        return section.get(0).cells().stream().anyMatch("REGIONID"::equalsIgnoreCase);
    }
}
