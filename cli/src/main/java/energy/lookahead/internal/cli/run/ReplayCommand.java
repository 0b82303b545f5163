package energy.lookahead.internal.cli.run;

import energy.lookahead.internal.scenario.yaml.Assignment;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "replay",
        description = "Run a recording again, as it was or with other batteries and strategies.",
        footer = {"", "Example:", "  lookahead replay run.avro --scenario other-batteries.yaml --out results"})
public final class ReplayCommand extends PipelineCommand {
    @Parameters(paramLabel = "RECORDING", description = "A file made by 'record' or 'run --record'.")
    private Path recording = Path.of("");

    @Option(
            names = "--scenario",
            paramLabel = "FILE",
            description =
                    "Its batteries, strategies, tariff and settlement replace the recorded ones, where it has them.")
    private @Nullable Path scenario;

    @Override
    RunInput input(List<Assignment> assignments) {
        return RecordingInput.read(recording, scenario, assignments);
    }
}
