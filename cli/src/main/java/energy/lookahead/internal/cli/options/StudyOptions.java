package energy.lookahead.internal.cli.options;

import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** How often, and on how many cores, a command with many runs runs each. */
public final class StudyOptions {
    @Option(names = "--seeds", paramLabel = "N", description = "How many consecutive seeds to run. Default: 1.")
    private int seeds = 1;

    @Mixin
    private ThreadsOption threads;

    public int seeds() {
        return seeds;
    }

    public int threads() {
        return threads.count();
    }
}
