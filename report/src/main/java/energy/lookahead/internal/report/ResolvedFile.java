package energy.lookahead.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import energy.lookahead.internal.core.runs.Provenance;
import energy.lookahead.internal.study.files.OutputKind;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** {@code resolved-scenario.yaml}, where a result's scenario is known. */
public final class ResolvedFile {
    public static final String NAME = "resolved-scenario.yaml";
    public static final OutputKind KIND = OutputKind.startingWith("resolved scenario", "# " + Provenance.OPENING)
            .with(OutputKind.Presence.YIELDING);

    private ResolvedFile() {}

    public static void write(Provenance provenance, Path folder) {
        try {
            if (!provenance.scenario().isEmpty()) {
                Files.write(folder.resolve(NAME), provenance.scenario().getBytes(UTF_8));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
