package energy.lookahead.internal.report.invest;

import energy.lookahead.internal.core.runs.Pair;
import energy.lookahead.internal.core.text.Decimals;
import energy.lookahead.internal.report.CsvFile;
import energy.lookahead.internal.report.DerivedFiles;
import energy.lookahead.internal.report.ResolvedFile;
import energy.lookahead.internal.report.html.Page;
import energy.lookahead.internal.study.economics.Investment;
import energy.lookahead.internal.study.files.OutputKind;
import energy.lookahead.internal.study.life.Appraisal;
import energy.lookahead.internal.study.life.InvestmentResult;
import energy.lookahead.internal.study.life.Life;
import energy.lookahead.internal.study.life.WearCurve;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The files of {@code invest}. */
public final class InvestmentFiles {
    /** The columns of {@code investment.csv} after the pair's names, which a comparison adds to its own. */
    public static final List<String> FIGURES =
            List.of("npv", "irr", "payback_years", "lcos_per_mwh", "life_years", "break_even_capex");

    private static final String YEARS = "years.csv";
    private static final String INVESTMENT = "investment.csv";
    private static final String WEAR_COSTS = "wear-costs.csv";
    private static final List<String> YEAR_COLUMNS = afterNames(
            List.of("year", "health", "cycles", "wear_cost_per_mwh", "revenue", "opex", "capex", "cash_flow"));
    private static final List<String> WEAR_COLUMNS =
            afterNames(List.of("wear_cost_per_mwh", "rise_per_year", "npv", "life_years", "method"));

    public static final Map<String, OutputKind> KINDS = Map.of(
            Page.FILE,
            Page.KIND,
            ResolvedFile.NAME,
            ResolvedFile.KIND,
            YEARS,
            OutputKind.table(YEAR_COLUMNS),
            INVESTMENT,
            OutputKind.table(afterNames(FIGURES)),
            WEAR_COSTS,
            OutputKind.table(WEAR_COLUMNS).with(OutputKind.Presence.OCCASIONAL));

    private InvestmentFiles() {}

    private static List<String> afterNames(List<String> columns) {
        return Stream.concat(Stream.of("battery", "strategy"), columns.stream()).toList();
    }

    public static void write(InvestmentResult result, Path folder) {
        write(
                result,
                folder.resolve(YEARS),
                YEAR_COLUMNS,
                pair -> pair.life().years().stream().map(InvestmentFiles::cells));
        DerivedFiles derived = new DerivedFiles(folder)
                .add(
                        INVESTMENT,
                        () -> write(
                                result,
                                folder.resolve(INVESTMENT),
                                afterNames(FIGURES),
                                pair -> Stream.of(figures(pair.life()))))
                .add(
                        ResolvedFile.NAME,
                        () -> ResolvedFile.write(result.scenario().provenance(), folder))
                .add(Page.FILE, () -> InvestmentReport.write(result, folder));
        if (result.terms().wear() == Investment.Wear.BEST) {
            derived.add(
                    WEAR_COSTS,
                    () -> write(
                            result,
                            folder.resolve(WEAR_COSTS),
                            WEAR_COLUMNS,
                            pair -> Stream.concat(
                                    pair.wearCurve().run().stream().map(point -> cells(point, "run")),
                                    pair.wearCurve().estimated().stream().map(point -> cells(point, "estimated")))));
        }
        derived.write();
    }

    private static void write(
            InvestmentResult result, Path file, List<String> header, Function<Appraisal, Stream<List<String>>> rowsOf) {
        CsvFile.write(file, header, rows -> {
            for (InvestmentResult.Examined examined : result.pairs()) {
                Pair pair = examined.appraisal().pair();
                List<String> names = List.of(
                        CsvFile.text(pair.battery().name()),
                        CsvFile.text(pair.strategy().name()));
                rowsOf.apply(examined.appraisal())
                        .forEach(cells -> rows.accept(
                                Stream.concat(names.stream(), cells.stream()).toArray(String[]::new)));
            }
        });
    }

    private static List<String> cells(Life.Year year) {
        return List.of(
                String.valueOf(year.number()),
                share(year.health()),
                number(year.use().cycles()),
                number(year.use().wearCostPerMwh()),
                number(year.revenue()),
                number(year.opex()),
                number(year.capex()),
                number(year.cashFlow()));
    }

    private static List<String> cells(WearCurve.Point point, String method) {
        return List.of(
                number(point.wear().firstPerMwh()),
                share(point.wear().risePerYear()),
                number(point.npv()),
                number(point.lengthYears()),
                method);
    }

    /** The cells of {@link #FIGURES}. Several IRRs stand in one cell, with spaces between. */
    public static List<String> figures(Life life) {
        return List.of(
                number(life.npv()),
                life.internalRates().stream().map(InvestmentFiles::share).collect(Collectors.joining(" ")),
                orEmpty(life.paybackYears()),
                orEmpty(life.lcosPerMwh()),
                number(life.lengthYears()),
                number(life.breakEvenCapex()));
    }

    private static String number(double value) {
        return Decimals.fixed(value, 6);
    }

    private static String share(double value) {
        return Decimals.fixed(value, 9);
    }

    private static String orEmpty(OptionalDouble value) {
        return value.isPresent() ? number(value.getAsDouble()) : "";
    }
}
