package energy.lookahead.internal.cli.study;

import static java.util.Objects.requireNonNullElse;

import energy.lookahead.internal.cli.options.SetOption;
import energy.lookahead.internal.core.text.Ranges;
import energy.lookahead.internal.core.text.Require;
import energy.lookahead.internal.publisher.forecasts.ForecastSettings;
import energy.lookahead.internal.scenario.ScenarioFile;
import energy.lookahead.internal.study.Scenario;
import energy.lookahead.internal.study.sweep.Sweep;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "sweep",
        description =
                "Find the best planning horizon: run a scenario's batteries at every horizon, uncertainty factor and seed.",
        footer = {
            "",
            "Example:",
            "  lookahead sweep examples/horizons.yaml --horizons 3h..36h \\",
            "    --uncertainty 0.1,1,3 --seeds 11 --out results"
        })
public final class SweepCommand extends StudyCommand {

    @Parameters(
            paramLabel = "SCENARIO",
            description = "A scenario file. Its first strategy is the one whose horizon varies.")
    private Path file = Path.of("");

    @Option(
            names = "--horizons",
            paramLabel = "RANGE",
            split = ",",
            description =
                    "Ranges and single horizons, with commas: 3h..36h, 30m..6h:30m, 12h,24h,72h. Default: 3h..36h, in steps of 1h.")
    private @Nullable List<String> horizons;

    @Option(
            names = "--uncertainty",
            paramLabel = "FACTOR",
            split = ",",
            description =
                    "Factors on the error of noisy forecasts, or on the real errors of a file, with commas. Default: the scenario's.")
    private @Nullable List<Double> factors;

    @Option(
            names = "--tolerance",
            paramLabel = "SHARE",
            description = "The share of profit that an effective horizon may give up. Default: 0.001.")
    private double tolerance = Sweep.DEFAULT_TOLERANCE;

    @Mixin
    private SetOption changes;

    @Override
    Sweep sweep(int seedCount) {
        List<Duration> all = requireNonNullElse(horizons, List.of("3h..36h")).stream()
                .flatMap(text -> Ranges.durations("--horizons", text).stream())
                .distinct()
                .sorted()
                .toList();
        Require.that(!all.isEmpty(), "--horizons", "names no horizon");
        Scenario scenario = ScenarioFile.read(file, changes.assignments());

        Require.that(
                factors == null || scenario.market().forecasts().anyMatch(ForecastSettings::hasScalableError),
                "--uncertainty",
                "applies to noisy forecasts and to those from a file, and this scenario has another model");
        return new Sweep(
                List.of(scenario),
                all,
                factors == null || factors.isEmpty()
                        ? List.of(scenario.market().uncertainty())
                        : factors.stream().distinct().toList(),
                seedCount,
                tolerance);
    }
}
