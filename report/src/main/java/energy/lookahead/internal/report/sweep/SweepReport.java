package energy.lookahead.internal.report.sweep;

import energy.lookahead.internal.core.assets.Battery;
import energy.lookahead.internal.core.text.Durations;
import energy.lookahead.internal.core.text.Notice;
import energy.lookahead.internal.report.Assumptions;
import energy.lookahead.internal.report.TextTable;
import energy.lookahead.internal.report.Units;
import energy.lookahead.internal.report.html.Page;
import energy.lookahead.internal.study.sweep.ForecastQuality;
import energy.lookahead.internal.study.sweep.PublishedStudy;
import energy.lookahead.internal.study.sweep.Spread;
import energy.lookahead.internal.study.sweep.Sweep;
import energy.lookahead.internal.study.sweep.SweepCell;
import energy.lookahead.internal.study.sweep.SweepResult;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The data of a sweep's {@code report.html}, which {@code sweep.js} draws. */
final class SweepReport {
    private static final int MOST_TABLE_ROWS = 300;

    record Data(
            String scope,
            String answer,
            List<Assumptions.Line> assumptions,
            List<Notice> remarks,
            String currency,
            Units.Price price,
            double[] horizons,
            List<Double> factors,
            List<String> dataSets,
            List<String> batteries,
            List<Cell> cells,
            int headlineFactor,
            TextTable.@Nullable Cells table,
            TextTable.@Nullable Cells measures,
            TextTable.@Nullable Cells agreement) {}

    /** Lists run by horizon, or for the last two by hour of lead. */
    record Cell(
            double advised,
            String setBy,
            String why,
            @Nullable Double predicted,
            double predictedProfit,
            double optimal,
            double effective,
            boolean effectiveIsLowerBound,
            double business,
            @Nullable Double published,
            SweepCell.Shortfall shortfall,
            List<Double> low,
            List<Double> mean,
            List<Double> high,
            List<Double> informed,
            List<@Nullable Double> error,
            List<@Nullable Double> rightCalls) {}

    private SweepReport() {}

    static void write(SweepResult result, boolean published, Path folder) {
        Sweep sweep = result.sweep();
        boolean tabled = !published && result.cells().size() <= MOST_TABLE_ROWS;
        Page.write(
                folder,
                "sweep.js",
                new Data(
                        SweepSummary.scope(result),
                        published ? StudySummary.answer(result) : SweepSummary.answer(result),
                        SweepSummary.assumptions(result),
                        published ? StudySummary.remarks(result) : SweepSummary.remarks(result),
                        result.settings().currency(),
                        Units.Price.of(result.settings(), sweep.dataSets().get(0).fleet().batteries().stream()),
                        sweep.horizons().stream().mapToDouble(Durations::hours).toArray(),
                        sweep.factors(),
                        sweep.dataSets().stream()
                                .map(scenario -> scenario.settings().title())
                                .toList(),
                        sweep.dataSets().get(0).fleet().batteries().stream()
                                .map(Battery::name)
                                .toList(),
                        result.cells().stream()
                                .map(cell -> cell(result, cell, published))
                                .toList(),
                        sweep.factors()
                                .indexOf(SweepSummary.headline(result).get(0).factor()),
                        tabled ? SweepTables.advice(result, MOST_TABLE_ROWS).cells() : null,
                        tabled ? SweepTables.measures(result, MOST_TABLE_ROWS).cells() : null,
                        published ? StudySummary.agreement(result).cells() : null));
    }

    private static Cell cell(SweepResult result, SweepCell cell, boolean published) {
        int horizons = result.sweep().horizons().size();
        List<Spread> profits =
                IntStream.range(0, horizons).mapToObj(cell::profit).toList();
        ForecastQuality quality = cell.quality();
        HorizonReason reason = new HorizonReason(result, cell);
        return new Cell(
                cell.advisedHours(),
                reason.label(),
                reason.sentence(),
                Double.isNaN(cell.predictedHours()) ? null : cell.predictedHours(),
                cell.predictedProfit(),
                cell.optimalHours().median(),
                cell.effectiveHours().median(),
                result.effectiveIsLowerBound(cell),
                cell.advisedBusinessHours(),
                published ? PublishedStudy.optimalHours(cell) : null,
                cell.advisedShortfall(),
                Page.numbers(horizons, i -> profits.get(i).low()),
                Page.numbers(horizons, cell::meanProfit),
                Page.numbers(horizons, i -> profits.get(i).high()),
                Page.numbers(horizons, cell::meanPerfectInformationProfit),
                Page.numbers(quality.leads(), quality::meanAbsoluteError),
                Page.numbers(quality.leads(), lead -> 100 * quality.rightCallShare(lead)));
    }
}
