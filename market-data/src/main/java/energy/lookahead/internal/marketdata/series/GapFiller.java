package energy.lookahead.internal.marketdata.series;

import energy.lookahead.internal.core.text.BadInputException;
import energy.lookahead.internal.marketdata.text.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Refuses gaps, or fills them and keeps count. */
public final class GapFiller {
    private static final int GAPS_NAMED = 3;

    private final Fill fill;
    private final String otherRemedy;
    private final Telling telling;
    private final List<String> gaps = new ArrayList<>();
    private long count;

    public GapFiller(Fill fill, String otherRemedy, Telling telling) {
        this.telling = telling;
        this.fill = fill;
        this.otherRemedy = otherRemedy;
    }

    /** The quotes, of which the first and last have a price, with no gap within the grid. */
    public List<Quote> close(List<Quote> quotes, Grid grid) {
        List<Quote> closed = new ArrayList<>(quotes.size());
        Quote before = quotes.get(0);
        Quote blank = null;
        for (Quote after : quotes) {
            if (!after.hasValue()) {
                blank = blank == null ? after : blank;
                continue;
            }
            long from = Math.max(before.end(), grid.start());
            long to = Math.min(after.start(), grid.end());
            if (from < to) {
                if (fill == Fill.NONE) {
                    throw refusal(before, blank, after);
                }
                gaps.add(telling.span(from, to));
                bridge(before, after, from, to, closed);
            }
            closed.add(after);
            before = after;
            blank = null;
        }
        return closed;
    }

    private void bridge(Quote before, Quote after, long from, long to, List<Quote> closed) {
        long missing = after.start() - before.end();
        long step = Chronology.commonStep(Chronology.commonStep(before.seconds(), after.seconds()), missing);
        for (long time = from - (from - before.end()) % step; time < to; time += step) {
            double share = fill == Fill.LINEAR ? (double) (time - before.end() + step) / (missing + step) : 0;
            closed.add(new Quote(
                    time, time + step, before.value() + share * (after.value() - before.value()), before.origin()));
            count++;
        }
    }

    private BadInputException refusal(Quote before, @Nullable Quote blank, Quote after) {
        String gap = "there is no " + telling.noun() + " from " + telling.span(before.end(), after.start());
        String remedy = "; add the missing " + telling.noun() + "s, " + otherRemedy
                + ", or set 'fill: previous' or 'fill: linear'";
        return blank != null
                ? blank.error("the " + telling.noun() + " is blank or NaN, so " + gap + remedy)
                : after.error(
                        "a gap: between " + before.origin().seenFrom(after.origin()) + " and this row " + gap + remedy);
    }

    public void report(String what, Consumer<String> notices) {
        if (count > 0) {
            notices.accept("Filled " + Wording.count(count, "missing interval") + " of the " + what
                    + (fill == Fill.LINEAR ? " along a straight line: " : " with the previous " + telling.noun() + ": ")
                    + Wording.some(gaps, GAPS_NAMED) + ".");
        }
    }
}
