package energy.lookahead.internal.system.random;

import static org.assertj.core.api.Assertions.assertThat;

import energy.lookahead.internal.cli.sandbox.Sandbox;
import energy.lookahead.internal.study.files.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;

/**
 * Holds random scenarios to the rules of {@link RandomRun} and {@link PairAudit}. A failure names its seed, and keeps a folder
 * with its scenario and results. {@code -Dscenarios=20000} runs more, and {@code -Dscenarios=1 -DfirstSeed=N} runs one again.
 */
class RandomScenariosTest {
    private static final long FIRST_SEED = Long.getLong("firstSeed", 1);
    private static final int SCENARIOS = Integer.getInteger("scenarios", 500);

    @TempDir(cleanup = CleanupMode.ON_SUCCESS)
    Path folder;

    @Test
    void everyRunKeepsTheRules() {
        List<String> faults = LongStream.range(FIRST_SEED, FIRST_SEED + SCENARIOS)
                .parallel()
                .mapToObj(this::faultOf)
                .flatMap(Optional::stream)
                .toList();
        assertThat(faults).isEmpty();
    }

    private Optional<String> faultOf(long seed) {
        Path own = folder.resolve("seed-" + seed);
        try {
            new RandomRun(seed, new Sandbox(Files.createDirectory(own))).check();
            Folders.delete(own);
            return Optional.empty();
        } catch (AssertionError | IOException | RuntimeException fault) {
            return Optional.of("seed " + seed + " in " + own + ": " + fault);
        }
    }
}
