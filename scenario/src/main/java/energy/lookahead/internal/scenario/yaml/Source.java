package energy.lookahead.internal.scenario.yaml;

import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** A file that is being read, and all that have been read for the same scenario. */
public record Source(Path file, Set<Path> inputs) {
    static Source of(Path file) {
        return new Source(file, new LinkedHashSet<>(List.of(file)));
    }

    /** Notes a file that this one names. */
    public Source naming(Path other) {
        inputs.add(other);
        return new Source(other, inputs);
    }
}
