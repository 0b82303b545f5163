package energy.lookahead.internal.cli.study;

import energy.lookahead.internal.cli.options.OutOption;
import energy.lookahead.internal.cli.terminal.BaseCommand;
import energy.lookahead.internal.cli.terminal.Progress;
import energy.lookahead.internal.core.text.Require;
import energy.lookahead.internal.report.OutputFolder;
import energy.lookahead.internal.report.sweep.StudySummary;
import energy.lookahead.internal.report.sweep.SweepFiles;
import energy.lookahead.internal.report.sweep.SweepSummary;
import energy.lookahead.internal.study.sweep.Sweep;
import energy.lookahead.internal.study.sweep.SweepResult;
import java.nio.file.Path;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What {@code sweep} and {@code reproduce} share. */
abstract class StudyCommand extends BaseCommand {
    @Option(names = "--seeds", paramLabel = "N", description = "How many consecutive seeds to run. Default: 1.")
    private int seeds = 1;

    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "Default: one for each core. The results do not depend on it.")
    private int threads = Runtime.getRuntime().availableProcessors();

    @Mixin
    private OutOption outOption;

    abstract Sweep sweep(int seedCount);

    abstract boolean isPublishedStudy();

    @Override
    public final void run() {
        Require.between("--threads", threads, 1, 1_000);
        Sweep sweep = sweep(seeds);
        OutputFolder folder =
                outOption.folder(SweepFiles.KINDS, sweep.dataSets().get(0).inputs());
        SweepResult result;
        try (Progress progress = new Progress("Running")) {
            result = sweep.run(threads, progress::show);
        }
        Path written = folder.write(staging -> SweepFiles.write(result, isPublishedStudy(), staging));
        folder.yielded().forEach(sentence -> err().println("warning: " + sentence));
        out().print((isPublishedStudy() ? StudySummary.text(result) : SweepSummary.text(result)) + "\nResults are in "
                + written + "\n");
    }
}
