package energy.lookahead.internal.report.compare;

import energy.lookahead.internal.core.text.Decimals;
import energy.lookahead.internal.report.CsvFile;
import energy.lookahead.internal.report.DerivedFiles;
import energy.lookahead.internal.report.ResolvedFile;
import energy.lookahead.internal.report.html.Page;
import energy.lookahead.internal.report.invest.InvestmentFiles;
import energy.lookahead.internal.report.run.FadeColumns;
import energy.lookahead.internal.report.run.SummaryFile;
import energy.lookahead.internal.study.files.OutputKind;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The files of a comparison. */
public final class ComparisonFiles {
    private static final String RUNS = "comparison.csv";
    private static final String DIFFERENCES = "differences.csv";
    private static final List<String> RUN_COLUMNS =
            Stream.concat(Stream.of("seed"), SummaryFile.HEADER.stream()).toList();
    private static final List<String> PROFIT_COLUMNS = List.of(
            "battery",
            "strategy",
            "mean_profit",
            "difference",
            "difference_low",
            "difference_high",
            "method",
            "verdict");
    private static final List<String> COST_COLUMNS = List.of(
            "mean_site_cost",
            "mean_total_cost",
            "total_cost_difference",
            "total_cost_difference_low",
            "total_cost_difference_high",
            "total_cost_method",
            "total_cost_verdict");
    private static final List<String> NPV_COLUMNS = List.of(
            "mean_npv", "npv_difference", "npv_difference_low", "npv_difference_high", "npv_method", "npv_verdict");
    private static final List<String> DIFFERENCE_COLUMNS =
            Stream.concat(PROFIT_COLUMNS.stream(), COST_COLUMNS.stream()).toList();

    public static final Map<String, OutputKind> KINDS = Map.of(
            Page.FILE,
            Page.KIND,
            ResolvedFile.NAME,
            ResolvedFile.KIND,
            RUNS,
            afterKeys(RUN_COLUMNS),
            DIFFERENCES,
            afterKeys(DIFFERENCE_COLUMNS));

    private ComparisonFiles() {}

    private static OutputKind afterKeys(List<String> columns) {
        return new OutputKind("result table", Pattern.compile("\\A[^\\n]*," + String.join(",", columns.subList(0, 6))));
    }

    public static void write(Findings findings, Path folder) {
        writeRuns(findings, folder);
        new DerivedFiles(folder)
                .add(DIFFERENCES, () -> writeDifferences(findings, folder))
                .add(
                        ResolvedFile.NAME,
                        () -> ResolvedFile.write(
                                findings.comparison().scenario(0).provenance(), folder))
                .add(Page.FILE, () -> ComparisonReport.write(findings, folder))
                .write();
    }

    private static void writeRuns(Findings findings, Path folder) {
        boolean ages = findings.runs().stream().anyMatch(bySeed -> bySeed.get(0).ages());
        boolean lives =
                findings.runs().stream().anyMatch(bySeed -> bySeed.get(0).hasLives());
        List<String> noLife = Collections.nCopies(lives ? InvestmentFiles.FIGURES.size() : 0, "");
        List<String> columns = new ArrayList<>(RUN_COLUMNS);
        columns.addAll(ages ? FadeColumns.COLUMNS : List.of());
        columns.addAll(lives ? InvestmentFiles.FIGURES : List.of());
        CsvFile.write(folder.resolve(RUNS), header(findings, columns), rows -> {
            for (int combination = 0; combination < findings.runs().size(); combination++) {
                for (ComparedRun run : findings.runs().get(combination)) {
                    for (ComparedRun.Row row : run.rows()) {
                        List<String> cells = new ArrayList<>(List.of(String.valueOf(run.seed())));
                        cells.addAll(row.cells());
                        cells.addAll(ages ? row.fadeCells() : List.of());
                        cells.addAll(row.life().map(ComparedLife::cells).orElse(noLife));
                        rows.accept(cells(findings, combination, cells.stream()));
                    }
                }
            }
        });
    }

    private static void writeDifferences(Findings findings, Path folder) {
        CsvFile.write(
                folder.resolve(DIFFERENCES),
                header(
                        findings,
                        Stream.concat(
                                        DIFFERENCE_COLUMNS.stream(),
                                        NPV_COLUMNS.stream().filter(column -> findings.objective() == Objective.NPV))
                                .toList()),
                rows -> findings.choices()
                        .forEach(choice ->
                                rows.accept(cells(findings, choice.combination(), difference(findings, choice)))));
    }

    private static List<String> header(Findings findings, List<String> columns) {
        return Stream.concat(
                        findings.comparison().axes().stream().map(axis -> CsvFile.text(axis.key())), columns.stream())
                .toList();
    }

    /** A negative number stays a number. */
    private static String[] cells(Findings findings, int combination, Stream<String> others) {
        return Stream.concat(
                        findings.comparison().combinations().get(combination).stream()
                                .map(value -> value.matches("-\\d*\\.?\\d+") ? value : CsvFile.text(value)),
                        others)
                .toArray(String[]::new);
    }

    private static Stream<String> difference(Findings findings, Findings.Choice choice) {
        ComparedRun.Row row = choice.rows().get(0);
        Stream<String> costs = findings.basis().isOfASite()
                ? Stream.concat(Stream.of(money(choice.mean(ComparedRun.Row::bill))), judged(choice, Objective.COST))
                : COST_COLUMNS.stream().map(column -> "");
        return Stream.of(
                        Stream.of(CsvFile.text(row.battery()), CsvFile.text(row.strategy())),
                        judged(choice, Objective.PROFIT),
                        costs,
                        findings.objective() == Objective.NPV ? judged(choice, Objective.NPV) : Stream.<String>empty())
                .flatMap(cells -> cells);
    }

    /** The mean, its difference from the first, that difference's interval, the method and the verdict. */
    private static Stream<String> judged(Findings.Choice choice, Objective objective) {
        return Stream.concat(
                Stream.of(money(choice.amount(objective))),
                choice.overTheFirst(objective)
                        .map(lead -> Stream.of(
                                money(lead.mean()),
                                money(lead.low()),
                                money(lead.high()),
                                word(lead.method()),
                                word(lead.verdict())))
                        .orElseGet(() -> Stream.of(money(0), "", "", "", "first")));
    }

    private static String money(double amount) {
        return Double.isNaN(amount) ? "" : Decimals.fixed(amount, 6);
    }

    private static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }
}
