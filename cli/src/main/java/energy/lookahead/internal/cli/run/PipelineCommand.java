package energy.lookahead.internal.cli.run;

import energy.lookahead.internal.cli.options.KafkaOptions;
import energy.lookahead.internal.cli.options.OutOption;
import energy.lookahead.internal.cli.options.SetOption;
import energy.lookahead.internal.cli.options.SpeedOption;
import energy.lookahead.internal.cli.terminal.BaseCommand;
import energy.lookahead.internal.cli.terminal.Progress;
import energy.lookahead.internal.cli.terminal.Signals;
import energy.lookahead.internal.core.text.Require;
import energy.lookahead.internal.publisher.Feed;
import energy.lookahead.internal.publisher.kafka.KafkaPublisher;
import energy.lookahead.internal.publisher.live.Pace;
import energy.lookahead.internal.report.OutputFolder;
import energy.lookahead.internal.report.run.RunFiles;
import energy.lookahead.internal.report.web.Dashboard;
import energy.lookahead.internal.scenario.yaml.Assignment;
import energy.lookahead.internal.schemas.RunEntry;
import energy.lookahead.internal.schemas.ShardKey;
import energy.lookahead.internal.streaming.Stop;
import energy.lookahead.internal.study.InProcessRun;
import energy.lookahead.internal.study.files.WriteFailedException;
import energy.lookahead.internal.study.kafka.ClusterRun;
import energy.lookahead.internal.study.recording.RecordingWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What {@code run} and {@code replay} share: the whole pipeline, in one process or through Kafka. */
abstract class PipelineCommand extends BaseCommand {
    /** How far an endless run's feed may get ahead of its settlement, so that Ctrl-C leaves little to finish. */
    private static final int LEAD_INTERVALS = 500;

    @Mixin
    private OutOption outOption;

    @Mixin
    private SetOption changes;

    @Option(names = "--in-process", description = "Run without Kafka. The results are the same.")
    private boolean inProcess;

    @Mixin
    private SpeedOption speed;

    @Option(names = "--dashboard", description = "Serve a live page of the run on loopback.")
    private boolean dashboard;

    @Option(names = "--record", paramLabel = "FILE", description = "Save the run's input, for replay.")
    private @Nullable Path record;

    @Option(
            names = "--data",
            paramLabel = "DIR",
            description = "Keep the embedded broker's data here. The same command then resumes an interrupted run.")
    private @Nullable Path data;

    @Option(
            names = "--run-id",
            paramLabel = "ID",
            description = "The run's name on Kafka. Default: a new one, or with --data one made from the scenario.")
    private @Nullable String runId;

    @Mixin
    private KafkaOptions kafka;

    abstract RunInput input(List<Assignment> assignments);

    @Override
    public final void run() {
        Require.that(
                !(inProcess && (kafka.hasBootstrap() || dashboard || data != null || runId != null)),
                "--in-process",
                "cannot be combined with --bootstrap, --dashboard, --data or --run-id, which need Kafka");
        Require.that(
                data == null || !kafka.hasBootstrap(),
                "--data",
                "is for the embedded broker; with --bootstrap, resume a run by its --run-id");
        if (runId != null) {
            ShardKey.requireRunId(runId);
        }
        RunInput input;
        try (Progress reading = new Progress()) {
            reading.waitFor("Reading");
            input = input(changes.assignments());
        }
        List<Path> inputs =
                Stream.concat(input.files().stream(), kafka.inputs().stream()).toList();
        OutputFolder folder = outOption.folder(RunFiles.kinds(input.bids()), inputs);
        folder.requireUnclaimed(record, "--record");
        Stop stop = new Stop();
        try (ResultWriter results = new ResultWriter(folder);
                RecordingWriter recording = record == null ? null : new RecordingWriter(record, inputs, "--record")) {
            Pace pace = new Pace(
                    input.settings().timeline(),
                    speed.value(),
                    stop,
                    System::nanoTime,
                    () -> input.isEndless() ? results.settledIntervals() + LEAD_INTERVALS : Long.MAX_VALUE);
            Feed feed = input.open(pace, stop, err());
            results.collector().described(feed.provenance());
            if (!input.isEndless()) {
                results.collector().expect(feed.shards(), input.settledPrices());
            }
            if (inProcess) {
                Feed paced = pace.applyTo(feed);
                try (Signals signals = new Signals(stop::request)) {
                    InProcessRun.run(
                            recording == null ? paced : recording.recording(paced),
                            results.collector(),
                            System::nanoTime);
                }
                results.write(out(), err());
            } else {
                runOnKafka(input, feed, pace, stop, results, recording);
            }
        }
    }

    private void runOnKafka(
            RunInput input,
            Feed feed,
            Pace pace,
            Stop feedStop,
            ResultWriter results,
            @Nullable RecordingWriter recording) {
        results.progress().waitFor("Starting Kafka");
        String digest = input.digest();
        String id = runId != null
                ? runId
                : "run-" + (data != null ? digest : UUID.randomUUID().toString()).substring(0, 8);
        // An endless run's feed ends on a signal, and all the rest goes on until that end is settled.
        Stop stop = input.isEndless() ? new Stop() : feedStop;
        try (Signals signals = new Signals(feedStop::request);
                Pipeline pipeline = new Pipeline(kafka, data, feed.shards().size(), stop, feedStop, err())) {
            RunEntry entry = new KafkaPublisher(pipeline.cluster(), stop).register(id, feed, digest);
            try (Dashboard page = dashboard ? new Dashboard(pipeline.cluster(), id, "127.0.0.1", 0, stop) : null) {
                if (page != null) {
                    results.progress().close();
                    err().println("Dashboard: " + page.url());
                }
                ClusterRun run = pipeline.run(entry, feed, pace, results.collector());
                if (recording != null) {
                    run.readInput(published -> recording
                            .recording(published.describedBy(feed.provenance()))
                            .drain());
                }
                results.write(out(), err(), stop);
                if (page != null && Progress.onTerminal() && !feedStop.isRequested()) {
                    err().println("The dashboard stays up until Ctrl-C.");
                    feedStop.join();
                }
                // A program that the results are piped to may still be printing them.
                if (Progress.onTerminal()) {
                    results.progress().waitFor("Stopping");
                }
            }
        } catch (CancellationException e) {
            throw resumption(id)
                    .map(advice -> new CancellationException("interrupted; " + advice))
                    .orElse(e);
        } catch (WriteFailedException e) {
            throw resumption(id).map(e::advising).orElse(e);
        }
    }

    private Optional<String> resumption(String id) {
        return data == null && !kafka.hasBootstrap()
                ? Optional.empty()
                : Optional.of("the same command resumes the run" + (data == null ? ", given --run-id " + id : ""));
    }
}
