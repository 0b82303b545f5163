package energy.lookahead.internal.cli.cluster;

import energy.lookahead.internal.cli.options.KafkaOptions;
import energy.lookahead.internal.cli.terminal.BaseCommand;
import energy.lookahead.internal.publisher.kafka.KafkaPublisher;
import energy.lookahead.internal.report.TextTable;
import energy.lookahead.internal.schemas.RunEntry;
import energy.lookahead.internal.streaming.Stop;
import energy.lookahead.internal.streaming.cluster.BrokerWait;
import energy.lookahead.internal.streaming.cluster.Cluster;
import energy.lookahead.internal.streaming.runs.RunDeletion;
import energy.lookahead.internal.streaming.runs.RunRegistry;
import energy.lookahead.internal.streaming.watch.Watchdog;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "runs",
        description = "List the runs of a cluster, cancel one, or delete old ones.",
        footer = {"", "Example:", "  lookahead runs --bootstrap 127.0.0.1:9092 --delete-older-than 7d"})
public final class RegistryCommand extends BaseCommand {
    @Option(
            names = "--cancel",
            paramLabel = "ID",
            description = "Stop this run's publisher, and have the services drop the run.")
    private @Nullable String cancel;

    @Option(
            names = "--delete-older-than",
            paramLabel = "TIME",
            description = "Delete, for good, the runs whose publishing ended longer ago than this.")
    private @Nullable Duration age;

    @Mixin
    private KafkaOptions kafka;

    @Override
    public void run() {
        Stop stop = new Stop();
        try (Cluster cluster = kafka.visit(BrokerWait.usual(stop));
                RunRegistry registry = new RunRegistry(cluster)) {
            if (cancel != null) {
                KafkaPublisher publisher = new KafkaPublisher(cluster, stop);
                try (Watchdog watchdog = new Watchdog(cluster, publisher.watched(), stop)) {
                    boolean cancelled = publisher.cancel(registry.require(cancel, Duration.ZERO, stop));
                    err().println("The run " + cancel + (cancelled ? " is cancelled" : " had already ended"));
                }
            }
            if (age != null) {
                RunDeletion.endedBefore(Instant.now().minus(age), cluster, registry)
                        .forEach(run -> err().println("The run " + run.id() + " is deleted"));
            }
            TextTable table = new TextTable(4, List.of("run", "scenario", "registered", "feed", "shards"));
            registry.all().stream()
                    .filter(run -> run.status() != RunEntry.Status.DELETED)
                    .forEach(run -> table.add(List.of(
                            run.id(),
                            run.title(),
                            run.registered().truncatedTo(ChronoUnit.SECONDS).toString(),
                            run.status().name().toLowerCase(Locale.ROOT),
                            String.valueOf(run.shards()))));
            out().print(table);
        }
    }
}
