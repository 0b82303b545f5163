package energy.lookahead.internal.cli.run;

import energy.lookahead.internal.core.events.RunStarted;
import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.runs.RunSettings;
import energy.lookahead.internal.publisher.Feed;
import energy.lookahead.internal.publisher.inputs.LiveInput;
import energy.lookahead.internal.publisher.kafka.KafkaPublisher;
import energy.lookahead.internal.publisher.live.Pace;
import energy.lookahead.internal.publisher.live.ReaderThreads;
import energy.lookahead.internal.scenario.yaml.Assignment;
import energy.lookahead.internal.scenario.yaml.Beginning;
import energy.lookahead.internal.streaming.Stop;
import energy.lookahead.internal.study.SettledPrices;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What is to be run: a scenario or a recording. */
public sealed interface RunInput permits ScenarioInput, RecordingInput {
    /** With no file, the demo. */
    static RunInput ofScenario(@Nullable Path file, List<Assignment> assignments) {
        return ScenarioInput.read(file, assignments, new Beginning());
    }

    /** What a feed needs of its surroundings. */
    record Surroundings(Pace pace, Stop stop, ReaderThreads readers, Consumer<String> warnings) {}

    List<RunStarted> shards();

    /** The files that were read, and so must not be written over. */
    List<Path> files();

    /** Tells this run from any other. */
    String digest();

    /** The prices at which the run will be settled; empty if only the run itself can show them. */
    Optional<Supplier<SettledPrices>> settledPrices();

    /** Opens the feed, which can be read once. */
    Feed open(Surroundings surroundings);

    /** The inputs that arrive while the run goes on. */
    default List<LiveInput> arriving() {
        return List.of();
    }

    /** Whether the scenario says {@code from: now}. */
    default boolean isOnWallClock() {
        return false;
    }

    /** The real time that {@code from: now} stands for. */
    default Instant readAt() {
        return Instant.now();
    }

    /** The same input for the run of this id, which may have begun at an earlier time and with fewer rows. */
    default RunInput forRun(String id, KafkaPublisher publisher) {
        return this;
    }

    /** Under {@code from: now} a run is silent until its first interval opens, so this prints the time of that interval. */
    default void announceStart(PrintWriter err) {
        if (isOnWallClock()) {
            err.println(
                    "The run's first interval is at " + settings().timeline().start());
        }
    }

    default RunSettings settings() {
        return shards().get(0).settings();
    }

    default boolean isEndless() {
        return settings().timeline().end() == null;
    }

    /** {@code speed} is that of {@code --speed}. Under {@code from: now} it is 1 unless it is given. */
    default Pace pace(@Nullable Double speed, boolean endsOnStop, Stop stop, LongSupplier furthestInterval) {
        Timeline timeline = settings().timeline();
        boolean realTime = isOnWallClock() && (speed == null || speed == 1);
        Pace pace = new Pace(
                timeline,
                realTime ? Double.valueOf(1) : speed,
                endsOnStop,
                stop,
                InstantSource.system(),
                furthestInterval);
        if (realTime) {
            pace.fixOrigin(timeline.start());
        }
        return pace;
    }
}
