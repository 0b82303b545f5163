package energy.lookahead.internal.marketdata;

import energy.lookahead.internal.core.BadInputException;
import energy.lookahead.internal.core.PriceSeries;
import energy.lookahead.internal.core.Require;
import energy.lookahead.internal.core.Timeline;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;

/** One series as its files give it: in order, perhaps with gaps, perhaps at several resolutions. */
public final class PriceHistory {
    private static final int MOST_INTERVALS = 20_000_000;
    private static final int GAPS_NAMED = 3;

    private final List<Quote> quotes;
    private final Description description;

    /** How the files were understood. {@code zone} is the market's, and UTC where nothing names it. */
    public record Description(
            String format, String series, List<String> allSeries, ZoneId zone, String unit, String currency) {}

    /** {@code quotes} are in order, and all have a price. */
    PriceHistory(List<Quote> quotes, Description description) {
        this.quotes = quotes;
        this.description = description;
    }

    public Description description() {
        return description;
    }

    public Instant start() {
        return Instant.ofEpochSecond(quotes.get(0).start());
    }

    public Instant end() {
        return Instant.ofEpochSecond(quotes.get(quotes.size() - 1).end());
    }

    public Duration finestResolution() {
        return Duration.ofSeconds(Quotes.finestSeconds(quotes));
    }

    public DoubleSummaryStatistics statistics() {
        return quotes.stream().mapToDouble(Quote::price).summaryStatistics();
    }

    public List<Gap> gaps() {
        List<Gap> gaps = new ArrayList<>();
        for (int i = 1; i < quotes.size(); i++) {
            if (quotes.get(i).start() > quotes.get(i - 1).end()) {
                gaps.add(gap(quotes.get(i - 1).end(), quotes.get(i).start()));
            }
        }
        return gaps;
    }

    /** Only gaps within the selection matter, and only its rows set the default resolution. */
    public PriceSeries series(Selection selection, Consumer<String> notices) {
        Instant from = Objects.requireNonNullElse(selection.from(), start());
        Instant to = Objects.requireNonNullElse(selection.to(), end());
        String span = ", but the prices go from " + start() + " to " + end();
        Require.that(!from.isBefore(start()) && from.isBefore(end()), "from", "is " + from + span);
        Require.that(to.isAfter(start()) && !to.isAfter(end()), "to", "is " + to + span);
        Require.that(to.isAfter(from), "to", "must be after from; it is exclusive");
        List<Quote> selected = around(from.getEpochSecond(), to.getEpochSecond());
        Grid grid = grid(selection, selected, from, to, notices);
        double[] prices = grid.resample(filled(selected, grid, selection.fill(), notices));
        return new PriceSeries(Instant.ofEpochSecond(grid.start()), Duration.ofSeconds(grid.stepSeconds()), prices);
    }

    /** The quotes that touch the span, and their neighbours where the span starts or ends in a gap. */
    private List<Quote> around(long from, long to) {
        int first = 0;
        while (first + 1 < quotes.size() && quotes.get(first + 1).start() <= from) {
            first++;
        }
        int last = first;
        while (quotes.get(last).end() < to) {
            last++;
        }
        return quotes.subList(first, last + 1);
    }

    private Grid grid(Selection selection, List<Quote> selected, Instant from, Instant to, Consumer<String> notices) {
        long finest = Quotes.finestSeconds(selected);
        Duration resolution = Objects.requireNonNullElse(selection.resolution(), Duration.ofSeconds(finest));
        Timeline.requireInterval(resolution);
        long step = resolution.toSeconds();
        if (selection.resolution() == null && selected.stream().anyMatch(quote -> quote.seconds() != finest)) {
            notices.accept("The resolution changes within the prices; longer intervals are repeated at "
                    + Quotes.format(finest) + ".");
        }
        // Averaged intervals start on the market's clock: an hour runs from :00, wherever the rows begin.
        long anchor = step > finest && 3600 % step == 0
                ? -description.zone().getRules().getOffset(from).getTotalSeconds()
                : selected.get(0).start();
        long start = from.getEpochSecond() + Math.floorMod(anchor - from.getEpochSecond(), step);
        long count = (to.getEpochSecond() - start) / step;
        Require.that(count >= 1, "resolution", "leaves no whole interval between " + from + " and " + to);
        Require.that(
                count <= MOST_INTERVALS,
                "to",
                "must cut the prices, which go from " + from + " to " + to + ", to at most " + MOST_INTERVALS
                        + " intervals");
        long end = start + count * step;
        if (start != from.getEpochSecond() || end != to.getEpochSecond()) {
            notices.accept(
                    "The prices are cut to whole intervals of " + Quotes.format(step) + ": " + gap(start, end) + ".");
        }
        return new Grid(start, step, (int) count);
    }

    private static List<Quote> filled(List<Quote> selected, Grid grid, Fill fill, Consumer<String> notices) {
        long gridEnd = grid.start() + grid.stepSeconds() * grid.count();
        long step = Quotes.finestSeconds(selected);
        List<Quote> filled = new ArrayList<>(selected.size());
        List<Gap> gaps = new ArrayList<>();
        long count = 0;
        Quote before = selected.get(0);
        for (Quote after : selected) {
            long from = Math.max(before.end(), grid.start());
            long to = Math.min(after.start(), gridEnd);
            if (from < to) {
                gaps.add(gap(from, to));
                if (fill == Fill.NONE) {
                    throw refusal(before, after);
                }
                for (long time = from - (from - before.end()) % step; time < to; time += step) {
                    double share = fill == Fill.LINEAR
                            ? (double) (time - before.end() + step) / (after.start() - before.end() + step)
                            : 0;
                    filled.add(new Quote(
                            time,
                            time + step,
                            before.price() + share * (after.price() - before.price()),
                            before.origin()));
                    count++;
                }
            }
            filled.add(after);
            before = after;
        }
        if (!gaps.isEmpty()) {
            notices.accept("Filled " + Wording.count(count, "missing interval") + " of " + Quotes.format(step)
                    + (fill == Fill.LINEAR ? " along a straight line: " : " with the previous price: ")
                    + Wording.some(gaps, GAPS_NAMED) + ".");
        }
        return filled;
    }

    private static BadInputException refusal(Quote before, Quote after) {
        return before.origin()
                .error(
                        "after this row there is no price from " + gap(before.end(), after.start())
                                + " (the next is on "
                                + after.origin().seenFrom(before.origin())
                                + "); add the missing prices, leave the gap out with from and to, or set 'fill: previous' or 'fill: linear'");
    }

    private static Gap gap(long from, long to) {
        return new Gap(Instant.ofEpochSecond(from), Instant.ofEpochSecond(to));
    }
}
