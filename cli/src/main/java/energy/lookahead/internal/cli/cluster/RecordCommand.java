package energy.lookahead.internal.cli.cluster;

import energy.lookahead.internal.cli.options.KafkaOptions;
import energy.lookahead.internal.cli.terminal.BaseCommand;
import energy.lookahead.internal.streaming.cluster.Cluster;
import energy.lookahead.internal.study.recording.RecordingWriter;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "record",
        description = "Save the input of a run on a cluster, as an Avro file, once it has ended or --so-far.",
        footer = {"", "Example:", "  lookahead record --bootstrap 127.0.0.1:9092 --run-id march --out march.avro"})
public final class RecordCommand extends BaseCommand {
    @Option(names = "--out", paramLabel = "FILE", required = true, description = "The recording.")
    private Path file = Path.of("");

    @Mixin
    private FollowOptions follow;

    @Mixin
    private KafkaOptions kafka;

    @Override
    public void run() {
        try (RecordingWriter recording = new RecordingWriter(file, kafka.inputs(), "--out");
                Cluster cluster = kafka.visit(follow.brokerWait())) {
            follow.readInput(cluster, feed -> recording.recording(feed).drain());
        }
        out().println("The recording is " + file);
    }
}
