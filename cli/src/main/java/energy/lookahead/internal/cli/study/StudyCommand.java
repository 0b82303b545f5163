package energy.lookahead.internal.cli.study;

import energy.lookahead.internal.cli.options.OutOption;
import energy.lookahead.internal.cli.options.StudyOptions;
import energy.lookahead.internal.cli.terminal.BaseCommand;
import energy.lookahead.internal.cli.terminal.Progress;
import energy.lookahead.internal.report.OutputFolder;
import energy.lookahead.internal.report.sweep.StudySummary;
import energy.lookahead.internal.report.sweep.SweepFiles;
import energy.lookahead.internal.report.sweep.SweepSummary;
import energy.lookahead.internal.study.sweep.Sweep;
import energy.lookahead.internal.study.sweep.SweepResult;
import java.nio.file.Path;
import picocli.CommandLine.Mixin;

/** What {@code sweep} and {@code reproduce} share. */
abstract class StudyCommand extends BaseCommand {
    @Mixin
    private StudyOptions study;

    @Mixin
    private OutOption outOption;

    abstract Sweep sweep(int seedCount);

    boolean isPublishedStudy() {
        return false;
    }

    @Override
    public final void run() {
        int threads = study.threads();
        Sweep sweep = sweep(study.seeds());
        OutputFolder folder =
                outOption.folder(SweepFiles.KINDS, sweep.dataSets().get(0).inputs());
        SweepResult result;
        try (Progress progress = new Progress()) {
            result = sweep.run(threads, (done, total) -> progress.show("Running", done, total));
        }
        Path written = folder.write(staging -> SweepFiles.write(result, isPublishedStudy(), staging));
        folder.warnings().forEach(sentence -> err().println("warning: " + sentence));
        out().print((isPublishedStudy() ? StudySummary.text(result) : SweepSummary.text(result)) + "\nResults are in "
                + written + "\n");
    }
}
