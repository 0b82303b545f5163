package energy.lookahead.internal.cli.run;

import energy.lookahead.internal.core.events.RunStarted;
import energy.lookahead.internal.core.runs.Provenance;
import energy.lookahead.internal.core.text.Require;
import energy.lookahead.internal.publisher.Feed;
import energy.lookahead.internal.publisher.kafka.FeedDigest;
import energy.lookahead.internal.scenario.ReplayScenario;
import energy.lookahead.internal.scenario.yaml.Assignment;
import energy.lookahead.internal.study.SettledPrices;
import energy.lookahead.internal.study.recording.RecordingReader;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A recording that is to be run again. {@code feeds} reads it anew at each call. */
record RecordingInput(List<RunStarted> shards, Supplier<Feed> feeds, List<Path> files, Provenance provenance)
        implements RunInput {
    /** As it was, or with what {@code changes} sets. */
    static RecordingInput read(Path file, @Nullable Path changes, List<Assignment> assignments) {
        Require.that(changes != null || assignments.isEmpty(), "--set", "changes a scenario; name one with --scenario");
        Feed recorded = RecordingReader.check(file);
        if (changes == null) {
            return new RecordingInput(
                    recorded.shards(), () -> RecordingReader.open(file), List.of(file), recorded.provenance());
        }
        ReplayScenario changed = ReplayScenario.read(changes, assignments, file, recorded);
        return new RecordingInput(
                changed.fleet().deal(changed.settings()),
                () -> changed.on(RecordingReader.open(file).ticks()),
                Stream.concat(Stream.of(file), changed.inputs().stream()).toList(),
                changed.provenance());
    }

    @Override
    public String digest() {
        return FeedDigest.of(feeds.get());
    }

    @Override
    public Optional<Supplier<SettledPrices>> settledPrices() {
        return isEndless() || settings().live()
                ? Optional.empty()
                : Optional.of(() -> SettledPrices.of(settings(), feeds.get().ticks()));
    }

    @Override
    public Feed open(Surroundings surroundings) {
        return feeds.get().describedBy(provenance);
    }
}
