package energy.lookahead.internal.cli.run;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import energy.lookahead.internal.core.events.RunStarted;
import energy.lookahead.internal.core.markets.Markets;
import energy.lookahead.internal.core.runs.Provenance;
import energy.lookahead.internal.core.runs.RunSettings;
import energy.lookahead.internal.core.text.Require;
import energy.lookahead.internal.publisher.Feed;
import energy.lookahead.internal.publisher.ScaleCheck;
import energy.lookahead.internal.publisher.forecasts.Forecaster;
import energy.lookahead.internal.publisher.kafka.FeedDigest;
import energy.lookahead.internal.publisher.live.Pace;
import energy.lookahead.internal.publisher.live.PipedForecasts;
import energy.lookahead.internal.scenario.ReplayScenario;
import energy.lookahead.internal.scenario.ScenarioFile;
import energy.lookahead.internal.scenario.yaml.Assignment;
import energy.lookahead.internal.streaming.Stop;
import energy.lookahead.internal.study.Scenario;
import energy.lookahead.internal.study.SettledPrices;
import energy.lookahead.internal.study.recording.RecordingReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What is to be run: a scenario or a recording. It can be read more than once, given a source of piped forecasts.
 *
 * @param piped the keys of the markets that take those
 */
public record RunInput(
        RunSettings settings,
        boolean bids,
        List<String> piped,
        Function<Forecaster, Feed> feeds,
        Supplier<SettledPrices> settledPrices,
        List<Path> files,
        Provenance provenance) {
    private static final Forecaster SILENT = now -> List.of();

    /** With no file, the demo. */
    public static RunInput ofScenario(@Nullable Path file, List<Assignment> assignments) {
        Scenario scenario = file == null ? demo(assignments) : ScenarioFile.read(file, assignments);
        return new RunInput(
                scenario.settings(),
                scenario.fleet().bids(),
                scenario.market().piped(),
                scenario::feed,
                scenario::settledPrices,
                scenario.inputs(),
                scenario.provenance());
    }

    private static Scenario demo(List<Assignment> assignments) {
        try (InputStream in = requireNonNull(RunInput.class.getResourceAsStream("demo.yaml"))) {
            return ScenarioFile.parse(Path.of("demo.yaml"), new String(in.readAllBytes(), UTF_8), assignments);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** As it was, or with what {@code changes} sets. */
    static RunInput ofRecording(Path file, @Nullable Path changes, List<Assignment> assignments) {
        Require.that(changes != null || assignments.isEmpty(), "--set", "changes a scenario; name one with --scenario");
        Feed recorded = RecordingReader.check(file);
        if (changes == null) {
            return replaying(
                    recorded.settings(),
                    recorded.shards().stream().anyMatch(RunStarted::bids),
                    () -> RecordingReader.open(file),
                    List.of(file),
                    recorded.provenance());
        }
        ReplayScenario changed = ReplayScenario.read(changes, assignments, file, recorded);
        return replaying(
                changed.settings(),
                changed.fleet().bids(),
                () -> changed.on(RecordingReader.open(file).ticks()),
                Stream.concat(Stream.of(file), changed.inputs().stream()).toList(),
                changed.provenance());
    }

    private static RunInput replaying(
            RunSettings settings, boolean bids, Supplier<Feed> feeds, List<Path> files, Provenance provenance) {
        return new RunInput(
                settings,
                bids,
                List.of(),
                piped -> feeds.get(),
                () -> SettledPrices.of(settings, feeds.get().ticks()),
                files,
                provenance);
    }

    public boolean isEndless() {
        return settings.timeline().end() == null;
    }

    public String digest() {
        return FeedDigest.of(feeds.apply(SILENT));
    }

    public Feed open(Pace pace, Stop stop, PrintWriter warnings) {
        Consumer<String> warn = warning -> warnings.println("warning: " + warning);
        if (piped.isEmpty()) {
            return feeds.apply(SILENT).describedBy(provenance);
        }
        Markets markets = settings.markets();
        return feeds.apply(new PipedForecasts(
                        System.in,
                        settings.timeline(),
                        markets.isOne() ? List.of() : piped,
                        pace.secondsPerInterval() > 0,
                        stop,
                        warn))
                .describedBy(provenance)
                .observedBy(piped.contains(markets.last()) ? ScaleCheck.watching(markets.last(), warn) : tick -> {});
    }
}
