package energy.lookahead.internal.marketdata.live;

import energy.lookahead.internal.core.inputs.InputSink;
import energy.lookahead.internal.marketdata.table.Table;
import java.util.List;
import java.util.OptionalInt;

/** Turns the pieces of one followed file into values, forecasts or readings. */
interface RowReader {
    /** The last line of the file's header, or 0 if it has none. It is empty until the rows show where the header ends. */
    OptionalInt headerEnd(List<Table> tables);

    /** How many of the rows that were read last must come before the new ones. The default holds both runs of a repeated hour at one minute. */
    default int contextLines() {
        return 130;
    }

    /**
     * Reads the new rows. If any row is bad, it throws {@link BadInputException} and takes none.
     *
     * @return the lines of the piece that hold the wanted series; empty if the new rows must wait for more
     */
    List<Integer> read(Piece piece, InputSink sink);
}
