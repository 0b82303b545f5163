package energy.lookahead.internal.marketdata.text;

import energy.lookahead.internal.core.text.BadInputException;

/** Where a value stands, so that a message can point there. */
public record Origin(String table, int line) {
    public BadInputException error(String problem) {
        return BadInputException.at(toString(), problem).withLine(line);
    }

    /** As short as is clear in a message about {@code other}. */
    public String seenFrom(Origin other) {
        return table.equals(other.table) ? "line " + line : toString();
    }

    @Override
    public String toString() {
        return table + ", line " + line;
    }
}
