package energy.lookahead.internal.cli.options;

import energy.lookahead.internal.core.text.Require;
import picocli.CommandLine.Option;

/** On how many cores a command with many runs works. */
public final class ThreadsOption {
    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "Default: one for each core. The results do not depend on it.")
    private int threads = Runtime.getRuntime().availableProcessors();

    public int count() {
        Require.between("--threads", threads, 1, 1_000);
        return threads;
    }
}
