package energy.lookahead.internal.marketdata.table;

import java.util.List;

/** One row that is not blank. Its cells are trimmed, and hold no exotic spaces. */
public record Row(int line, List<String> cells) {
    public static Row of(int line, List<String> rawCells) {
        String[] cells = new String[rawCells.size()];
        for (int i = 0; i < cells.length; i++) {
            String cell = withPlainSpaces(rawCells.get(i)).strip();
            // A space after the separator hides the quotes from a CSV parser.
            boolean quoted = cell.length() >= 2 && cell.startsWith("\"") && cell.indexOf('"', 1) == cell.length() - 1;
            cells[i] = quoted ? cell.substring(1, cell.length() - 1).strip() : cell;
        }
        return new Row(line, List.of(cells));
    }

    private static String withPlainSpaces(String cell) {
        for (int i = 0; i < cell.length(); i++) {
            if (cell.charAt(i) >= '\u00a0') {
                return cell.replace('\u00a0', ' ')
                        .replace('\u202f', ' ')
                        .replace('\u2009', ' ')
                        .replace('\u200b', ' ')
                        .replace('\ufeff', ' ');
            }
        }
        return cell;
    }

    /** A stored number as a cell. A fourth decimal keeps 1.234 from being taken for a number with a thousands point. */
    public static String number(String digits) {
        int point = digits.indexOf('.');
        return point >= 0
                        && digits.length() - point == 4
                        && digits.chars().skip(point + 1L).allMatch(Character::isDigit)
                ? digits + "0"
                : digits;
    }

    /** Empty beyond the row's end, and for a negative column. */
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
