package energy.lookahead.internal.report.compare;

import energy.lookahead.internal.report.Figures;
import energy.lookahead.internal.report.TextTable;
import energy.lookahead.internal.report.invest.Amounts;
import energy.lookahead.internal.study.compare.Comparison;
import energy.lookahead.internal.study.compare.PairedDifference;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The table of a comparison, for the terminal and the page: all choices in their order, or else the best ones. */
final class ComparisonTable {
    private final Findings findings;
    private final Objective objective;
    private final List<Findings.Choice> shown;
    private final List<String> header = new ArrayList<>();
    private final List<List<String>> columns = new ArrayList<>();

    private ComparisonTable(Findings findings, int mostRows) {
        this.findings = findings;
        objective = findings.objective();
        shown = findings.choices().size() <= mostRows
                ? findings.choices()
                : findings.ranked().subList(0, mostRows);
    }

    static TextTable of(Findings findings, int mostRows) {
        return new ComparisonTable(findings, mostRows).table();
    }

    private TextTable table() {
        addNames();
        int textColumns = header.size();
        // What decides the ranking comes first, so that a narrow screen still shows it.
        if (objective == Objective.NPV) {
            addLife();
        } else if (objective.isOfASite()) {
            addBills();
            addDifference();
            addProfit("profit a year");
        } else {
            addProfit(findings.first().yearlyName());
            addDifference();
        }
        addErrors();
        addIfDiffering("solves", choice -> Figures.formatted("%,.0f", choice.mean(ComparedRun.Row::solves)));
        TextTable table = new TextTable(textColumns, header);
        IntStream.range(0, shown.size())
                .forEach(row -> table.add(
                        columns.stream().map(column -> column.get(row)).toList()));
        return table;
    }

    private void add(String name, Function<Findings.Choice, String> cell) {
        header.add(name);
        columns.add(shown.stream().map(cell).toList());
    }

    private void addIfDiffering(String name, Function<Findings.Choice, String> cell) {
        if (shown.stream()
                        .map(cell)
                        .filter(text -> !text.equals(Figures.NONE))
                        .distinct()
                        .count()
                > 1) {
            add(name, cell);
        }
    }

    private void addNames() {
        Comparison comparison = findings.comparison();
        IntStream.range(0, comparison.axes().size())
                .forEach(axis -> add(
                        comparison.axes().get(axis).key(),
                        choice -> comparison
                                .combinations()
                                .get(choice.combination())
                                .get(axis)));
        if (findings.pairs().size() > 1) {
            add("battery", choice -> choice.rows().get(0).battery());
            add("strategy", choice -> choice.rows().get(0).strategy());
        }
    }

    private void addErrors() {
        findings.runs().stream()
                .flatMap(bySeed -> bySeed.get(0).errors().keySet().stream())
                .distinct()
                .forEach(
                        measure -> addIfDiffering(measure.name(), choice -> measure.shown(meanError(choice, measure))));
    }

    private double meanError(Findings.Choice choice, ErrorMeasure measure) {
        return findings.runs().get(choice.combination()).stream()
                .flatMap(run -> Stream.ofNullable(run.errors().get(measure)))
                .mapToDouble(error -> error)
                .average()
                .orElse(Double.NaN);
    }

    private void addProfit(String yearlyName) {
        add(yearlyName, choice -> Figures.formatted("%,.0f", choice.mean(ComparedRun.Row::yearly)));
        add("of perfect", choice -> Figures.formatted("%.1f%%", 100 * choice.mean(ComparedRun.Row::share)));
        add("profit", choice -> money(choice.mean(ComparedRun.Row::profit)));
    }

    private void addLife() {
        add("NPV", choice -> Amounts.whole(choice.amount(objective)));
        addDifference();
        add("IRR", choice -> ComparedLife.rates(choice.lives()));
        add("payback", choice -> ComparedLife.payback(choice.lives()));
        add(
                "life",
                choice -> Amounts.years(
                        choice.mean(row -> row.life().orElseThrow().years())));
        add(
                "capex",
                choice -> Amounts.whole(
                        choice.mean(row -> row.life().orElseThrow().capex())));
        add("profit " + findings.first().yearlyName(), choice -> Amounts.whole(choice.mean(ComparedRun.Row::yearly)));
    }

    private void addBills() {
        addIfDiffering(
                objective.billName() + " with no battery",
                choice -> money(objective.shownBill(choice.mean(ComparedRun.Row::billWithoutBattery))));
        add(objective.billName(), choice -> money(objective.shownBill(choice.mean(ComparedRun.Row::bill))));
        if (findings.hasCostsBesideTheBill()) {
            add(findings.objectiveName(), choice -> money(choice.amount(objective)));
        }
    }

    private void addDifference() {
        addOfDifference(
                "over the first",
                difference -> Figures.formatted(objective == Objective.NPV ? "%+,.0f" : "%+,.2f", difference.mean()));
        if (findings.methods().anyMatch(method -> method != PairedDifference.Method.NONE)) {
            addOfDifference("95% interval", ComparisonTable::interval);
            addOfDifference("verdict", objective::verdict);
        }
        markTheBest();
    }

    private void addOfDifference(String name, Function<PairedDifference, String> cell) {
        add(name, choice -> choice.overTheFirst(objective).map(cell).orElse(""));
    }

    private void markTheBest() {
        double best = findings.ranked().get(0).amount(objective);
        addIfDiffering("", choice -> choice.amount(objective) == best ? "best" : "");
    }

    static String money(double amount) {
        return Figures.formatted("%,.2f", amount);
    }

    static String interval(PairedDifference difference) {
        String format = difference.high() - difference.low() < 100 ? "%,.2f" : "%,.0f";
        return Double.isNaN(difference.low())
                ? Figures.NONE
                : Figures.formatted(format, difference.low()) + " to " + Figures.formatted(format, difference.high());
    }
}
