package energy.lookahead.internal.report.compare;

import energy.lookahead.internal.core.ledger.Money;
import energy.lookahead.internal.report.Assumptions;
import energy.lookahead.internal.report.run.RunSummary;
import energy.lookahead.internal.report.run.SummaryFile;
import energy.lookahead.internal.study.Scenario;
import energy.lookahead.internal.study.compare.WeeklyProfit;
import energy.lookahead.internal.study.result.RunResult;
import java.util.List;

/** What a comparison keeps of one run. {@code yearlyName} says what the yearly profit of its rows is counted by. */
public record ComparedRun(
        long seed,
        String scope,
        String currency,
        String yearlyName,
        List<Assumptions.Line> assumptions,
        List<String> remarks,
        List<Row> rows) {
    /**
     * One pair.
     *
     * @param cells its row of {@code summary.csv}
     * @param share of perfect foresight; NaN if that earns nothing
     */
    record Row(
            String battery,
            String strategy,
            List<String> cells,
            double profit,
            double yearly,
            double share,
            double cycles,
            int solves,
            WeeklyProfit weeks) {}

    public static ComparedRun of(Scenario scenario, RunResult result) {
        return new ComparedRun(
                scenario.seed(),
                RunSummary.scope(result),
                result.settings().currency(),
                result.hasSite() ? "a year" : "per MW-year",
                RunSummary.assumptions(result),
                RunSummary.remarks(result),
                result.pairs().stream()
                        .map(pair -> new Row(
                                pair.pair().battery().name(),
                                pair.pair().strategy().name(),
                                List.of(SummaryFile.cells(result, pair)),
                                Money.amount(pair.totals().profitMicros()),
                                result.yearly(pair),
                                pair.share().orElse(Double.NaN),
                                pair.cycles(),
                                pair.planning().solves(),
                                WeeklyProfit.of(scenario, result, pair.number())))
                        .toList());
    }
}
