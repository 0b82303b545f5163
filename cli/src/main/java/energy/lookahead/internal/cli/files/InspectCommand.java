package energy.lookahead.internal.cli.files;

import energy.lookahead.internal.cli.terminal.BaseCommand;
import energy.lookahead.internal.core.text.Notices;
import energy.lookahead.internal.marketdata.layout.Purpose;
import energy.lookahead.internal.marketdata.series.History;
import energy.lookahead.internal.marketdata.series.Selection;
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

    @Mixin
    private SelectionOptions part;

    @Option(
            names = "--csv",
            description =
                    "Print start,price at the file's finest resolution; for power and energy, the unit stands in the place of price.")
    private boolean csv;

    @Override
    public void run() {
        Notices notices = new Notices();
        History history = files.read(Purpose.ANY, notices);
        Selection selection = part.in(history.description().zone());
        if (csv || !selection.equals(Selection.ALL)) {
            history = history.selected(selection, notices::add);
        }
        out().print(csv ? SeriesFacts.rows(history) : SeriesFacts.table(history));
        out().flush();
        notices.all().forEach(err()::println);
    }
}
