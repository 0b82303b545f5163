package energy.lookahead.api;

import energy.lookahead.internal.core.text.BadInputException;
import energy.lookahead.internal.publisher.Feed;
import energy.lookahead.internal.report.OutputFolder;
import energy.lookahead.internal.report.run.RunFiles;
import energy.lookahead.internal.scenario.ScenarioFile;
import energy.lookahead.internal.study.InProcessRun;
import energy.lookahead.internal.study.ProgressListener;
import energy.lookahead.internal.study.Scenario;
import energy.lookahead.internal.study.result.ResultCollector;
import energy.lookahead.internal.study.result.RunResult;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/** Runs a scenario file on the calling thread, without Kafka. The results are those of the command {@code run}. */
public final class Lookahead {
    private Lookahead() {}

    /**
     * Returns one summary for each battery and strategy, in the scenario's order.
     *
     * @throws IllegalArgumentException if the scenario or a file that it names is at fault, or if the scenario is endless
     *     or takes its forecasts from standard input
     */
    public static List<Summary> run(Path scenario) {
        return simulate(runnable(scenario).feed(), result -> {});
    }

    /** Likewise, and writes the result files into the folder {@code out}. */
    public static List<Summary> run(Path scenario, Path out) {
        Scenario read = runnable(scenario);
        OutputFolder folder = OutputFolder.at(out, RunFiles.kinds(read.fleet().bids()), read.inputs());
        return simulate(
                read.feed().describedBy(read.provenance().get()),
                result -> folder.write(staging -> RunFiles.write(result, staging)));
    }

    private static Scenario runnable(Path file) {
        Scenario scenario = ScenarioFile.read(file);
        if (scenario.settings().timeline().end() == null
                || !scenario.market().piped().isEmpty()) {
            throw new BadInputException(file + " is endless or reads standard input; run it with the command run");
        }
        return scenario;
    }

    private static List<Summary> simulate(Feed feed, Consumer<RunResult> writer) {
        try (ResultCollector collector = new ResultCollector(ProgressListener.NONE)) {
            InProcessRun.run(feed, collector, System::nanoTime);
            RunResult result = collector.result();
            writer.accept(result);
            return result.pairs().stream().map(Summary::new).toList();
        }
    }
}
