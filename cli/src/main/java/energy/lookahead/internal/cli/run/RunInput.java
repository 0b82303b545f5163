package energy.lookahead.internal.cli.run;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import energy.lookahead.internal.core.events.RunStarted;
import energy.lookahead.internal.core.runs.RunSettings;
import energy.lookahead.internal.publisher.Feed;
import energy.lookahead.internal.publisher.forecasts.ForecastSettings;
import energy.lookahead.internal.publisher.forecasts.Forecaster;
import energy.lookahead.internal.publisher.kafka.FeedDigest;
import energy.lookahead.internal.publisher.live.Pace;
import energy.lookahead.internal.publisher.live.PipedForecasts;
import energy.lookahead.internal.scenario.ScenarioFile;
import energy.lookahead.internal.streaming.Stop;
import energy.lookahead.internal.study.Scenario;
import energy.lookahead.internal.study.recording.RecordingReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What is to be run: a scenario or a recording. It can be read more than once, given a source of piped forecasts. */
public record RunInput(RunSettings settings, boolean piped, Function<Forecaster, Feed> feeds, List<Path> files) {
    private static final Forecaster SILENT = now -> List.of();

    /** With no file, the demo. */
    public static RunInput ofScenario(@Nullable Path file) {
        Scenario scenario = file == null ? demo() : ScenarioFile.read(file);
        return new RunInput(
                scenario.settings(),
                scenario.market().forecast().model() == ForecastSettings.Model.STDIN,
                scenario::feed,
                file == null ? List.of() : scenario.inputs());
    }

    private static Scenario demo() {
        try (InputStream in = requireNonNull(RunInput.class.getResourceAsStream("demo.yaml"))) {
            return ScenarioFile.parse(Path.of("demo.yaml"), new String(in.readAllBytes(), UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** As it was, or with what {@code changes} sets. */
    static RunInput ofRecording(Path file, @Nullable Path changes) {
        List<RunStarted> recorded = RecordingReader.check(file);
        if (changes == null) {
            return new RunInput(recorded.get(0).settings(), false, piped -> RecordingReader.open(file), List.of(file));
        }
        ScenarioFile.Operation operation = ScenarioFile.readOperation(changes, recorded);
        return new RunInput(
                operation.settings(),
                false,
                piped -> operation.on(RecordingReader.open(file).ticks()),
                Stream.concat(Stream.of(file), operation.inputs().stream()).toList());
    }

    public boolean isEndless() {
        return settings.timeline().end() == null;
    }

    public String digest() {
        return FeedDigest.of(feeds.apply(SILENT));
    }

    public Feed open(Pace pace, Stop stop, PrintWriter warnings) {
        return feeds.apply(
                piped
                        ? new PipedForecasts(
                                System.in,
                                settings.timeline(),
                                pace.secondsPerInterval() > 0,
                                stop,
                                warning -> warnings.println("warning: " + warning))
                        : SILENT);
    }
}
