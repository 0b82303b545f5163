package energy.lookahead.internal.cli.options;

import energy.lookahead.internal.report.OutputFolder;
import energy.lookahead.internal.report.folder.ReportTables;
import energy.lookahead.internal.study.files.OutputKind;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where results go. */
public final class OutOption {
    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Where the results go. Default: a new folder under runs/.")
    private @Nullable Path out;

    public boolean isChosen() {
        return out != null;
    }

    public OutputFolder folder(Map<String, OutputKind> kinds, Collection<Path> inputs) {
        return OutputFolder.at(out, ReportTables.withOthers(kinds, OutputKind.Presence.FOREIGN), inputs);
    }
}
