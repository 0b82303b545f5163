package energy.lookahead.internal.cli;

import java.util.ArrayList;
import energy.lookahead.internal.core.BadInputException;
import java.util.stream.Collectors;
import energy.lookahead.internal.marketdata.DateOrder;
import java.time.DateTimeException;
import energy.lookahead.internal.marketdata.DecimalMark;
import energy.lookahead.internal.core.Decimals;
import java.util.DoubleSummaryStatistics;
import energy.lookahead.internal.core.Durations;
import energy.lookahead.internal.marketdata.table.FilePattern;
import java.util.function.Function;
import energy.lookahead.internal.marketdata.Gap;
import java.util.List;
import org.jspecify.annotations.Nullable;
import java.nio.file.Path;
import energy.lookahead.internal.marketdata.PriceFiles;
import energy.lookahead.internal.marketdata.PriceHistory;
import energy.lookahead.internal.core.PriceSeries;
import energy.lookahead.internal.marketdata.PriceUnit;
import energy.lookahead.internal.marketdata.ReadOptions;
import energy.lookahead.internal.marketdata.Selection;
import energy.lookahead.internal.report.TextTable;
import energy.lookahead.internal.marketdata.TimeMarks;
import java.time.ZoneId;
import java.time.ZoneOffset;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "inspect", description = "Show how a price file is read. The options are the scenario's keys under prices.",
        footer = {"", "Example:", "  lookahead inspect prices.csv --series Deutschland/Luxemburg"})
final class InspectCommand extends BaseCommand {
    private static final int MOST_LISTED = 5;

    @Parameters(arity = "1..*", paramLabel = "FILE", description = "Files or patterns, which together make one series.")
    private List<String> files = new ArrayList<>();

    @Option(names = "--series", paramLabel = "NAME", description = "Which one, where the file holds several.")
    private List<String> series = new ArrayList<>();

    @Option(names = "--zone", paramLabel = "ZONE", description = "The market's time zone, such as Europe/Berlin.")
    private @Nullable String zone;

    @Option(names = "--csv", description = "Print start,price at the file's finest resolution.")
    private boolean csv;

    @Option(names = "--time-column", paramLabel = "NAME", description = "The column of times; twice for a date and a time column.")
    private List<String> timeColumns = new ArrayList<>();

    @Option(names = "--date-format", paramLabel = "FORMAT", description = "Such as dd/MM/yyyy or MM/dd/yy.")
    private @Nullable String dateFormat;

    @Option(names = "--time-marks", paramLabel = "start|end", description = "Which end of its interval a time names.")
    private @Nullable String timeMarks;

    @Option(names = "--decimal-mark", paramLabel = "point|comma", description = "For numbers like 1.234.")
    private @Nullable String decimalMark;

    @Option(names = "--unit", paramLabel = "UNIT", description = "The unit of the file's prices, such as ct/kWh.")
    private @Nullable String unit;

    @Option(names = "--scale", paramLabel = "X", description = "Multiply the prices by this.")
    private @Nullable Double scale;

    @Override
    public void run() {
        ReadOptions options = new ReadOptions(series, parsed(zone, InspectCommand::zone), timeColumns, null, parsed(dateFormat, DateOrder::ofFormat),
                parsed(timeMarks, TimeMarks::of), parsed(decimalMark, DecimalMark::of), parsed(unit, PriceUnit::parse), scale);
        List<Path> paths = files.stream().flatMap(pattern -> FilePattern.expand(Path.of(""), pattern).stream()).toList();
        List<String> notices = new ArrayList<>();
        PriceHistory history = PriceFiles.read(paths, options, notices::add);
        out().print(csv ? rows(history.series(Selection.ALL, notices::add)) : facts(history));
        out().flush();
        notices.forEach(err()::println);
    }

    private static <T> @Nullable T parsed(@Nullable String text, Function<String, T> parser) {
        return text == null ? null : parser.apply(text);
    }

    private static ZoneId zone(String name) {
        try {
            return ZoneId.of(name);
        } catch (DateTimeException e) {
            throw new BadInputException("--zone '" + name + "' is not a time zone; write it like Europe/Berlin or UTC", e);
        }
    }

    private static String rows(PriceSeries prices) {
        StringBuilder text = new StringBuilder("start,price\n");
        for (int i = 0; i < prices.prices().length; i++) {
            text.append(prices.startOf(i)).append(',').append(Decimals.plain(prices.prices()[i])).append('\n');
        }
        return text.toString();
    }

    private static String facts(PriceHistory history) {
        PriceHistory.Description description = history.description();
        DoubleSummaryStatistics prices = history.statistics();
        List<Gap> gaps = history.gaps();
        int others = description.allSeries().size() - 1;
        TextTable table = new TextTable(2, List.of("format", description.format()));
        table.add(List.of("series", description.series() + (others == 0 ? "" : " (one of " + (others + 1) + ")")));
        table.add(List.of("zone", description.zone().equals(ZoneOffset.UTC) ? "UTC" : description.zone().getId()));
        table.add(List.of("resolution", history.resolutions().stream().map(Durations::format).collect(Collectors.joining(" and "))));
        table.add(List.of("span", history.start() + " to " + history.end()));
        table.add(List.of("prices", String.valueOf(prices.getCount())));
        table.add(List.of("unit", description.unit()));
        table.add(List.of("gaps", gaps.isEmpty() ? "none" : String.valueOf(gaps.size())));
        gaps.stream().limit(MOST_LISTED).forEach(gap -> table.add(List.of("", gap.toString())));
        table.add(List.of("minimum", Decimals.plain(prices.getMin())));
        table.add(List.of("maximum", Decimals.plain(prices.getMax())));
        return table.toString();
    }
}
