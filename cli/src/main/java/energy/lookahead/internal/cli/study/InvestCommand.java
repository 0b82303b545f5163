package energy.lookahead.internal.cli.study;

import energy.lookahead.internal.cli.options.OutOption;
import energy.lookahead.internal.cli.options.SetOption;
import energy.lookahead.internal.cli.options.ThreadsOption;
import energy.lookahead.internal.cli.terminal.BaseCommand;
import energy.lookahead.internal.cli.terminal.Progress;
import energy.lookahead.internal.core.text.BadInputException;
import energy.lookahead.internal.report.OutputFolder;
import energy.lookahead.internal.report.invest.InvestmentFiles;
import energy.lookahead.internal.report.invest.InvestmentSummary;
import energy.lookahead.internal.scenario.ScenarioFile;
import energy.lookahead.internal.scenario.life.InvestmentSection;
import energy.lookahead.internal.study.Scenario;
import energy.lookahead.internal.study.life.Appraiser;
import energy.lookahead.internal.study.life.InvestmentResult;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "invest",
        description = "Run every year of a battery's life at its health, and say whether the battery pays.",
        footer = {"", "Example:", "  lookahead invest examples/life.yaml --out results"})
public final class InvestCommand extends BaseCommand {
    @Parameters(
            paramLabel = "SCENARIO",
            description = "A scenario file with the key investment, and a year of prices or more.")
    private Path file = Path.of("");

    @Mixin
    private SetOption changes;

    @Mixin
    private ThreadsOption threads;

    @Mixin
    private OutOption outOption;

    @Override
    public void run() {
        int threadCount = threads.count();
        OutputFolder folder;
        InvestmentResult result;
        try (Progress progress = new Progress()) {
            progress.waitFor("Reading");
            Scenario scenario = ScenarioFile.read(file, changes.assignments());
            Appraiser appraiser = new Appraiser(
                    scenario,
                    scenario.investment()
                            .orElseThrow(() -> BadInputException.at(
                                    file.toString(),
                                    "invest needs the key investment, with the battery's capex; "
                                            + InvestmentSection.COST_RANGES)));
            folder = outOption.folder(InvestmentFiles.KINDS, scenario.inputs());
            result = appraiser.examine(threadCount, (done, total) -> progress.show("Running", done, total));
        }
        Path written = folder.write(staging -> InvestmentFiles.write(result, staging));
        folder.warnings().forEach(sentence -> err().println("warning: " + sentence));
        out().print(InvestmentSummary.text(result) + "\nResults are in " + written + "\n");
    }
}
