package energy.lookahead.internal.report.folder;

import energy.lookahead.internal.report.OutputFolder;
import energy.lookahead.internal.report.compare.ComparisonFiles;
import energy.lookahead.internal.report.run.RunFiles;
import energy.lookahead.internal.report.sweep.SweepFiles;
import energy.lookahead.internal.study.files.OutputKind;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A folder for a report and its tables. The tables of another command's report go when that report is replaced. */
public final class ReportFolder {
    private ReportFolder() {}

    /** Like {@link OutputFolder#at}; {@code kinds} are those of the files that this command writes. */
    public static OutputFolder at(@Nullable Path chosen, Map<String, OutputKind> kinds, Collection<Path> inputs) {
        Map<String, OutputKind> all = new HashMap<>(kinds);
        for (Map<String, OutputKind> other : List.of(RunFiles.kinds(false), SweepFiles.KINDS, ComparisonFiles.KINDS)) {
            other.forEach((name, kind) -> all.putIfAbsent(name, kind.with(OutputKind.Presence.OCCASIONAL)));
        }
        return OutputFolder.at(chosen, all, inputs);
    }
}
