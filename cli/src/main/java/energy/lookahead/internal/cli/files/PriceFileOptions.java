package energy.lookahead.internal.cli.files;

import energy.lookahead.internal.core.text.BadInputException;
import energy.lookahead.internal.core.text.Notices;
import energy.lookahead.internal.marketdata.SeriesFiles;
import energy.lookahead.internal.marketdata.files.FilePattern;
import energy.lookahead.internal.marketdata.layout.Purpose;
import energy.lookahead.internal.marketdata.layout.ReadOptions;
import energy.lookahead.internal.marketdata.series.History;
import energy.lookahead.internal.marketdata.time.DateOrder;
import energy.lookahead.internal.marketdata.time.TimeMarks;
import energy.lookahead.internal.marketdata.values.DecimalMark;
import energy.lookahead.internal.marketdata.values.Unit;
import energy.lookahead.internal.scenario.yaml.Settings;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Which price files to read, and how: the scenario's keys under {@code prices}. */
final class PriceFileOptions {
    @Parameters(arity = "1..*", paramLabel = "FILE", description = "Files or patterns, which together make one series.")
    private List<String> files = new ArrayList<>();

    @Option(names = "--series", paramLabel = "NAME", description = "Which one, where the file holds several.")
    private List<String> series = new ArrayList<>();

    @Option(names = "--zone", paramLabel = "ZONE", description = "The market's time zone, such as Europe/Berlin.")
    private @Nullable String zone;

    @Option(
            names = "--time-column",
            paramLabel = "NAME",
            description = "The column of times; twice for a date and a time column.")
    private List<String> timeColumns = new ArrayList<>();

    @Option(names = "--date-format", paramLabel = "FORMAT", description = "Such as dd/MM/yyyy or MM/dd/yy.")
    private @Nullable String dateFormat;

    @Option(names = "--time-marks", paramLabel = "start|end", description = "Which end of its interval a time names.")
    private @Nullable String timeMarks;

    @Option(names = "--decimal-mark", paramLabel = "point|comma", description = "For numbers like 1.234.")
    private @Nullable String decimalMark;

    @Option(
            names = "--unit",
            paramLabel = "UNIT",
            description = "The unit of the file's numbers, such as ct/kWh or kW.")
    private @Nullable String unit;

    @Option(names = "--scale", paramLabel = "X", description = "Multiply the prices by this.")
    private @Nullable Double scale;

    ReadOptions options() {
        return new ReadOptions(
                series,
                parsed(zone, PriceFileOptions::zone),
                timeColumns,
                null,
                parsed(dateFormat, DateOrder::ofFormat),
                parsed(timeMarks, TimeMarks::of),
                parsed(decimalMark, DecimalMark::of),
                parsed(unit, Unit::parse),
                scale);
    }

    History read(Purpose purpose, Notices notices) {
        ReadOptions options = options();
        try {
            return SeriesFiles.read(paths(), options, purpose, notices);
        } catch (BadInputException e) {
            throw e.remedy()
                    .map(key -> e.followedBy("; the option is --" + key.replace('_', '-')))
                    .orElse(e);
        }
    }

    /** As a scenario writes them. */
    Settings keys() {
        return new Settings()
                .putOneOrAll("series", series)
                .put("zone", zone)
                .putOneOrAll("time_column", timeColumns)
                .put("date_format", dateFormat)
                .put("time_marks", timeMarks)
                .put("decimal_mark", decimalMark)
                .put("unit", unit)
                .put("scale", scale);
    }

    List<Path> paths() {
        return files.stream()
                .flatMap(pattern -> FilePattern.expand(Path.of(""), pattern).stream())
                .toList();
    }

    static <T> @Nullable T parsed(@Nullable String text, Function<String, T> parser) {
        return text == null ? null : parser.apply(text);
    }

    private static ZoneId zone(String name) {
        try {
            return ZoneId.of(name);
        } catch (DateTimeException e) {
            throw new BadInputException(
                    "--zone '" + name + "' is not a time zone; write it like Europe/Berlin or UTC", e);
        }
    }
}
