package energy.lookahead.internal.cli.cluster;

import energy.lookahead.internal.cli.options.KafkaOptions;
import energy.lookahead.internal.cli.terminal.BaseCommand;
import energy.lookahead.internal.cli.terminal.Signals;
import energy.lookahead.internal.report.web.Dashboard;
import energy.lookahead.internal.schemas.ShardKey;
import energy.lookahead.internal.streaming.Stop;
import energy.lookahead.internal.streaming.cluster.BrokerWait;
import energy.lookahead.internal.streaming.cluster.Cluster;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "dashboard",
        description = "Serve a live, read-only page of a run on a cluster, until Ctrl-C.",
        footer = {"", "Example:", "  lookahead dashboard --bootstrap 127.0.0.1:9092 --port 8080"})
public final class DashboardCommand extends BaseCommand {
    @Option(names = "--run-id", paramLabel = "ID", description = "The run to show. Default: always the newest.")
    private @Nullable String runId;

    @Option(names = "--port", paramLabel = "N", description = "Default: 8080; 0 takes a free one.")
    private int port = 8080;

    @Option(
            names = "--host",
            paramLabel = "HOST",
            description = "The address to listen on. Default: 127.0.0.1. The page has no login.")
    private String host = "127.0.0.1";

    @Mixin
    private KafkaOptions kafka;

    @Override
    public void run() {
        Stop stop = new Stop();
        try (Signals signals = new Signals(stop::request);
                Cluster cluster = kafka.visit(BrokerWait.usual(stop));
                Dashboard dashboard =
                        new Dashboard(cluster, runId == null ? null : ShardKey.requireRunId(runId), host, port, stop)) {
            out().println("Dashboard: " + dashboard.url());
            stop.join();
        } catch (CancellationException stoppedWhileStarting) {
            // A signal is the proper end of this command, also while it waits for Kafka.
        }
    }
}
