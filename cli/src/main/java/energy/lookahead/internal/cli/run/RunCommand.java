package energy.lookahead.internal.cli.run;

import energy.lookahead.internal.scenario.yaml.Assignment;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "run",
        description = "Run a scenario through the whole pipeline, on an embedded Kafka broker unless told otherwise.",
        footer = {"", "Example:", "  lookahead run examples/triggers.yaml --out results"})
public final class RunCommand extends PipelineCommand {
    @Parameters(arity = "0..1", paramLabel = "SCENARIO", description = "A scenario file. Default: the built-in demo.")
    private @Nullable Path scenario;

    @Override
    RunInput input(List<Assignment> assignments) {
        return RunInput.ofScenario(scenario, assignments);
    }
}
