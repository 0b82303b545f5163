package energy.lookahead.internal.marketdata.series;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Folds rows between grid points into the grid's intervals, each by its duration. Rows that divide intervals evenly are a finer
 * resolution instead, and stay, unless it is a single row amid the table.
 */
public final class BetweenRows {
    private static final long HOUR = 3600;

    private final List<Quote> spans;
    private final long step;
    private final long phase;
    private final boolean points;

    /** The spans from {@code from} up to {@code to}, which start and end on the grid but not in between. */
    private record Stretch(int from, int to) {}

    private BetweenRows(List<Quote> spans, long step, boolean points) {
        this.spans = spans;
        this.step = step;
        this.points = points;
        phase = Lengths.usual(spans.stream()
                .filter(span -> span.seconds() == step)
                .mapToLong(span -> Math.floorMod(span.start(), step)));
    }

    /** {@code quotes} are in order. {@code summed} values are amounts an interval, which add up, and not rates. */
    public static List<Quote> folded(List<Quote> quotes, boolean namedByEnd, boolean summed, Consumer<String> notices) {
        boolean points = quotes.get(0).seconds() == 0;
        Supplier<LongStream> lengths =
                () -> points ? Lengths.steps(quotes) : quotes.stream().mapToLong(Quote::seconds);
        long step = Lengths.usual(lengths.get().filter(BetweenRows::isResolution));
        if (step == 0 || lengths.get().allMatch(seconds -> seconds % step == 0)) {
            return quotes;
        }
        // Where rows give one time, span i lies between the rows i and i + 1.
        int own = points && namedByEnd ? 1 : 0;
        List<Quote> spans = !points
                ? quotes
                : IntStream.range(0, quotes.size() - 1)
                        .mapToObj(i -> quotes.get(i + own)
                                .between(
                                        quotes.get(i).start(), quotes.get(i + 1).start()))
                        .toList();
        BetweenRows rows = new BetweenRows(spans, step, points);
        List<Stretch> stretches = rows.stretches();
        List<Quote> folded = new ArrayList<>(quotes.size());
        int next = 0;
        for (Stretch stretch : stretches) {
            folded.addAll(quotes.subList(next, stretch.from() + own));
            for (Quote cell : rows.cells(stretch, summed)) {
                long time = namedByEnd ? cell.end() : cell.start();
                folded.add(points ? cell.between(time, time) : cell);
            }
            next = stretch.to() + own;
        }
        folded.addAll(quotes.subList(next, quotes.size()));
        if (!stretches.isEmpty()) {
            notices.accept("Rows between the points of the " + Chronology.format(step)
                    + " grid count by their duration, first near "
                    + spans.get(stretches.get(0).from()).origin() + ".");
        }
        return folded;
    }

    private static boolean isResolution(long seconds) {
        return seconds > 0 && seconds % 60 == 0 && HOUR % seconds == 0;
    }

    private List<Stretch> stretches() {
        List<Stretch> found = new ArrayList<>();
        List<Stretch> run = new ArrayList<>();
        int from = -1;
        for (int i = 0; i < spans.size(); i++) {
            Quote span = spans.get(i);
            boolean goesOn = i > 0 && spans.get(i - 1).end() == span.start();
            from = span.seconds() > step ? -1 : isOnGrid(span.start()) ? i : goesOn ? from : -1;
            if (from >= 0 && from < i && isOnGrid(span.end())) {
                if (!run.isEmpty() && run.get(run.size() - 1).to() != from) {
                    close(run, found);
                }
                run.add(new Stretch(from, i + 1));
            }
        }
        close(run, found);
        return found;
    }

    private void close(List<Stretch> run, List<Stretch> found) {
        long even = run.stream().filter(this::isEven).count();
        boolean atEdge = run.stream().anyMatch(stretch -> stretch.from() == 0 || stretch.to() == spans.size());
        if (!points) {
            run.stream().filter(stretch -> !isEven(stretch)).forEach(found::add);
        } else if (2 * even <= run.size()
                || (run.size() == 1 && run.get(0).to() - run.get(0).from() == 2 && !atEdge)) {
            found.addAll(run);
        }
        run.clear();
    }

    private boolean isEven(Stretch stretch) {
        return spans.subList(stretch.from(), stretch.to()).stream()
                .allMatch(span -> isResolution(span.seconds())
                        && (!points
                                || span.seconds() == spans.get(stretch.from()).seconds()));
    }

    private boolean isOnGrid(long time) {
        return Math.floorMod(time, step) == phase;
    }

    private List<Quote> cells(Stretch stretch, boolean summed) {
        List<Quote> rates = spans.subList(stretch.from(), stretch.to()).stream()
                .map(span -> summed ? span.withValue(span.value() * step / span.seconds()) : span)
                .toList();
        long start = rates.get(0).start();
        Grid grid = new Grid(start, step, (int) ((rates.get(rates.size() - 1).end() - start) / step));
        return grid.quotes(grid.resample(rates), rates.get(0).origin());
    }
}
