package energy.lookahead.internal.benchmarks;

import energy.lookahead.internal.cli.broker.EmbeddedBroker;
import energy.lookahead.internal.controller.kafka.ControllerTopology;
import energy.lookahead.internal.publisher.Feed;
import energy.lookahead.internal.publisher.kafka.KafkaPublisher;
import energy.lookahead.internal.publisher.live.Pace;
import energy.lookahead.internal.scenario.ScenarioFile;
import energy.lookahead.internal.schemas.RunEntry;
import energy.lookahead.internal.schemas.Topic;
import energy.lookahead.internal.settlement.kafka.SettlementTopology;
import energy.lookahead.internal.streaming.Stop;
import energy.lookahead.internal.streaming.cluster.Cluster;
import energy.lookahead.internal.streaming.cluster.ClusterSettings;
import energy.lookahead.internal.streaming.cluster.Service;
import energy.lookahead.internal.streaming.runs.RunTail;
import energy.lookahead.internal.streaming.service.StreamsService;
import energy.lookahead.internal.study.Scenario;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A fleet through the real services, against services that do nothing but hand on the very same records. Both run on one
 * embedded broker with the same settings, from the first record sent to the last settlement read.
 */
final class FleetThroughput {
    private static final int INTERVALS = 14 * 24;
    private static final int PARTITIONS = 4;

    private FleetThroughput() {}

    static String batteries(int count) {
        return IntStream.range(0, count)
                .mapToObj(i ->
                        "  - {name: b%d, capacity_mwh: %s, charge_mw: %d, discharge_mw: %d, charge_efficiency: 0.%d}\n"
                                .formatted(i, 4 + i / 100.0, 1 + i % 7, 1 + i % 5, 80 + i % 19))
                .collect(Collectors.joining("", "batteries:\n", ""));
    }

    static void wholeCommand(Bench bench) {
        for (int count : List.of(1_000, 10_000)) {
            bench.write(count + ".yaml", "prices: {synthetic: da-1}\n" + batteries(count));
            double seconds = Bench.median(3, () -> bench.seconds("1g", "run " + count + ".yaml --out out"));
            System.out.printf(
                    "run, %,d batteries, start-up and result files included: %.1f s, %,.0f battery-intervals a second%n",
                    count, seconds, count * INTERVALS / seconds);
        }
    }

    static void services(Bench bench) {
        Scenario scenario =
                ScenarioFile.read(bench.write("1000.yaml", "prices: {synthetic: da-1}\n" + batteries(1_000)));
        IdlePipeline idle = new IdlePipeline(scenario.feed());
        try (EmbeddedBroker broker = new EmbeddedBroker(bench.path("kafka"), 0, Map.of())) {
            List<Double> ratios = new ArrayList<>();
            for (int round = 0; round <= 9; round++) {
                double real = seconds(
                        broker,
                        "real" + round,
                        scenario,
                        (cluster, service, threads, stop) -> new StreamsService(
                                cluster,
                                service == Service.CONTROLLER
                                        ? ControllerTopology.create()
                                        : SettlementTopology.create(),
                                bench.path("state"),
                                false,
                                threads,
                                stop));
                double nothing = seconds(
                        broker,
                        "idle" + round,
                        scenario,
                        (cluster, service, threads, stop) -> new StreamsService(
                                cluster,
                                service,
                                idle.topology(service, cluster.settings().prefix()),
                                bench.path("state"),
                                threads,
                                stop));
                System.out.printf(
                        "%s: real %,.0f, do-nothing %,.0f battery-intervals a second%n",
                        round == 0 ? "warm-up" : "round " + round, 1000 * INTERVALS / real, 1000 * INTERVALS / nothing);
                ratios.add(nothing / real);
            }
            System.out.printf(
                    "real over do-nothing, median of nine rounds: %.2f%n",
                    ratios.stream().skip(1).sorted().toList().get(4));
        }
    }

    private interface Starter {
        StreamsService start(Cluster cluster, Service service, int threads, Stop stop);
    }

    private static double seconds(EmbeddedBroker broker, String prefix, Scenario scenario, Starter services) {
        ClusterSettings settings =
                new ClusterSettings(broker.bootstrap(), Map.of(), prefix, PARTITIONS, null, Map.of());
        Stop stop = new Stop();
        try (Cluster cluster = Cluster.connect(settings);
                StreamsService first = services.start(cluster, Service.CONTROLLER, 2, stop);
                StreamsService second = services.start(cluster, Service.SETTLEMENT, 1, stop)) {
            Bench.until(() -> first.isSettled() && second.isSettled());
            Feed feed = scenario.feed();
            KafkaPublisher publisher = new KafkaPublisher(cluster, stop);
            RunEntry run = publisher.register(IdlePipeline.RUN, feed.shards(), "", 0, Instant.now());
            try (RunTail tail = new RunTail(cluster, run)) {
                tail.follow(Topic.SETTLEMENTS, run.shards(), (shard, event) -> true);
                return Bench.seconds(() -> {
                    publisher.publish(
                            run,
                            feed,
                            new Pace(
                                    feed.settings().timeline(),
                                    null,
                                    false,
                                    stop,
                                    InstantSource.system(),
                                    () -> Long.MAX_VALUE));
                    Bench.read(tail, tail::ended);
                });
            }
        }
    }
}
