package energy.lookahead.internal.marketdata.series;

import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;

/** Puts times that miss the clock's grid by stray seconds, or all by the same minutes, on it. */
public final class Alignment {
    private static final long HOUR = 3600;

    /** Zones differ by multiples of this, so hours that start at :30 or :45 may be somebody's whole hours. */
    private static final long QUARTER = 900;

    private Alignment() {}

    /** {@code quotes} are in order. {@code within} says that a time names some moment within its interval. */
    public static List<Quote> of(List<Quote> quotes, ZoneId zone, boolean within, Consumer<String> notices) {
        long step = Math.min(
                HOUR,
                Lengths.usual((quotes.get(0).seconds() == 0
                                ? Lengths.steps(quotes)
                                : quotes.stream().mapToLong(Quote::seconds))
                        .map(seconds -> nearest(seconds, 60))));
        if (step == 0 || HOUR % step != 0) {
            return quotes;
        }
        long unit = within ? step : Chronology.commonStep(step, QUARTER);
        if (quotes.stream().allMatch(quote -> quote.start() % unit == 0 && quote.end() % unit == 0)) {
            return quotes;
        }
        long stray = Math.min(59, step / 10);
        long clock = within
                ? 0
                : zone.getRules()
                        .getOffset(Instant.ofEpochSecond(quotes.get(0).start()))
                        .getTotalSeconds();
        long phase = Lengths.usual(quotes.stream().mapToLong(quote -> Math.floorMod(quote.start() + clock, step)));
        long sharing = quotes.stream()
                .filter(quote -> Math.abs(off(quote.start() + clock - phase, step)) <= stray)
                .count();
        if (2 * sharing <= quotes.size()) {
            return quotes;
        }
        long shift = Math.abs(off(phase, unit)) <= stray ? off(phase, unit) : within ? phase : off(phase, step);
        LongUnaryOperator aligned = time -> {
            long miss = off(time + clock - phase, step);
            return time - shift - (Math.abs(miss) <= stray ? miss : 0);
        };
        List<Quote> moved = new ArrayList<>(quotes.size());
        for (int i = 0; i < quotes.size(); i++) {
            Quote quote = quotes.get(i);
            long start = aligned.applyAsLong(quote.start());
            long end = aligned.applyAsLong(quote.end());
            // Of two rows near one grid point, the further one lies between grid points.
            boolean taken = quote.seconds() == 0
                    && ((i > 0 && moved.get(i - 1).start() == start)
                            || (i + 1 < quotes.size() && quotes.get(i + 1).start() - shift <= start));
            moved.add(
                    taken || (quote.seconds() > 0 && start == end)
                            ? quote.between(quote.start() - shift, quote.end() - shift)
                            : quote.between(start, end));
        }
        // A row too short to move keeps its neighbours' ends where they were.
        for (int i = 1; i < moved.size(); i++) {
            if (moved.get(i).start() < moved.get(i - 1).end()) {
                return quotes.stream()
                        .map(quote -> quote.between(quote.start() - shift, quote.end() - shift))
                        .toList();
            }
        }
        long most = IntStream.range(0, quotes.size())
                .mapToLong(i -> Math.abs(moved.get(i).start() - quotes.get(i).start()))
                .max()
                .orElse(0);
        if (most > 0) {
            notices.accept("Times that are up to " + Chronology.format(most) + " off the " + Chronology.format(step)
                    + " grid are read as on it.");
        }
        return moved;
    }

    private static long nearest(long seconds, long step) {
        return Math.floorDiv(seconds + (step - 1) / 2, step) * step;
    }

    private static long off(long seconds, long step) {
        return seconds - nearest(seconds, step);
    }
}
