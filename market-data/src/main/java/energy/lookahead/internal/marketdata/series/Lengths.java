package energy.lookahead.internal.marketdata.series;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Finds how long intervals are when rows give only one time. The hard part is to tell a coarser resolution from missing
 * rows: a longer step counts as a resolution only if it lasts a day, or repeats at the very start or end of the rows.
 */
public final class Lengths {
    private static final long HOUR = 3600;
    private static final long SHORTEST_DAY = 23 * HOUR;

    private Lengths() {}

    /** {@code stamps} are at least two, in order and distinct. If the rows are still {@code growing}, their end proves no resolution. */
    public static List<Quote> infer(List<Quote> stamps, boolean namedByEnd, boolean growing) {
        int count = stamps.size();
        // Seen backwards, intervals named by their end are named by their start.
        long[] steps = new long[count - 1];
        for (int i = 1; i < count; i++) {
            steps[namedByEnd ? count - 1 - i : i - 1] =
                    stamps.get(i).start() - stamps.get(i - 1).start();
        }
        long[] lengths = lengths(steps, !(growing && namedByEnd), !growing || namedByEnd);
        List<Quote> quotes = new ArrayList<>(count);
        for (int i = 0; i < count; i++) {
            long length = lengths[Math.min(namedByEnd ? count - 1 - i : i, count - 2)];
            long start = stamps.get(i).start() - (namedByEnd ? length : 0);
            quotes.add(stamps.get(i).between(start, start + length));
        }
        return quotes;
    }

    /** The same for blocks of reserve, which follow the local clock and so may be an hour longer or shorter than usual. */
    public static List<Quote> ofBlocks(List<Quote> stamps, boolean namedByEnd) {
        long usual = usual(steps(stamps));
        if (usual <= HOUR) {
            return infer(stamps, namedByEnd, false);
        }
        List<Quote> blocks = new ArrayList<>(stamps.size());
        for (int i = 0; i < stamps.size(); i++) {
            long time = stamps.get(i).start();
            int neighbour = namedByEnd ? i - 1 : i + 1;
            long step = neighbour < 0 || neighbour == stamps.size()
                    ? usual
                    : Math.abs(stamps.get(neighbour).start() - time);
            long length = step <= usual + HOUR ? step : usual;
            blocks.add(stamps.get(i).between(namedByEnd ? time - length : time, namedByEnd ? time : time + length));
        }
        return blocks;
    }

    static LongStream steps(List<Quote> stamps) {
        return IntStream.range(1, stamps.size())
                .mapToLong(i -> stamps.get(i).start() - stamps.get(i - 1).start());
    }

    /** The most frequent; of those that tie, the least. 0 if there is none. */
    static long usual(LongStream all) {
        long[] sorted = all.sorted().toArray();
        long usual = 0;
        int most = 0;
        int from = 0;
        for (int to = 1; to <= sorted.length; to++) {
            if (to == sorted.length || sorted[to] != sorted[from]) {
                usual = to - from > most ? sorted[from] : usual;
                most = Math.max(most, to - from);
                from = to;
            }
        }
        return usual;
    }

    private static long[] lengths(long[] steps, boolean startProves, boolean endProves) {
        long[] lengths = new long[steps.length];
        long current = Long.MAX_VALUE;
        boolean settled = false;
        int from = 0;
        while (from < steps.length) {
            long step = steps[from];
            int to = from + 1;
            while (to < steps.length && steps[to] == step) {
                to++;
            }
            boolean atEdge = (from == 0 && startProves) || (to == steps.length && endProves);
            boolean resolution = step <= HOUR && ((to - from) * step >= SHORTEST_DAY || (atEdge && to - from >= 2));
            current = resolution && settled ? step : Math.min(current, step);
            // Rows before the first sure resolution take the finest step among them.
            if (settled || resolution || to == steps.length) {
                Arrays.fill(lengths, settled ? from : 0, to, current);
                settled = true;
            }
            from = to;
        }
        return lengths;
    }
}
