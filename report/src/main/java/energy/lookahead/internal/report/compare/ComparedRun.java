package energy.lookahead.internal.report.compare;

import energy.lookahead.internal.core.ledger.Metered;
import energy.lookahead.internal.core.ledger.Money;
import energy.lookahead.internal.core.text.Notice;
import energy.lookahead.internal.report.Assumptions;
import energy.lookahead.internal.report.run.FadeColumns;
import energy.lookahead.internal.report.run.RunSummary;
import energy.lookahead.internal.report.run.SummaryFile;
import energy.lookahead.internal.study.Scenario;
import energy.lookahead.internal.study.compare.WeeklyProfit;
import energy.lookahead.internal.study.result.LedgerRow;
import energy.lookahead.internal.study.result.PairResult;
import energy.lookahead.internal.study.result.RunResult;
import java.util.List;
import java.util.Map;

/**
 * What a comparison keeps of one run.
 *
 * @param objective what runs of this kind are ranked by
 * @param errors the mean error of each forecast that stood
 */
public record ComparedRun(
        long seed,
        String scope,
        String currency,
        Objective objective,
        boolean ages,
        List<Assumptions.Line> assumptions,
        List<Notice> remarks,
        Map<ErrorMeasure, Double> errors,
        List<Row> rows) {
    /**
     * One pair. Its bills are 0 unless the run has a site.
     *
     * @param cells its row of {@code summary.csv}
     * @param fadeCells its further cells there, if some battery ages
     * @param share of perfect foresight; NaN if that earns nothing
     * @param weeklyCost the bill, wear and imbalance together
     */
    record Row(
            String battery,
            String strategy,
            List<String> cells,
            List<String> fadeCells,
            double profit,
            double yearly,
            double share,
            double cycles,
            int solves,
            double bill,
            double billWithoutBattery,
            WeeklyProfit weeklyProfit,
            WeeklyProfit weeklyCost) {}

    public static ComparedRun of(Scenario scenario, RunResult result) {
        return new ComparedRun(
                scenario.seed(),
                RunSummary.scope(result),
                result.settings().currency(),
                result.settings().tradesTheSite()
                        ? Objective.RESULT
                        : result.hasSite() ? Objective.COST : Objective.PROFIT,
                !result.provenance().ageing().isNone(),
                RunSummary.assumptions(result),
                RunSummary.remarks(result),
                ErrorMeasure.of(result),
                result.pairs().stream().map(pair -> row(scenario, result, pair)).toList());
    }

    private static Row row(Scenario scenario, RunResult result, PairResult pair) {
        return new Row(
                pair.pair().battery().name(),
                pair.pair().strategy().name(),
                List.of(SummaryFile.cells(result, pair)),
                FadeColumns.cells(pair),
                Money.amount(pair.totals().profitMicros()),
                result.yearly(pair),
                pair.share().orElse(Double.NaN),
                pair.cycles(),
                pair.planning().solves(),
                Money.amount(pair.totals().site().billMicros()),
                Money.amount(pair.totals().bareSite().billMicros()),
                WeeklyProfit.of(scenario, result, pair.number(), LedgerRow::profitMicros),
                WeeklyProfit.of(scenario, result, pair.number(), ComparedRun::costMicros));
    }

    private static long costMicros(LedgerRow row) {
        Metered metered = row.metered();
        return (metered == null ? 0 : metered.with().micros()) + row.wearMicros() + row.imbalanceMicros();
    }

    /** What the yearly profit of its rows is counted by. */
    String yearlyName() {
        return objective.isOfASite() ? "a year" : "per MW-year";
    }
}
