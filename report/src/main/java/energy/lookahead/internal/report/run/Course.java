package energy.lookahead.internal.report.run;

import energy.lookahead.internal.core.ledger.Metered;
import energy.lookahead.internal.core.ledger.Money;
import energy.lookahead.internal.core.markets.Markets;
import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.report.Units;
import energy.lookahead.internal.study.result.PairResult;
import energy.lookahead.internal.study.result.Planning;
import energy.lookahead.internal.study.result.RunResult;
import java.util.Arrays;
import java.util.List;

/** One pair's operation, step by step. {@code committedMw} is empty where it equals {@code deliveredMw}. Levels and profits are at each step's end. The battery's power and level and a site's net import are in the page's {@link Units}. */
record Course(
        double initialMwh,
        List<Double> deliveredMw,
        List<Double> committedMw,
        List<Double> socMwh,
        List<Double> profit,
        List<Planning.Choice> choices,
        List<Double> dayAheadMw,
        List<List<Double>> reserveMw,
        List<ClearedCurve> curves,
        List<Double> gridMw,
        List<CostlyDay> costliestDays) {

    /** {@code perfectProfit} is the running profit of perfect foresight after each interval. */
    static Course of(RunResult result, PairResult pair, Units units, int mostCurves, double[] perfectProfit) {
        Timeline timeline = result.settings().timeline();
        Markets markets = result.settings().markets();
        Steps steps = Steps.of(timeline);
        double[] deliveredMw = new double[timeline.intervals()];
        double[] committedMw = new double[deliveredMw.length];
        double[] socMwh = new double[deliveredMw.length];
        double[] profit = new double[deliveredMw.length];
        double[] gridMw = new double[deliveredMw.length];
        double power = units.factor() / timeline.intervalHours();
        double[] dayAheadMw = new double[deliveredMw.length];
        double[][] reserveMw = new double[markets.reserves().size()][deliveredMw.length];
        result.forEachRow(pair.number(), row -> {
            int i = row.interval();
            dayAheadMw[i] = row.trades().dayAheadMwh() / timeline.intervalHours();
            for (int reserve = 0; reserve < reserveMw.length; reserve++) {
                reserveMw[reserve][i] = row.trades().reserveMw().get(reserve);
            }
            deliveredMw[i] = (row.exportMwh() - row.importMwh()) * power;
            committedMw[i] = (row.committedExportMwh() - row.committedImportMwh()) * power;
            socMwh[i] = row.socMwh() * units.factor();
            Metered metered = row.metered();
            gridMw[i] = metered == null ? 0 : metered.with().gridMwh() * power;
            profit[i] = (i == 0 ? 0 : profit[i - 1]) + Money.amount(row.profitMicros());
        });
        return new Course(
                pair.pair().battery().storage().initialMwh() * units.factor(),
                steps.means(deliveredMw),
                !Arrays.equals(committedMw, deliveredMw) ? steps.means(committedMw) : List.of(),
                steps.atEnds(socMwh),
                Steps.ofTotals(timeline).atEnds(profit),
                pair.planning().choices(),
                markets.isSequential() || (markets.dayAhead() != null && result.hasSite())
                        ? steps.means(dayAheadMw)
                        : List.of(),
                Arrays.stream(reserveMw).map(steps::means).toList(),
                pair.pair().strategy().bids() ? ClearedCurve.sample(result, pair, mostCurves) : List.of(),
                result.hasSite() ? steps.means(gridMw) : List.of(),
                CostlyDay.worstOf(timeline, profit, perfectProfit));
    }
}
