package energy.lookahead.internal.cli.study;

import static java.util.Objects.requireNonNullElse;

import energy.lookahead.internal.cli.options.SetOption;
import energy.lookahead.internal.core.text.Durations;
import energy.lookahead.internal.core.text.Require;
import energy.lookahead.internal.publisher.forecasts.ForecastSettings;
import energy.lookahead.internal.scenario.ScenarioFile;
import energy.lookahead.internal.study.Scenario;
import energy.lookahead.internal.study.sweep.Sweep;
import java.math.BigInteger;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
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
    private static final int MOST_HORIZONS = 2_000;
    private static final Pattern RANGE = Pattern.compile("(.+?)\\.\\.(.+?)(?::(.+))?");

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
            description = "Factors on the error of noisy forecasts, with commas. Default: the scenario's.")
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
                .flatMap(SweepCommand::expand)
                .distinct()
                .sorted()
                .toList();
        Require.that(!all.isEmpty(), "--horizons", "names no horizon");
        Scenario scenario = ScenarioFile.read(file, changes.assignments());

        Require.that(
                factors == null
                        || scenario.market()
                                .forecasts()
                                .anyMatch(forecast -> forecast.model() == ForecastSettings.Model.NOISY),
                "--uncertainty",
                "applies to noisy forecasts only, and this scenario has another model");
        return new Sweep(
                List.of(scenario),
                all,
                factors == null || factors.isEmpty()
                        ? List.of(scenario.market().uncertainty())
                        : factors.stream().distinct().toList(),
                seedCount,
                tolerance);
    }

    private static Stream<Duration> expand(String text) {
        Matcher range = RANGE.matcher(text);
        if (!range.matches()) {
            return Stream.of(Durations.parse(text));
        }
        Duration first = Durations.parse(range.group(1));
        Duration last = Durations.parse(range.group(2));
        // With no step, the longest one up to an hour that meets both ends.
        Duration step = range.group(3) != null
                ? Durations.parse(range.group(3))
                : Duration.ofSeconds(BigInteger.valueOf(first.toSeconds())
                        .gcd(BigInteger.valueOf(last.toSeconds()))
                        .gcd(BigInteger.valueOf(3600))
                        .longValue());
        Require.that(
                first.compareTo(last) <= 0
                        && !step.isZero()
                        && last.minus(first).dividedBy(step) < MOST_HORIZONS,
                "--horizons",
                text + " must rise, in at most " + MOST_HORIZONS + " steps");
        return Stream.iterate(first, horizon -> horizon.compareTo(last) <= 0, horizon -> horizon.plus(step));
    }

    @Override
    boolean isPublishedStudy() {
        return false;
    }
}
