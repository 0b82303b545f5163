package energy.lookahead.internal.report.compare;

import energy.lookahead.internal.core.text.Notice;
import energy.lookahead.internal.report.Assumptions;
import energy.lookahead.internal.report.TextTable;
import energy.lookahead.internal.report.html.Page;
import energy.lookahead.internal.study.compare.Axis;
import energy.lookahead.internal.study.compare.PairedDifference;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** The data of a comparison's {@code report.html}, which {@code compare.js} draws. */
final class ComparisonReport {
    private static final int MOST_TABLE_ROWS = 300;
    private static final int MOST_PAIRS = 24;

    record Data(
            String scope,
            String answer,
            List<Assumptions.Line> assumptions,
            List<Notice> remarks,
            String currency,
            String objective,
            List<String> measures,
            List<Axis> axes,
            List<String> pairs,
            int totalPairs,
            List<Point> points,
            TextTable.Cells table) {}

    /**
     * @param measures a mean over the seeds for each of the page's measures
     * @param lead the objective's difference from the first, and the ends of its interval; empty for the first
     */
    record Point(
            int combination, int pair, List<@Nullable Double> measures, List<@Nullable Double> lead, String verdict) {}

    private record Measure(String name, boolean isMoney, ToDoubleFunction<Findings.Choice> value) {
        String label(String currency) {
            return isMoney && !currency.isEmpty() ? name + ", " + currency : name;
        }
    }

    private ComparisonReport() {}

    static void write(Findings findings, Path folder) {
        List<Measure> measures = measures(findings);
        String currency = findings.first().currency();
        Page.write(
                folder,
                "compare.js",
                new Data(
                        ComparisonSummary.scope(findings),
                        ComparisonSummary.answer(findings),
                        ComparisonSummary.assumptions(findings),
                        ComparisonSummary.remarks(findings, MOST_TABLE_ROWS),
                        currency,
                        findings.objectiveName(),
                        measures.stream()
                                .map(measure -> measure.label(currency))
                                .toList(),
                        findings.comparison().axes(),
                        findings.pairs().stream().limit(MOST_PAIRS).toList(),
                        findings.pairs().size(),
                        findings.choices().stream()
                                .filter(choice -> choice.pair() < MOST_PAIRS)
                                .map(choice -> point(choice, measures, findings.objective()))
                                .toList(),
                        ComparisonTable.of(findings, MOST_TABLE_ROWS).cells()));
    }

    /** The objective comes first. */
    private static List<Measure> measures(Findings findings) {
        Objective basis = findings.basis();
        List<Measure> measures = new ArrayList<>();
        if (findings.objective() == Objective.NPV) {
            measures.add(new Measure(findings.objectiveName(), true, choice -> choice.amount(Objective.NPV)));
        }
        if (findings.hasCostsBesideTheBill()) {
            measures.add(new Measure(findings.nameOf(basis), true, choice -> choice.amount(basis)));
        }
        if (basis.isOfASite()) {
            measures.add(
                    new Measure(basis.billName(), true, choice -> basis.shownBill(choice.mean(ComparedRun.Row::bill))));
        }
        measures.addAll(List.of(
                new Measure("profit", true, choice -> choice.mean(ComparedRun.Row::profit)),
                new Measure(
                        "profit " + findings.first().yearlyName(),
                        true,
                        choice -> choice.mean(ComparedRun.Row::yearly)),
                new Measure("% of perfect foresight", false, choice -> 100 * choice.mean(ComparedRun.Row::share)),
                new Measure("cycles", false, choice -> choice.mean(ComparedRun.Row::cycles)),
                new Measure("solves", false, choice -> choice.mean(ComparedRun.Row::solves))));
        return measures;
    }

    private static Point point(Findings.Choice choice, List<Measure> measures, Objective objective) {
        Optional<PairedDifference> lead = choice.overTheFirst(objective);
        return new Point(
                choice.combination(),
                choice.pair(),
                Page.numbers(measures.size(), i -> measures.get(i).value().applyAsDouble(choice)),
                lead.map(known -> numbers(known.mean(), known.low(), known.high()))
                        .orElse(List.of()),
                lead.map(objective::verdict).orElse("the first"));
    }

    private static List<Double> numbers(double... values) {
        return Page.numbers(values.length, i -> values[i]);
    }
}
