package energy.lookahead.internal.report.sweep;

import energy.lookahead.internal.core.ledger.Money;
import energy.lookahead.internal.core.markets.Markets;
import energy.lookahead.internal.core.text.Decimals;
import energy.lookahead.internal.report.CsvFile;
import energy.lookahead.internal.report.DerivedFiles;
import energy.lookahead.internal.report.ResolvedFile;
import energy.lookahead.internal.report.html.Page;
import energy.lookahead.internal.study.PerfectForesight;
import energy.lookahead.internal.study.files.OutputKind;
import energy.lookahead.internal.study.sweep.ForecastQuality;
import energy.lookahead.internal.study.sweep.ProvenHorizons;
import energy.lookahead.internal.study.sweep.PublishedStudy;
import energy.lookahead.internal.study.sweep.Spread;
import energy.lookahead.internal.study.sweep.SweepCell;
import energy.lookahead.internal.study.sweep.SweepResult;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The tables of a sweep. */
public final class SweepFiles {
    private static final String HORIZONS_NAME = "horizons.csv";
    private static final String QUALITY_NAME = "forecast_quality.csv";
    private static final List<String> CELL = List.of("dataset", "battery", "uncertainty_factor");
    private static final List<String> CURVES =
            List.of("seed", "horizon_h", "profit", "perfect_information_profit", "perfect_foresight_profit");
    private static final List<String> HORIZONS = List.of(
            "optimal_horizon_h",
            "effective_horizon_h",
            "effective_horizon_under_forecasts_h",
            "business_horizon_h",
            "uncertainty_gap_h",
            "loss_past_optimum_percent",
            "optimal_horizon_p10_h",
            "optimal_horizon_p90_h",
            "effective_horizon_p10_h",
            "effective_horizon_p90_h",
            "business_horizon_p10_h",
            "business_horizon_p90_h",
            "profit",
            "forecast_cost",
            "horizon_cost",
            "perfect_foresight_profit",
            "perfect_foresight_kind",
            "published_horizon_h",
            "advised_horizon_h",
            "advised_business_horizon_h",
            "advised_profit",
            "advised_forecast_cost",
            "advised_horizon_cost",
            "effective_horizon_kind",
            "proven_horizon_h",
            "proven_horizon_p90_h",
            "proven_share",
            "predicted_horizon_h",
            "predicted_profit",
            "horizon_set_by");
    private static final List<String> QUALITY = List.of("lead_h", "mae", "right_call_share");

    public static final Map<String, OutputKind> KINDS = Map.of(
            Page.FILE,
            Page.KIND,
            ResolvedFile.NAME,
            ResolvedFile.KIND,
            "curves.csv",
            OutputKind.table(header(CURVES)),
            HORIZONS_NAME,
            OutputKind.table(header(HORIZONS)),
            QUALITY_NAME,
            OutputKind.table(header(QUALITY)));

    private SweepFiles() {}

    private static List<String> header(List<String> columns) {
        return Stream.concat(CELL.stream(), columns.stream()).toList();
    }

    /** {@code published} says whether this is the published study. */
    public static void write(SweepResult result, boolean published, Path folder) {
        write(folder.resolve("curves.csv"), CURVES, result, SweepFiles::curves);
        new DerivedFiles(folder)
                .add(
                        HORIZONS_NAME,
                        () -> write(
                                folder.resolve(HORIZONS_NAME),
                                HORIZONS,
                                result,
                                cell -> Stream.of(horizons(result, cell, published))))
                .add(
                        QUALITY_NAME,
                        () -> write(folder.resolve(QUALITY_NAME), QUALITY, result, cell -> quality(cell.quality())))
                .add(ResolvedFile.NAME, () -> ResolvedFile.write(result.provenance(), folder))
                .add(Page.FILE, () -> SweepReport.write(result, published, folder))
                .write();
    }

    private static void write(
            Path file, List<String> columns, SweepResult result, Function<SweepCell, Stream<List<String>>> rowsOfCell) {
        CsvFile.write(
                file,
                header(columns),
                rows -> result.cells().forEach(cell -> {
                    List<String> key = List.of(
                            CsvFile.text(cell.dataSet()), CsvFile.text(cell.battery()), Decimals.plain(cell.factor()));
                    rowsOfCell
                            .apply(cell)
                            .forEach(row -> rows.accept(
                                    Stream.concat(key.stream(), row.stream()).toArray(String[]::new)));
                }));
    }

    private static Stream<List<String>> curves(SweepCell cell) {
        return cell.trials().stream()
                .flatMap(trial -> IntStream.range(0, trial.curve().horizons().size())
                        .mapToObj(place -> List.of(
                                String.valueOf(trial.seed()),
                                number(trial.curve().hours(place)),
                                Money.format(trial.curve().profitMicros()[place]),
                                Money.format(trial.perfectInformation().profitMicros()[place]),
                                Money.format(trial.perfectForesight().profitMicros()))));
    }

    private static List<String> horizons(SweepResult result, SweepCell cell, boolean published) {
        Markets markets = result.settings().markets();
        Spread optimal = cell.optimalHours();
        Spread effective = cell.effectiveHours();
        Spread business = cell.businessHours();
        SweepCell.Shortfall shortfall = cell.shortfall();
        SweepCell.Shortfall advised = cell.advisedShortfall();
        ProvenHorizons proven = cell.proven();
        Stream<String> numbers = DoubleStream.of(
                        optimal.median(),
                        effective.median(),
                        cell.effectiveUnderForecastsHours().median(),
                        business.median(),
                        cell.uncertaintyGapHours(),
                        100 * cell.lossPastOptimum().median(),
                        optimal.low(),
                        optimal.high(),
                        effective.low(),
                        effective.high(),
                        business.low(),
                        business.high(),
                        shortfall.profit(),
                        shortfall.forecastCost(),
                        shortfall.horizonCost(),
                        shortfall.perfectForesight())
                .mapToObj(SweepFiles::number);
        return Stream.concat(
                        numbers,
                        Stream.of(
                                PerfectForesight.kind(markets, shortfall.proven()),
                                published ? number(PublishedStudy.optimalHours(cell)) : "",
                                number(cell.advisedHours()),
                                number(cell.advisedBusinessHours()),
                                number(advised.profit()),
                                number(advised.forecastCost()),
                                number(advised.horizonCost()),
                                result.effectiveIsLowerBound(cell) ? "lower_bound" : "found",
                                number(proven.hoursWithin(0.5)),
                                number(proven.hoursWithin(0.9)),
                                number(proven.share()),
                                number(cell.predictedHours()),
                                number(cell.predictedProfit()),
                                result.bound(cell).name().toLowerCase(Locale.ROOT)))
                .toList();
    }

    private static Stream<List<String>> quality(ForecastQuality quality) {
        return IntStream.range(0, quality.leads())
                .filter(lead -> quality.prices()[lead] > 0)
                .mapToObj(lead -> List.of(
                        String.valueOf(lead),
                        number(quality.meanAbsoluteError(lead)),
                        number(quality.rightCallShare(lead))));
    }

    /** Up to six decimals; empty for no value. */
    private static String number(double value) {
        return Double.isNaN(value) ? "" : Decimals.rounded(value, 6);
    }
}
