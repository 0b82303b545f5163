package energy.lookahead.internal.cli.files;

import energy.lookahead.internal.cli.terminal.BaseCommand;
import energy.lookahead.internal.core.text.BadInputException;
import energy.lookahead.internal.core.text.Notices;
import energy.lookahead.internal.marketdata.layout.Purpose;
import energy.lookahead.internal.marketdata.series.History;
import energy.lookahead.internal.marketdata.series.Selection;
import energy.lookahead.internal.marketdata.values.EnergyUnit;
import energy.lookahead.internal.scenario.StarterScenario;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "init",
        description =
                "Print a commented scenario for a file of prices. It runs as it is, from any folder, on a forecast that could have been had.",
        footer = {"", "Example:", "  lookahead init prices.csv --zone Europe/Berlin"})
public final class InitCommand extends BaseCommand {
    @Mixin
    private PriceFileOptions files;

    @Mixin
    private SelectionOptions part;

    @Override
    public void run() {
        Notices notices = new Notices();
        History history = prices(notices);
        Selection selection = part.in(history.description().zone());
        out().print(StarterScenario.of(files.paths(), files.keys(), history, selection, notices::add));
        out().flush();
        notices.all().forEach(err()::println);
    }

    private History prices(Notices notices) {
        try {
            return files.read(Purpose.PRICES, notices);
        } catch (BadInputException e) {
            throw holdsEnergy()
                    ? e.followedBy(
                            ". For a battery beside a load or panels, start from examples/house.yaml; see docs/sites.md")
                    : e;
        }
    }

    private boolean holdsEnergy() {
        try {
            return files.read(Purpose.ANY, new Notices()).description().unit() instanceof EnergyUnit;
        } catch (BadInputException e) {
            return false;
        }
    }
}
