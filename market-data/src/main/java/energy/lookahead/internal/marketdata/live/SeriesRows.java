package energy.lookahead.internal.marketdata.live;

import energy.lookahead.internal.core.inputs.InputSink;
import energy.lookahead.internal.marketdata.layout.Purpose;
import energy.lookahead.internal.marketdata.layout.ReadOptions;
import energy.lookahead.internal.marketdata.reading.ChosenSeries;
import energy.lookahead.internal.marketdata.reading.TableSeries;
import energy.lookahead.internal.marketdata.series.Chronology;
import energy.lookahead.internal.marketdata.series.History;
import energy.lookahead.internal.marketdata.series.Quote;
import energy.lookahead.internal.marketdata.text.Origin;
import energy.lookahead.internal.marketdata.values.CapacityUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Reads the quotes of one series from a followed file. A second row for an interval is a correction. */
final class SeriesRows extends ChosenRows {
    /** New rows can show that so many of the rows before them have another length than it seemed. */
    private static final int REVISABLE = 24;

    /** Hears the quotes of all the files of a series. */
    interface Listener {
        void quote(Quote quote, InputSink sink);

        /** The length to assume for a file's only row; 0 has it wait for a second one. */
        long loneSeconds();

        default void described(History.Description description) {}
    }

    private final Listener listener;

    /** The last rows as they were passed on, by their line. */
    private final NavigableMap<Integer, Quote> passedOn = new TreeMap<>();

    SeriesRows(ReadOptions options, Purpose purpose, Listener listener, Consumer<String> notices) {
        super(options, purpose, notices);
        this.listener = listener;
    }

    /** Rows of five minutes or more need fewer for a repeated hour. Some must still lie before those that can be revised. */
    @Override
    public int contextLines() {
        return listener.loneSeconds() >= 300 ? REVISABLE + 8 : super.contextLines();
    }

    @Override
    boolean take(ChosenSeries chosen, Piece piece, InputSink sink) {
        List<Quote> firsts = new ArrayList<>();
        List<Quote> lasts = new ArrayList<>();
        for (TableSeries part : chosen.parts()) {
            List<Quote> rows = part
                    .times()
                    .quotes(IntStream.range(0, part.entries().size()))
                    .stream()
                    .sorted(Comparator.comparingInt(quote -> quote.origin().line()))
                    .toList();
            List<Quote> first = distinct(rows, (earlier, later) -> earlier.hasValue() ? earlier : later);
            List<Quote> last = distinct(rows, (earlier, later) -> later.hasValue() ? later : earlier);
            if (last.size() == 1 && last.get(0).seconds() == 0 && listener.loneSeconds() == 0) {
                return false;
            }
            List<Quote> measured = withLengths(part, last);
            if (!(part.column().unit() instanceof CapacityUnit)) {
                if (measured.stream().allMatch(quote -> quote.seconds() > 3600)) {
                    return false;
                }
                Chronology.requireRegular(measured, part.telling());
            }
            lasts.addAll(measured);
            if (!first.equals(last)) {
                Set<Quote> standing = new HashSet<>(last);
                Set<Origin> corrected = first.stream()
                        .filter(quote -> !standing.contains(quote))
                        .map(Quote::origin)
                        .collect(Collectors.toSet());
                withLengths(part, first).stream()
                        .filter(quote -> corrected.contains(quote.origin()) && piece.isNew(quote.origin()))
                        .forEach(firsts::add);
            }
        }
        listener.described(chosen.description());
        firsts.stream().filter(Quote::hasValue).forEach(quote -> listener.quote(quote, sink));
        for (Quote quote : lasts) {
            Quote before = passedOn.get(quote.origin().line());
            boolean revised = before != null && before.start() == quote.start() && before.end() != quote.end();
            if (quote.hasValue() && (piece.isNew(quote.origin()) || revised)) {
                listener.quote(quote, sink);
                passedOn.put(quote.origin().line(), quote);
            }
        }
        while (passedOn.size() > REVISABLE) {
            passedOn.pollFirstEntry();
        }
        return true;
    }

    private List<Quote> withLengths(TableSeries part, List<Quote> rows) {
        return part.withLengths(rows, listener.loneSeconds(), true);
    }

    /** One row for each start, in order of time. */
    private static List<Quote> distinct(List<Quote> rows, BinaryOperator<Quote> choice) {
        return List.copyOf(rows.stream()
                .collect(Collectors.toMap(Quote::start, quote -> quote, choice, TreeMap::new))
                .values());
    }
}
