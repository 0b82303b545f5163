package energy.lookahead.internal.system.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import energy.lookahead.internal.cli.broker.EmbeddedBroker;
import energy.lookahead.internal.cli.sandbox.Outcome;
import energy.lookahead.internal.cli.sandbox.Sandbox;
import energy.lookahead.internal.cli.sandbox.Scenarios;
import energy.lookahead.internal.streaming.cluster.Cluster;
import energy.lookahead.internal.streaming.cluster.ClusterSettings;
import energy.lookahead.internal.system.support.Product;
import energy.lookahead.internal.system.support.Sasl;
import energy.lookahead.internal.system.support.Watcher;
import energy.lookahead.internal.system.support.WithProduct;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.Uuid;
import org.junit.jupiter.api.Test;

class RealClusterIT extends WithProduct {
    private static final String SCENARIO = "prices: {synthetic: sine-da, days: 10}\n" + Scenarios.fleet(120);

    @Test
    void losingOneOfThreeBrokersLosesNothing() {
        box.run(SCENARIO).succeeded();
        int[] ports = IntStream.generate(() -> EmbeddedBroker.available(0))
                .distinct()
                .limit(6)
                .toArray();
        String voters = IntStream.range(0, 3)
                .mapToObj(node -> node + "@127.0.0.1:" + ports[3 + node])
                .collect(Collectors.joining(","));
        String clusterId = Uuid.randomUuid().toString();
        String classes = Product.home().resolve("lib") + "/*:"
                + Sandbox.ROOT.resolve(BrokerNode.class
                        .getProtectionDomain()
                        .getCodeSource()
                        .getLocation()
                        .getPath());
        List<Product.Child> nodes = IntStream.range(0, 3)
                .mapToObj(node -> product.startJava(
                        "-Djava.io.tmpdir=tmp",
                        "-Dorg.slf4j.simpleLogger.defaultLogLevel=off",
                        "-cp",
                        classes,
                        BrokerNode.class.getName(),
                        "node-" + node,
                        "node.id=" + node,
                        EmbeddedBroker.CLUSTER_ID + "=" + clusterId,
                        "controller.quorum.voters=" + voters,
                        "listeners=PLAINTEXT://127.0.0.1:" + ports[node] + ",CONTROLLER://127.0.0.1:" + ports[3 + node],
                        "broker.session.timeout.ms=5000",
                        "offsets.topic.replication.factor=3",
                        "transaction.state.log.replication.factor=3",
                        "transaction.state.log.min.isr=2"))
                .toList();
        nodes.forEach(node -> node.awaitPrinted("ready"));
        String bootstrap = IntStream.range(0, 3)
                .mapToObj(node -> "127.0.0.1:" + ports[node])
                .collect(Collectors.joining(","));
        Product.Child run = product.startProgram(
                Map.of("LOOKAHEAD_REPLICATION", "3", "LOOKAHEAD_PARTITIONS", "4", "LOOKAHEAD_TOPIC_PREFIX", "site."),
                Product.home().resolve("bin/lookahead"),
                "run",
                "scenario.yaml",
                "--bootstrap",
                bootstrap,
                "--speed",
                36_000,
                "--out",
                "survived");
        try (Admin admin = Admin.create(Map.<String, Object>of("bootstrap.servers", bootstrap))) {
            Product.until(
                    "the topics",
                    () -> Cluster.result(admin.listTopics().names())
                            .contains("site.lookahead-settlement-shards-changelog"));
            try (Cluster cluster = Cluster.connect(new ClusterSettings(bootstrap, Map.of(), "site.", 4, 3, Map.of()));
                    Watcher settlements = new Watcher(cluster, "settlements")) {
                settlements.awaitMore(20);
                Map<String, TopicDescription> topics = Cluster.result(
                        admin.describeTopics(Cluster.result(admin.listTopics().names()))
                                .allTopicNames());
                assertThat(topics.get("site.actions").partitions()).hasSize(4);
                assertThat(topics.values())
                        .flatExtracting(TopicDescription::partitions)
                        .allSatisfy(
                                partition -> assertThat(partition.replicas()).hasSize(3));
                int leader = topics.get("site.settlements")
                        .partitions()
                        .get(settlements.poll().get(0).partition())
                        .leader()
                        .id();
                assertThat(settlements.poll()).as("work remains").hasSizeLessThan(2 * 240);
                nodes.get(leader).kill();
            }
        }
        run.finish().succeeded();
        box.assertSameResults("survived", "out");
    }

    @Test
    void everyClientLogsInOverSaslAndNoSecretIsPrinted() {
        box.run(SCENARIO).succeeded();
        try (EmbeddedBroker broker = Sasl.broker(box.path("kafka"))) {
            Function<String, Outcome> run = credentials -> product.start(
                            "run",
                            "scenario.yaml",
                            "--out",
                            "secured",
                            "--verbose",
                            "--dashboard",
                            "--bootstrap",
                            broker.bootstrap(),
                            "--kafka-config",
                            box.write("client.properties", Sasl.client(credentials)))
                    .finish();
            assertThat(run.apply(Sasl.PASSWORD).succeeded().err())
                    .contains("INFO")
                    .doesNotContain("opensesame");
            box.assertSameResults("secured", "out");
            for (String wrong : List.of("password=\"closedsesame\";", "password closedsesame;", "closedsesame;")) {
                Outcome refused = run.apply(wrong);
                assertThat(refused.code()).isEqualTo(2);
                assertThat(refused.err()).contains("error: cannot use Kafka").doesNotContain("closedsesame");
            }
        }
    }
}
