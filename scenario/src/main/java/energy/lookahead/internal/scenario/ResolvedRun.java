package energy.lookahead.internal.scenario;

import energy.lookahead.internal.core.text.BadInputException;
import energy.lookahead.internal.publisher.Feed;
import energy.lookahead.internal.scenario.yaml.Yaml;
import energy.lookahead.internal.study.Scenario;
import energy.lookahead.internal.study.recording.RecordingReader;
import java.io.File;
import java.nio.file.Path;
import java.util.List;

/** Opens the input of a finished run again, from its {@code resolved-scenario.yaml}. */
public final class ResolvedRun {
    private static final String GIVE_THE_RECORDING =
            "; give its recording, which 'run --record FILE' or 'record' saves";

    private ResolvedRun() {}

    /** Throws {@link BadInputException} if the run cannot be repeated, as when one of its inputs has changed. */
    public static Feed feed(Path file) {
        String text = Yaml.text(file);
        if (text.contains("\n# " + ResolvedScenario.LIVE)) {
            throw new BadInputException("the inputs of this run arrived while it ran, so its results cannot repeat it"
                    + GIVE_THE_RECORDING);
        }
        List<String> inputs = Fingerprints.inputs(text);
        inputs.stream().filter(input -> !new File(input).exists()).findFirst().ifPresent(input -> {
            throw notTheSame(input + " is gone");
        });
        Fingerprints.changedInputs(text).stream().findFirst().ifPresent(input -> {
            throw notTheSame(input + " has changed since the run");
        });
        if (text.contains("\n# " + ResolvedScenario.REPLAY) && !inputs.isEmpty()) {
            Path recording = Path.of(inputs.get(0));
            Feed recorded = RecordingReader.open(recording);
            return ReplayScenario.read(file, List.of(), recording, recorded).on(recorded.ticks());
        }
        Scenario scenario = ScenarioFile.read(file);
        if (!scenario.market().piped().isEmpty()) {
            throw new BadInputException(
                    "this run read its forecasts from standard input, so its results cannot repeat it"
                            + GIVE_THE_RECORDING);
        }
        return scenario.feed();
    }

    private static BadInputException notTheSame(String what) {
        return new BadInputException(
                what
                        + ", so the run cannot be repeated; restore that file, give the run's recording, or run the scenario again");
    }
}
