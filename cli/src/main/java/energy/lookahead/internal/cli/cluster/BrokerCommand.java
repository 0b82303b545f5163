package energy.lookahead.internal.cli.cluster;

import energy.lookahead.internal.cli.broker.DiskAlarm;
import energy.lookahead.internal.cli.broker.EmbeddedBroker;
import energy.lookahead.internal.cli.terminal.BaseCommand;
import energy.lookahead.internal.cli.terminal.Progress;
import energy.lookahead.internal.cli.terminal.Signals;
import energy.lookahead.internal.streaming.Stop;
import java.nio.file.Path;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "broker",
        description = "Run a single-node Kafka on loopback, until Ctrl-C.",
        footer = {"", "Example:", "  lookahead broker --port 9092 --data kafka-data"})
public final class BrokerCommand extends BaseCommand {
    @Option(names = "--port", paramLabel = "N", description = "Default: 9092; 0 takes a free one.")
    private int port = 9092;

    @Option(
            names = "--data",
            paramLabel = "DIR",
            required = true,
            description = "Where the topics are kept; made if it is new.")
    private Path data = Path.of("");

    @Override
    public void run() {
        Stop stop = new Stop();
        try (Progress progress = new Progress();
                Signals signals = new Signals(stop::request);
                DiskAlarm alarm =
                        new DiskAlarm(data, "Started again on that folder, it has all that was committed.", err());
                EmbeddedBroker broker = start(progress)) {
            progress.close();
            out().println("Kafka is ready at " + broker.bootstrap());
            stop.join();
        }
    }

    private EmbeddedBroker start(Progress progress) {
        progress.waitFor("Starting Kafka");
        return new EmbeddedBroker(data, port, Map.of());
    }
}
