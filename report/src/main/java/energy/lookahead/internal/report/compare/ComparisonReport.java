package energy.lookahead.internal.report.compare;

import energy.lookahead.internal.report.Assumptions;
import energy.lookahead.internal.report.TextTable;
import energy.lookahead.internal.report.html.Page;
import energy.lookahead.internal.study.compare.Axis;
import energy.lookahead.internal.study.compare.PairedDifference;
import java.nio.file.Path;
import java.util.List;

/** The data of a comparison's {@code report.html}, which {@code compare.js} draws. */
final class ComparisonReport {
    private static final int MOST_TABLE_ROWS = 300;
    private static final int MOST_PAIRS = 24;

    record Data(
            String scope,
            String answer,
            List<Assumptions.Line> assumptions,
            List<String> remarks,
            String currency,
            String yearlyName,
            List<Axis> axes,
            List<String> pairs,
            int totalPairs,
            List<Point> points,
            TextTable.Cells table) {}

    /**
     * @param measures the means of profit, yearly profit, percentage of perfect foresight, cycles and solves
     * @param lead the difference from the first, and the ends of its interval; empty for the first
     */
    record Point(int combination, int pair, List<Double> measures, List<Double> lead, String verdict) {}

    private ComparisonReport() {}

    static void write(Findings findings, Path folder) {
        Page.write(
                folder,
                List.of("compare"),
                new Data(
                        ComparisonSummary.scope(findings),
                        ComparisonSummary.answer(findings),
                        ComparisonSummary.assumptions(findings),
                        ComparisonSummary.remarks(findings, MOST_TABLE_ROWS),
                        findings.first().currency(),
                        findings.first().yearlyName(),
                        findings.comparison().axes(),
                        findings.pairs().stream().limit(MOST_PAIRS).toList(),
                        findings.pairs().size(),
                        findings.choices().stream()
                                .filter(choice -> choice.pair() < MOST_PAIRS)
                                .map(ComparisonReport::point)
                                .toList(),
                        ComparisonSummary.table(findings, MOST_TABLE_ROWS).cells()));
    }

    private static Point point(Findings.Choice choice) {
        PairedDifference lead = choice.lead();
        return new Point(
                choice.combination(),
                choice.pair(),
                numbers(
                        choice.profit(),
                        choice.mean(ComparedRun.Row::yearly),
                        100 * choice.mean(ComparedRun.Row::share),
                        choice.mean(ComparedRun.Row::cycles),
                        choice.mean(ComparedRun.Row::solves)),
                lead == null ? List.of() : numbers(lead.mean(), lead.low(), lead.high()),
                lead == null ? "the first" : ComparisonSummary.verdict(lead));
    }

    private static List<Double> numbers(double... values) {
        return Page.numbers(values.length, i -> values[i]);
    }
}
