package energy.lookahead.internal.cli.files;

import energy.lookahead.internal.cli.terminal.BaseCommand;
import energy.lookahead.internal.core.text.BadInputException;
import energy.lookahead.internal.core.text.Durations;
import energy.lookahead.internal.core.text.Times;
import energy.lookahead.internal.marketdata.layout.Purpose;
import energy.lookahead.internal.marketdata.series.Fill;
import energy.lookahead.internal.marketdata.series.History;
import energy.lookahead.internal.marketdata.series.Selection;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "inspect",
        description =
                "Show how a file of prices, reserve prices, power or energy is read. The options are the scenario's keys under prices.",
        footer = {"", "Example:", "  lookahead inspect prices.csv --series Deutschland/Luxemburg"})
public final class InspectCommand extends BaseCommand {
    @Mixin
    private PriceFileOptions files;

    @Option(names = "--from", paramLabel = "TIME", description = "Leave out what is before.")
    private @Nullable String from;

    @Option(names = "--to", paramLabel = "TIME", description = "Leave out what is at or after.")
    private @Nullable String to;

    @Option(names = "--resolution", paramLabel = "DURATION", description = "Put the series on this grid, such as 1h.")
    private @Nullable String resolution;

    @Option(names = "--fill", paramLabel = "previous|linear", description = "Fill the gaps.")
    private String fill = "none";

    @Option(
            names = "--csv",
            description =
                    "Print start,price at the file's finest resolution; for power and energy, the unit stands in the place of price.")
    private boolean csv;

    @Override
    public void run() {
        List<String> notices = new ArrayList<>();
        History history = files.read(Purpose.ANY, notices::add);
        Selection selection = selection(history.description().zone());
        if (csv || !selection.equals(Selection.ALL)) {
            history = history.selected(selection, notices::add);
        }
        out().print(csv ? SeriesFacts.rows(history) : SeriesFacts.table(history));
        out().flush();
        notices.forEach(err()::println);
    }

    private Selection selection(ZoneId zone) {
        return new Selection(
                from == null ? null : Times.parse("--from", from, zone),
                to == null ? null : Times.parse("--to", to, zone),
                resolution == null ? null : Durations.parse(resolution),
                Stream.of(Fill.values())
                        .filter(kind -> kind.name().equalsIgnoreCase(fill))
                        .findFirst()
                        .orElseThrow(() -> new BadInputException(
                                "--fill is '" + fill + "' but must be one of none, previous, linear")));
    }
}
