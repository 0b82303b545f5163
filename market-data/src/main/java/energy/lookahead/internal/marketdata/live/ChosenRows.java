package energy.lookahead.internal.marketdata.live;

import energy.lookahead.internal.core.inputs.InputSink;
import energy.lookahead.internal.core.text.BadInputException;
import energy.lookahead.internal.marketdata.layout.Heading;
import energy.lookahead.internal.marketdata.layout.Purpose;
import energy.lookahead.internal.marketdata.layout.ReadOptions;
import energy.lookahead.internal.marketdata.reading.ChosenSeries;
import energy.lookahead.internal.marketdata.reading.TableSeries;
import energy.lookahead.internal.marketdata.table.Row;
import energy.lookahead.internal.marketdata.table.Table;
import energy.lookahead.internal.marketdata.text.Entry;
import energy.lookahead.internal.marketdata.text.Origin;
import energy.lookahead.internal.marketdata.text.Wording;
import energy.lookahead.internal.marketdata.values.Amount;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Consumer;

/** Sends the pieces of a file of prices, power or forecasts through the general reader. */
abstract class ChosenRows implements RowReader {
    private final Purpose purpose;
    private final Consumer<String> notices;
    private ReadOptions options;
    private boolean begun;

    ChosenRows(ReadOptions options, Purpose purpose, Consumer<String> notices) {
        this.options = options;
        this.purpose = purpose;
        this.notices = notices;
    }

    @Override
    public OptionalInt headerEnd(List<Table> tables) {
        return tables.stream()
                .flatMap(table -> Heading.find(table, options).stream())
                .mapToInt(heading ->
                        heading.above().stream().mapToInt(Row::line).max().orElse(0))
                .max();
    }

    @Override
    public List<Integer> read(Piece piece, InputSink sink) {
        ChosenSeries chosen =
                ChosenSeries.read(List.of(piece.file()), file -> piece.tables(), options, purpose, notices);
        List<Entry> entries =
                chosen.parts().stream().flatMap(part -> part.entries().stream()).toList();
        if (begun && piece.firstNewLine() > 0 && entries.stream().allMatch(entry -> piece.isNew(entry.origin()))) {
            throw new BadInputException(piece.file() + " goes on with another series than it began with; set series");
        }
        if (!take(chosen, piece, sink)) {
            return List.of();
        }
        begun = true;
        // Later pieces may hold only dates that fit both orders.
        options = options.withDateOrder(chosen.parts().get(0).times().dateOrder());
        entries.stream()
                .filter(entry -> piece.isNew(entry.origin()) && Amount.isFailure(entry.value()))
                .forEach(entry ->
                        sink.leftOut(entry.origin() + ": " + Wording.quoted(entry.value()) + " is not a number"));
        for (TableSeries part : piece.firstNewLine() == 0 ? List.<TableSeries>of() : chosen.parts()) {
            part.layout()
                    .rowsWithoutTime()
                    .forEach(row ->
                            sink.leftOut(new Origin(piece.file().toString(), row.line()) + ": this row has no time"));
        }
        return entries.stream().map(entry -> entry.origin().line()).toList();
    }

    /** Passes on what is new. Returns false if that must wait for more rows. If it throws, it has passed on nothing. */
    abstract boolean take(ChosenSeries chosen, Piece piece, InputSink sink);
}
