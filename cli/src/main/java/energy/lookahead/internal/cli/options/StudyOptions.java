package energy.lookahead.internal.cli.options;

import energy.lookahead.internal.core.text.Require;
import picocli.CommandLine.Option;

/** How often, and on how many cores, a command with many runs runs each. */
public final class StudyOptions {
    @Option(names = "--seeds", paramLabel = "N", description = "How many consecutive seeds to run. Default: 1.")
    private int seeds = 1;

    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "Default: one for each core. The results do not depend on it.")
    private int threads = Runtime.getRuntime().availableProcessors();

    public int seeds() {
        return seeds;
    }

    public int threads() {
        Require.between("--threads", threads, 1, 1_000);
        return threads;
    }
}
