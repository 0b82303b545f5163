package energy.lookahead.internal.cli.cluster;

import energy.lookahead.internal.cli.options.KafkaOptions;
import energy.lookahead.internal.cli.terminal.BaseCommand;
import energy.lookahead.internal.core.events.RunStarted;
import energy.lookahead.internal.core.events.StrategyAmended;
import energy.lookahead.internal.core.strategies.Strategy;
import energy.lookahead.internal.core.text.BadInputException;
import energy.lookahead.internal.publisher.kafka.KafkaPublisher;
import energy.lookahead.internal.scenario.Amendment;
import energy.lookahead.internal.scenario.yaml.Assignment;
import energy.lookahead.internal.schemas.AmendmentRequest;
import energy.lookahead.internal.schemas.RunEntry;
import energy.lookahead.internal.streaming.Stop;
import energy.lookahead.internal.streaming.cluster.BrokerWait;
import energy.lookahead.internal.streaming.cluster.Cluster;
import energy.lookahead.internal.streaming.runs.RunRegistry;
import energy.lookahead.internal.study.kafka.ClusterRun;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "amend",
        description = "Change the strategies of a running run, from its next interval.",
        footer = {"", "Example:", "  lookahead amend --bootstrap 127.0.0.1:9092 --run-id desk --set horizon=12h"})
public final class AmendCommand extends BaseCommand {
    private static final Duration PATIENCE = Duration.ofSeconds(15);

    @Option(names = "--run-id", paramLabel = "ID", required = true, description = "The run.")
    private String runId = "";

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            required = true,
            description =
                    "A key of all strategies, such as strategies.horizon=12h, or of one, such as strategies.day.triggers=[forecast]. It can be repeated.")
    private List<String> changes = new ArrayList<>();

    @Mixin
    private KafkaOptions kafka;

    @Override
    public void run() {
        List<Assignment> assignments =
                changes.stream().map(text -> Assignment.parse("--set", text)).toList();
        Stop stop = new Stop();
        try (Cluster cluster = kafka.visit(BrokerWait.usual(stop));
                RunRegistry registry = new RunRegistry(cluster)) {
            List<Strategy> earlier = new ArrayList<>();
            registry.hearAmendments(runId, amendment -> earlier.add(amendment.strategy()));
            RunEntry run = registry.require(runId, Duration.ZERO, stop);
            if (run.status() != RunEntry.Status.PUBLISHING) {
                throw new BadInputException(
                        "the run '" + runId
                                + "' has no interval left to amend; replay its recording with --scenario to try other strategies");
            } else if (new KafkaPublisher(cluster, stop).settings(run).isEmpty()) {
                throw new BadInputException(
                        "the run '" + runId + "' has not opened its first interval; amend it once it has");
            }
            List<RunStarted> shards = new ClusterRun(cluster, run, PATIENCE, stop)
                    .shards().stream().map(shard -> shard.amendedBy(earlier)).toList();
            List<Strategy> amended = Amendment.of(shards, assignments);
            Instant now = Instant.now();
            for (Strategy strategy : amended) {
                registry.save(new AmendmentRequest(runId, new StrategyAmended(strategy, changes, now)));
                out().println("The strategy " + strategy.name() + " is amended from the next interval");
            }
            if (amended.isEmpty()) {
                out().println("The strategies have these settings already");
            }
        }
    }
}
