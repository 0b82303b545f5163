package energy.lookahead.internal.core.ledger;

import energy.lookahead.internal.core.markets.BidCurve;
import energy.lookahead.internal.core.markets.Headroom;
import energy.lookahead.internal.core.markets.Intraday;
import energy.lookahead.internal.core.markets.Markets;
import energy.lookahead.internal.core.markets.Timeline;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** One pair's positions that are not yet delivered. Of two for the same market and interval, the later counts. */
public final class PositionBook {
    private record Entry(Position position, int start, int end) {}

    private final Timeline timeline;
    private final List<Entry> entries = new ArrayList<>();

    public PositionBook(Timeline timeline) {
        this.timeline = timeline;
    }

    public void add(Position position) {
        int start = timeline.indexOf(position.start());
        entries.add(new Entry(position, start, start + position.amounts().length));
    }

    public List<Position> positions() {
        return entries.stream().map(Entry::position).toList();
    }

    /** {@code otherwise} if there is none. */
    public double at(String market, int interval, double otherwise) {
        return find(market, interval).orElse(otherwise);
    }

    /** The amount of one market's position for an interval, if one was placed. */
    public OptionalDouble find(String market, int interval) {
        Entry entry = latest(market, interval);
        return entry == null
                ? OptionalDouble.empty()
                : OptionalDouble.of(entry.position.amounts()[interval - entry.start]);
    }

    /** The curve on offer for an interval, if its net position is one. */
    public @Nullable BidCurve curveAt(int interval) {
        Entry entry = latest(Intraday.KEY, interval);
        return entry == null ? null : entry.position.curve();
    }

    private @Nullable Entry latest(String market, int interval) {
        for (int i = entries.size() - 1; i >= 0; i--) {
            Entry entry = entries.get(i);
            if (interval >= entry.start
                    && interval < entry.end
                    && entry.position.market().equals(market)) {
                return entry;
            }
        }
        return null;
    }

    /** Writes a market's positions over {@code amounts}, which start at interval {@code from}, and returns those. */
    public double[] overlay(String market, int from, double[] amounts) {
        for (Entry entry : entries) {
            int first = Math.max(from, entry.start);
            int end = Math.min(from + amounts.length, entry.end);
            if (first < end && entry.position.market().equals(market)) {
                System.arraycopy(entry.position.amounts(), first - entry.start, amounts, first - from, end - first);
            }
        }
        return amounts;
    }

    /** Of each reserve. */
    public double[] reserveMw(Markets markets, int interval) {
        double[] mw = new double[markets.reserves().size()];
        for (int i = 0; i < mw.length; i++) {
            mw[i] = at(markets.reserves().get(i).key(), interval, 0);
        }
        return mw;
    }

    /** What the sold reserves keep free in each interval from {@code from}, for as long as any is sold. */
    public List<Headroom> held(Markets markets, int from) {
        if (markets.reserves().isEmpty()) {
            return List.of();
        }
        int steps = Math.max(0, end() - from);
        double[][] mw = markets.reserves().stream()
                .map(reserve -> overlay(reserve.key(), from, new double[steps]))
                .toArray(double[][]::new);
        List<Headroom> held = new ArrayList<>(steps);
        double[] together = new double[mw.length];
        for (int step = 0; step < steps; step++) {
            for (int i = 0; i < mw.length; i++) {
                together[i] = mw[i][step];
            }
            held.add(markets.headroom(together));
        }
        return held;
    }

    /** The interval after the last that has a position; 0 if none has. */
    public int end() {
        int end = 0;
        for (Entry entry : entries) {
            end = Math.max(end, entry.end);
        }
        return end;
    }

    public boolean has(String market) {
        for (Entry entry : entries) {
            if (entry.position.market().equals(market)) {
                return true;
            }
        }
        return false;
    }

    public boolean covers(int interval) {
        for (Entry entry : entries) {
            if (interval >= entry.start && interval < entry.end) {
                return true;
            }
        }
        return false;
    }

    public void delivered(int interval) {
        if (!entries.isEmpty()) {
            entries.removeIf(entry -> entry.end <= interval + 1);
        }
    }
}
