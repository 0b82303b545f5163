package energy.lookahead.internal.marketdata.table;

import java.util.List;

/** One row that is not blank. Its cells are trimmed, and hold no exotic spaces. */
public record Row(int line, List<String> cells) {
    static Row of(int line, List<String> rawCells) {
        String[] cells = new String[rawCells.size()];
        for (int i = 0; i < cells.length; i++) {
            cells[i] = rawCells.get(i)
                    .replace('\u00a0', ' ')
                    .replace('\u202f', ' ')
                    .replace('\u2009', ' ')
                    .replace('\u200b', ' ')
                    .replace('\ufeff', ' ')
                    .strip();
        }
        return new Row(line, List.of(cells));
    }

    /** Empty beyond the row's end. */
    public String cell(int column) {
        return column >= 0 && column < cells.size() ? cells.get(column) : "";
    }

    /** The number of cells up to the last one that holds something. */
    public int width() {
        int width = cells.size();
        while (width > 0 && cells.get(width - 1).isEmpty()) {
            width--;
        }
        return width;
    }
}
