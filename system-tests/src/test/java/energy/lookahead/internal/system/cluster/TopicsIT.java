package energy.lookahead.internal.system.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import energy.lookahead.internal.cli.sandbox.InSandbox;
import energy.lookahead.internal.cli.sandbox.Outcome;
import energy.lookahead.internal.cli.sandbox.Sandbox;
import energy.lookahead.internal.schemas.Topic;
import energy.lookahead.internal.streaming.Stop;
import energy.lookahead.internal.streaming.cluster.BrokerWait;
import energy.lookahead.internal.streaming.cluster.Cluster;
import energy.lookahead.internal.streaming.cluster.ClusterSettings;
import energy.lookahead.internal.streaming.runs.RunRegistry;
import energy.lookahead.internal.system.support.Product;
import energy.lookahead.internal.system.support.SharedBroker;
import energy.lookahead.internal.system.support.Watcher;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.config.ConfigResource;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Topics that are someone else's, set up otherwise, or refused. */
class TopicsIT extends InSandbox {
    private final String prefix = SharedBroker.newPrefix();
    private String bootstrap;
    private Cluster cluster;

    @BeforeEach
    void connect() {
        bootstrap = SharedBroker.bootstrap();
        cluster = Cluster.visit(
                new ClusterSettings(bootstrap, Map.of(), prefix, 1, null, Map.of()),
                BrokerWait.usual(new Stop()),
                notice -> {});
        box.write("s.yaml", "prices: {synthetic: sine, days: 1}\nbatteries: [4h]");
    }

    @AfterEach
    void close() {
        cluster.close();
    }

    private Outcome command(Object... arguments) {
        return Sandbox.execute(
                Sandbox.flatten(arguments), "--bootstrap", bootstrap, "--topic-prefix", prefix, "--partitions", 1);
    }

    private Outcome publish(String id, Object... more) {
        return command("publish", box.path("s.yaml"), "--run-id", id, List.of(more));
    }

    private void create(String name, Map<String, String> config) {
        Cluster.result(cluster.admin()
                .createTopics(List.of(new NewTopic(prefix + name, 1, (short) 1).configs(config)))
                .all());
        Product.until("the topic", () -> topics().contains(prefix + name));
    }

    private void write(String topic) {
        try (Producer<String, byte[]> producer = cluster.producer(null)) {
            Cluster.result(producer.send(new ProducerRecord<>(prefix + topic, "apples/0", "theirs".getBytes(UTF_8))));
        }
    }

    private List<String> topics() {
        return Cluster.result(cluster.admin().listTopics().names()).stream()
                .filter(name -> name.startsWith(prefix))
                .toList();
    }

    private Map<String, String> ownSettings(String name) {
        ConfigResource topic = new ConfigResource(ConfigResource.Type.TOPIC, prefix + name);
        return Cluster.result(cluster.admin().describeConfigs(List.of(topic)).all()).get(topic).entries().stream()
                .filter(entry -> entry.source() == ConfigEntry.ConfigSource.DYNAMIC_TOPIC_CONFIG)
                .collect(Collectors.toMap(ConfigEntry::name, ConfigEntry::value));
    }

    @ParameterizedTest
    @ValueSource(strings = {"prices", "runs", "dead-letters"})
    void someoneElsesTopicIsRefusedAndLeftAlone(String name) {
        create(name, Map.of());
        write(name);
        publish("a").refused("'" + prefix + name + "'", "--topic-prefix");
        command("runs", "--delete-older-than", "0s").refused(prefix + name);
        assertThat(topics()).containsExactly(prefix + name);
    }

    @Test
    void deletingStopsAtARecordThatIsNotOurs() {
        command("run", box.path("s.yaml"), "--run-id", "a", "--out", box.path("out"))
                .succeeded();
        write("plans");
        publish("b").succeeded();
        assertThat(command("runs", "--delete-older-than", "0s").succeeded().err())
                .contains("plans-0 keeps all from offset", "a is deleted");
        try (Watcher plans = new Watcher(cluster, "plans");
                Watcher settlements = new Watcher(cluster, "settlements")) {
            assertThat(plans.all()).extracting(ConsumerRecord::key).containsExactly("apples/0");
            assertThat(settlements.all()).isEmpty();
        }
    }

    @Test
    void aTopicThatWouldLoseARunDrawsAWarning() {
        create("actions", Map.of("cleanup.policy", "compact"));
        create("prices", Map.of("retention.ms", "60000"));
        assertThat(publish("a").succeeded().err())
                .contains("actions' has cleanup.policy=compact", "prices' has retention.ms=60000")
                .doesNotContain("plans'");
    }

    @Test
    void commandsThatOnlyReadCreateNothing() {
        assertThat(command("runs", "--delete-older-than", "1d").succeeded().out())
                .hasLineCount(1);
        command("results", "--run-id", "a", "--timeout", "0s", "--out", box.path("out"))
                .refused("no run 'a'");
        command("record", "--run-id", "a", "--timeout", "0s", "--out", box.path("a.avro"))
                .refused("no run 'a'");
        assertThat(topics()).isEmpty();

        try (RunRegistry registry = new RunRegistry(cluster)) {
            assertThat(registry.all()).isEmpty();
            publish("a").succeeded();
            assertThat(registry.all()).hasSize(1);
            assertThat(cluster.partitionsOf(Topic.PRICES)).hasSize(1);
        }
    }

    @Test
    void everyTopicSettingCanBeChangedOrLeftOut() {
        publish("a", "--topic-config", "nothing:retention.ms=1").refused("--topic-config", "'nothing'");
        publish("a", "--topic-config", "retention.ms=soon").refused("refuses to create", "--topic-config");
        box.write("k.properties", "topic.max.message.bytes=2000000\nmain.consumer.isolation.level=read_uncommitted");
        assertThat(command(
                                "run",
                                box.path("s.yaml"),
                                "--out",
                                box.path("out"),
                                "--replication",
                                1,
                                "--kafka-config",
                                box.path("k.properties"),
                                "--topic-config",
                                "min.insync.replicas=",
                                "--topic-config",
                                "plans:retention.ms=86400000 plans:retention.bytes=")
                        .succeeded()
                        .err())
                .contains(
                        "plans' has retention.ms=86400000",
                        "main.consumer.isolation.level in --kafka-config is ignored");
        assertThat(ownSettings("plans")).isEqualTo(Map.of("cleanup.policy", "delete", "retention.ms", "86400000"));
        assertThat(ownSettings("lookahead-controller-shards-changelog"))
                .isEqualTo(Map.of(
                        "cleanup.policy", "compact", "segment.bytes", "67108864", "max.message.bytes", "2000000"));
    }

    @Test
    void theDefaultsSuitAClusterThatRefusesOurTuning() {
        assertThat(Sandbox.execute(
                                "run",
                                box.path("s.yaml"),
                                "--out",
                                box.path("out"),
                                "--bootstrap",
                                bootstrap,
                                "--topic-prefix",
                                prefix + "managed.",
                                "--replication",
                                1)
                        .succeeded()
                        .err())
                .contains("left to it");
        assertThat(ownSettings("managed.lookahead-settlement-shards-changelog"))
                .isEqualTo(Map.of("cleanup.policy", "compact"));
    }
}
