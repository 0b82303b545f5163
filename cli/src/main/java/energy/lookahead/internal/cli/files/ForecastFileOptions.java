package energy.lookahead.internal.cli.files;

import static energy.lookahead.internal.cli.files.PriceFileOptions.parsed;

import energy.lookahead.internal.core.events.Forecast;
import energy.lookahead.internal.core.markets.PriceSeries;
import energy.lookahead.internal.core.markets.TimeOfDay;
import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.text.BadInputException;
import energy.lookahead.internal.core.text.Notices;
import energy.lookahead.internal.core.text.Require;
import energy.lookahead.internal.marketdata.ForecastFiles;
import energy.lookahead.internal.marketdata.files.FilePattern;
import energy.lookahead.internal.marketdata.layout.Purpose;
import energy.lookahead.internal.marketdata.layout.ReadOptions;
import energy.lookahead.internal.marketdata.series.Fill;
import energy.lookahead.internal.marketdata.series.History;
import energy.lookahead.internal.marketdata.time.DateOrder;
import energy.lookahead.internal.marketdata.time.TimeMarks;
import energy.lookahead.internal.marketdata.values.DecimalMark;
import energy.lookahead.internal.marketdata.values.PriceUnit;
import energy.lookahead.internal.marketdata.values.Unit;
import energy.lookahead.internal.publisher.ScaleCheck;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Which real forecasts to read, and how: the scenario's keys under {@code forecast}. */
final class ForecastFileOptions {
    @Option(
            names = "--forecasts",
            required = true,
            paramLabel = "FILE",
            description = "Real forecasts of these prices, to fit the error to. A file or a pattern; repeatable.")
    private List<String> files = new ArrayList<>();

    @Option(names = "--issued-column", paramLabel = "NAME", description = "Their column of issue times.")
    private @Nullable String issuedColumn;

    @Option(
            names = "--issued-at",
            paramLabel = "TIME",
            description = "With no such column: when each day's values came out on the day before, such as 12:00.")
    private @Nullable String issuedAt;

    @Option(names = "--forecast-series", paramLabel = "NAME", description = "As --series, for the forecasts.")
    private List<String> series = new ArrayList<>();

    @Option(names = "--forecast-time-column", paramLabel = "NAME", description = "As --time-column.")
    private List<String> timeColumns = new ArrayList<>();

    @Option(names = "--forecast-date-format", paramLabel = "FORMAT", description = "As --date-format.")
    private @Nullable String dateFormat;

    @Option(names = "--forecast-time-marks", paramLabel = "start|end", description = "As --time-marks.")
    private @Nullable String timeMarks;

    @Option(names = "--forecast-decimal-mark", paramLabel = "point|comma", description = "As --decimal-mark.")
    private @Nullable String decimalMark;

    @Option(names = "--forecast-unit", paramLabel = "UNIT", description = "As --unit.")
    private @Nullable String unit;

    @Option(names = "--forecast-scale", paramLabel = "X", description = "As --scale.")
    private @Nullable Double scale;

    List<Path> paths() {
        return files.stream()
                .flatMap(pattern -> FilePattern.expand(Path.of(""), pattern).stream())
                .toList();
    }

    /** Reads the forecasts onto the grid of the sample, which {@code prices} has read. */
    List<Forecast> read(PriceFileOptions prices, History history, PriceSeries sample, Notices notices) {
        Timeline timeline = sample.timeline(history.description().zone());
        ForecastFiles.Given given;
        try {
            given = ForecastFiles.read(
                    paths(),
                    options(prices),
                    new ForecastFiles.Use(
                            timeline,
                            parsed(issuedAt, ForecastFileOptions::issueTime),
                            null,
                            Fill.NONE,
                            Purpose.PRICES),
                    notices::add);
        } catch (BadInputException e) {
            throw e.remedy()
                    .map(key -> e.followedBy("; the option is " + option(key)))
                    .orElse(e);
        }
        String currency = history.description().unit().currency();
        Require.that(
                !PriceUnit.differ(currency, given.currency())
                        || scale != null
                        || prices.options().scale() != null,
                "--forecasts",
                "are in " + given.currency() + " but the prices are in " + currency
                        + "; give both in one currency, or set --forecast-scale to the rate of exchange");
        ScaleCheck.warning(
                        given.forecasts().stream().flatMapToDouble(each -> Arrays.stream(each.prices())),
                        Arrays.stream(sample.prices()),
                        "set --forecast-unit, such as EUR/kWh")
                .ifPresent(warning -> notices.warn(warning + "."));
        return given.forecasts();
    }

    private static TimeOfDay issueTime(String text) {
        return TimeOfDay.parse(text, ZoneId::of)
                .orElseThrow(() -> new BadInputException("--issued-at is '" + text
                        + "' but must be a time of day, such as 12:00 or 12:00 Europe/Brussels"));
    }

    private static String option(String key) {
        return (key.equals("zone") || key.startsWith("issued_") ? "--" : "--forecast-") + key.replace('_', '-');
    }

    /** A column beside the prices is written as they are. Another file shares only their zone. */
    private ReadOptions options(PriceFileOptions prices) {
        ReadOptions ofPrices = prices.options();
        boolean beside = paths().equals(prices.paths());
        Require.that(
                !beside || !series.isEmpty(),
                "--forecasts",
                "names the file of the prices; name the forecasts' column with --forecast-series");
        return new ReadOptions(
                series,
                ofPrices.zone(),
                beside && timeColumns.isEmpty() ? ofPrices.timeColumns() : timeColumns,
                issuedColumn,
                beside && dateFormat == null ? ofPrices.dateOrder() : parsed(dateFormat, DateOrder::ofFormat),
                beside && timeMarks == null ? ofPrices.timeMarks() : parsed(timeMarks, TimeMarks::of),
                beside && decimalMark == null ? ofPrices.decimalMark() : parsed(decimalMark, DecimalMark::of),
                beside && unit == null ? ofPrices.unit() : parsed(unit, Unit::parse),
                beside && scale == null ? ofPrices.scale() : scale);
    }
}
