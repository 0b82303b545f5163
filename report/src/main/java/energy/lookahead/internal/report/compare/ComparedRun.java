package energy.lookahead.internal.report.compare;

import energy.lookahead.internal.core.ledger.Metered;
import energy.lookahead.internal.core.ledger.Money;
import energy.lookahead.internal.core.text.Notice;
import energy.lookahead.internal.report.Assumptions;
import energy.lookahead.internal.report.invest.Amounts;
import energy.lookahead.internal.report.invest.InvestmentAssumptions;
import energy.lookahead.internal.report.invest.LifeRemarks;
import energy.lookahead.internal.report.run.FadeColumns;
import energy.lookahead.internal.report.run.RunSummary;
import energy.lookahead.internal.report.run.SummaryFile;
import energy.lookahead.internal.study.Scenario;
import energy.lookahead.internal.study.compare.WeeklyProfit;
import energy.lookahead.internal.study.life.Appraisal;
import energy.lookahead.internal.study.life.Appraiser;
import energy.lookahead.internal.study.result.LedgerRow;
import energy.lookahead.internal.study.result.PairResult;
import energy.lookahead.internal.study.result.RunResult;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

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
     * @param life empty unless the scenario has an investment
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
            WeeklyProfit weeklyCost,
            Optional<ComparedLife> life) {}

    public static ComparedRun of(Scenario scenario, RunResult result) {
        List<Appraisal> lives = scenario.investment()
                .map(terms -> new Appraiser(scenario, terms).appraise())
                .orElse(List.of());
        List<Assumptions.Line> assumptions = new ArrayList<>(RunSummary.assumptions(result));
        List<Notice> remarks = new ArrayList<>(RunSummary.remarks(result));
        scenario.investment().ifPresent(terms -> {
            assumptions.addAll(InvestmentAssumptions.lines(scenario, terms));
            remarks.addAll(0, InvestmentAssumptions.cautions(scenario));
            // The other remarks on a life differ for each combination, and would crowd out the rest.
            lives.stream()
                    .flatMap(life -> new LifeRemarks(life, Amounts.of(scenario)).all().stream())
                    .filter(remark -> remark.severity() == Notice.Severity.WARNING)
                    .forEach(remarks::add);
        });
        return new ComparedRun(
                scenario.seed(),
                RunSummary.scope(result),
                result.settings().currency(),
                result.settings().tradesTheSite()
                        ? Objective.RESULT
                        : result.hasSite() ? Objective.COST : Objective.PROFIT,
                !result.provenance().ageing().isNone(),
                assumptions,
                remarks,
                ErrorMeasure.of(result),
                result.pairs().stream()
                        .map(pair -> row(scenario, result, pair, lives))
                        .toList());
    }

    private static Row row(Scenario scenario, RunResult result, PairResult pair, List<Appraisal> lives) {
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
                WeeklyProfit.of(scenario, result, pair.number(), ComparedRun::costMicros),
                lives.isEmpty()
                        ? Optional.empty()
                        : Optional.of(ComparedLife.of(lives.get(pair.number()).life())));
    }

    private static long costMicros(LedgerRow row) {
        Metered metered = row.metered();
        return (metered == null ? 0 : metered.with().micros()) + row.wearMicros() + row.imbalanceMicros();
    }

    boolean hasLives() {
        return rows.get(0).life.isPresent();
    }

    /** What the yearly profit of its rows is counted by. */
    String yearlyName() {
        return objective.isOfASite() ? "a year" : "per MW-year";
    }
}
