package energy.lookahead.internal.marketdata.reading;

import energy.lookahead.internal.marketdata.exports.KnownExport;
import energy.lookahead.internal.marketdata.layout.Layout;
import energy.lookahead.internal.marketdata.series.Alignment;
import energy.lookahead.internal.marketdata.series.BetweenRows;
import energy.lookahead.internal.marketdata.series.Chronology;
import energy.lookahead.internal.marketdata.series.Lengths;
import energy.lookahead.internal.marketdata.series.Quote;
import energy.lookahead.internal.marketdata.series.Telling;
import energy.lookahead.internal.marketdata.text.Entry;
import energy.lookahead.internal.marketdata.values.CapacityUnit;
import energy.lookahead.internal.marketdata.values.EnergyUnit;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** The chosen series of one table: its rows, their values, and a reader for their times. */
public record TableSeries(
        Layout layout, List<Entry> entries, ValueColumn column, TimeReader times, Consumer<String> notices) {
    public Telling telling() {
        return new Telling(column.unit().noun(), times.marketZone());
    }

    /** All rows in order. Where they give one time only, each quote has the length 0. */
    public List<Quote> placed() {
        return placed(IntStream.range(0, entries.size()));
    }

    public List<Quote> placed(IntStream rows) {
        return Chronology.ordered(times.quotes(rows), telling());
    }

    /**
     * Puts placed rows on their grid, each with its length, and turns energy into power. {@code loneSeconds} is the length to
     * assume for a single row that gives none; 0 refuses it.
     */
    public List<Quote> withLengths(List<Quote> placed, long loneSeconds) {
        return withLengths(placed, loneSeconds, false);
    }

    /** Likewise, for a file that may still be {@code growing}. */
    public List<Quote> withLengths(List<Quote> placed, long loneSeconds, boolean growing) {
        if (placed.isEmpty()) {
            return placed;
        }
        boolean summed = column.unit() instanceof EnergyUnit unit && !unit.isPower();
        List<Quote> aligned =
                Alignment.of(placed, times.marketZone(), layout.export.ends() == KnownExport.Ends.WITHIN, notices);
        List<Quote> quotes = BetweenRows.folded(aligned, times.namedByEnd(), summed, notices);
        if (quotes.get(0).seconds() == 0) {
            quotes = quotes.size() == 1
                    ? List.of(lone(quotes.get(0), loneSeconds))
                    : column.unit() instanceof CapacityUnit
                            ? Lengths.ofBlocks(quotes, times.namedByEnd())
                            : Lengths.infer(quotes, times.namedByEnd(), growing);
        }
        return summed
                ? quotes.stream()
                        .map(quote -> quote.withValue(quote.value() * (3600.0 / quote.seconds())))
                        .toList()
                : quotes;
    }

    private Quote lone(Quote row, long seconds) {
        if (seconds == 0) {
            throw row.error("one time alone does not show how long an interval is; add a row, or a column 'end'");
        }
        long start = row.start() - (times.namedByEnd() ? seconds : 0);
        return row.between(start, start + seconds);
    }
}
