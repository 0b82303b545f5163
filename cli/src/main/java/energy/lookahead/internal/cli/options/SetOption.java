package energy.lookahead.internal.cli.options;

import energy.lookahead.internal.scenario.yaml.Assignment;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** Changes to a scenario from the command line. */
public final class SetOption {
    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description =
                    "Override a key of the scenario, such as batteries.capacity_mwh=40 or strategies.day.horizon=12h. It can be repeated.")
    private List<String> texts = new ArrayList<>();

    public List<Assignment> assignments() {
        return texts.stream().map(text -> Assignment.parse("--set", text)).toList();
    }
}
