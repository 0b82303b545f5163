package energy.lookahead.internal.report.run;

import static java.util.Objects.requireNonNull;

import energy.lookahead.internal.core.ledger.Clearing;
import energy.lookahead.internal.core.markets.BidCurve;
import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.report.html.Page;
import energy.lookahead.internal.study.result.LedgerRow;
import energy.lookahead.internal.study.result.PairResult;
import energy.lookahead.internal.study.result.RunResult;
import java.time.Instant;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * A curve as the report draws it.
 *
 * @param step the one that cleared
 */
record ClearedCurve(Instant start, List<Double> prices, List<Double> netExportMw, double price, int step) {
    /** At most so many of a pair's. Of neighbours that must share a place, it keeps the one that moved the most money. */
    static List<ClearedCurve> sample(RunResult result, PairResult pair, int most) {
        Timeline timeline = result.settings().timeline();
        int sharing = (timeline.intervals() + most - 1) / most;
        SortedMap<Integer, LedgerRow> kept = new TreeMap<>();
        result.forEachRow(pair.number(), row -> {
            if (row.clearing() != null) {
                kept.merge(
                        row.interval() / sharing,
                        row,
                        (first, other) ->
                                Math.abs(other.intradayMicros()) > Math.abs(first.intradayMicros()) ? other : first);
            }
        });
        return kept.values().stream().map(row -> of(row, timeline)).toList();
    }

    private static ClearedCurve of(LedgerRow row, Timeline timeline) {
        Clearing clearing = requireNonNull(row.clearing());
        BidCurve curve = clearing.curve();
        return new ClearedCurve(
                timeline.startOf(row.interval()),
                Page.numbers(curve.prices().length, i -> curve.prices()[i]),
                Page.numbers(curve.netExportMwh().length, i -> curve.netExportMwh()[i] / timeline.intervalHours()),
                clearing.price(),
                curve.stepAt(clearing.price()));
    }
}
