package energy.lookahead.internal.system.random;

import energy.lookahead.internal.cli.sandbox.Sandbox;
import energy.lookahead.internal.core.runs.Pair;
import java.util.List;
import java.util.Map;

/** One row of a result file. */
record Row(Map<String, String> cells) {
    static List<Row> of(Sandbox box, String file, Pair pair) {
        return box.table("out/" + file).stream()
                .map(Row::new)
                .filter(row -> row.text("battery").equals(pair.battery().name())
                        && row.text("strategy").equals(pair.strategy().name()))
                .toList();
    }

    static double sum(List<Row> rows, String column) {
        return rows.stream().mapToDouble(row -> row.number(column)).sum();
    }

    String text(String column) {
        return cells.get(column);
    }

    double number(String column) {
        return Double.parseDouble(text(column));
    }

    /** The net export, of the columns whose names start with this prefix. */
    double netMwh(String prefix) {
        return number(prefix + "export_mwh") - number(prefix + "import_mwh");
    }
}
