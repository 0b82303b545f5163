package energy.lookahead.internal.system.random;

import static org.assertj.core.api.Assertions.assertThat;

import energy.lookahead.internal.cli.sandbox.Sandbox;
import energy.lookahead.internal.study.files.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;

/**
 * Holds random scenarios to the rules of {@link RandomRun} and {@link PairAudit}. A failure names its seed, and keeps a folder
 * with its scenario and results. {@code -Dscenarios=20000} runs more, and {@code -Dscenarios=1 -DfirstSeed=N} runs one again.
 * It prints its slowest seeds, which show where a solver has a cliff.
 */
class RandomScenariosTest {
    private static final long FIRST_SEED = Long.getLong("firstSeed", 1);
    private static final int SCENARIOS = Integer.getInteger("scenarios", 500);

    private final Map<Long, Double> seconds = new ConcurrentHashMap<>();

    @TempDir(cleanup = CleanupMode.ON_SUCCESS)
    Path folder;

    @Test
    void everyRunKeepsTheRules() {
        List<String> faults = LongStream.range(FIRST_SEED, FIRST_SEED + SCENARIOS)
                .parallel()
                .mapToObj(this::faultOf)
                .flatMap(Optional::stream)
                .toList();
        System.out.println("The slowest random scenarios, with all their reruns:");
        seconds.entrySet().stream()
                .sorted(Map.Entry.<Long, Double>comparingByValue().reversed())
                .limit(5)
                .forEach(slow -> System.out.printf("  seed %d: %.1f s%n", slow.getKey(), slow.getValue()));
        assertThat(faults).isEmpty();
    }

    private Optional<String> faultOf(long seed) {
        Path own = folder.resolve("seed-" + seed);
        try {
            long startNanos = System.nanoTime();
            new RandomRun(seed, new Sandbox(Files.createDirectory(own))).check();
            seconds.put(seed, (System.nanoTime() - startNanos) / 1e9);
            Folders.delete(own);
            return Optional.empty();
        } catch (AssertionError | IOException | RuntimeException fault) {
            return Optional.of("seed " + seed + " in " + own + ": " + fault);
        }
    }
}
