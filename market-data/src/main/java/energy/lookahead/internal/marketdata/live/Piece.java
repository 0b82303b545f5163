package energy.lookahead.internal.marketdata.live;

import energy.lookahead.internal.marketdata.table.Table;
import energy.lookahead.internal.marketdata.text.Origin;
import java.nio.file.Path;
import java.util.List;

/**
 * Some rows of a followed file, under the file's header. The rows that were read last come first, since a row's length and its place
 * in a repeated hour follow from its neighbours.
 *
 * @param tables their rows have the line numbers of the file
 * @param firstNewLine the rows from this line on have not been read before
 */
record Piece(Path file, List<Table> tables, int firstNewLine) {
    boolean isNew(Origin origin) {
        return origin.line() >= firstNewLine;
    }
}
