package energy.lookahead.internal.system.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import energy.lookahead.internal.cli.sandbox.InSandbox;
import energy.lookahead.internal.cli.sandbox.Sandbox;
import energy.lookahead.internal.controller.kafka.ControllerTopology;
import energy.lookahead.internal.scenario.ScenarioFile;
import energy.lookahead.internal.settlement.kafka.SettlementTopology;
import energy.lookahead.internal.streaming.Stop;
import energy.lookahead.internal.streaming.cluster.Cluster;
import energy.lookahead.internal.streaming.cluster.ClusterSettings;
import energy.lookahead.internal.streaming.cluster.Service;
import energy.lookahead.internal.streaming.runs.RunRegistry;
import energy.lookahead.internal.streaming.service.ShardTopology;
import energy.lookahead.internal.streaming.service.StreamsService;
import energy.lookahead.internal.system.support.Message;
import energy.lookahead.internal.system.support.Product;
import energy.lookahead.internal.system.support.SharedBroker;
import energy.lookahead.internal.system.support.Watcher;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.GroupNotEmptyException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Kafka drops the offsets of a group that has been empty for 7 days. Deleting the group does the same at once. */
class ForgottenOffsetsIT extends InSandbox {
    private static final String SCENARIO = "prices: {synthetic: sine-da, days: 2}\nbatteries: [4h]\n";

    private final String prefix = SharedBroker.newPrefix();
    private final Stop stop = new Stop();
    private final Cluster cluster =
            Cluster.connect(new ClusterSettings(SharedBroker.bootstrap(), Map.of(), prefix, 1, null, Map.of()));

    @AfterEach
    void disconnect() {
        cluster.close();
        stop.throwIfFailed();
    }

    private void command(Object... arguments) {
        Sandbox.execute(Sandbox.flatten(arguments), "--bootstrap", SharedBroker.bootstrap(), "--topic-prefix", prefix)
                .succeeded();
    }

    private void withServices(Runnable work) {
        try (StreamsService controller = start(ControllerTopology.create());
                StreamsService settlement = start(SettlementTopology.create())) {
            work.run();
        }
    }

    private StreamsService start(ShardTopology topology) {
        return new StreamsService(cluster, topology, box.path("state"), true, 1, stop);
    }

    private void send(List<Message> messages) {
        try (Producer<String, byte[]> producer = cluster.producer(null)) {
            messages.forEach(message -> Cluster.result(
                    producer.send(new ProducerRecord<>(prefix + message.place(), message.key(), message.value()))));
        }
    }

    /** On one partition, the end of this run shows that the services have read all before it. */
    private void runToItsEnd(String id) {
        command("publish", box.write("s.yaml", SCENARIO), "--run-id", id);
        command("results", "--run-id", id, "--out", box.path(id));
    }

    private void forgetOffsets() {
        for (Service service : Service.values()) {
            Product.until("an empty group", () -> {
                try {
                    Cluster.result(cluster.admin()
                            .deleteConsumerGroups(List.of(service.group(cluster)))
                            .all());
                    return true;
                } catch (GroupNotEmptyException stillLeaving) {
                    return false;
                }
            });
        }
    }

    @Test
    void recordsThatAreReadAgainAreNoDeadLettersButALaterRepeatIs() {
        // On the MILP, the records of the unfinished run are parked.
        box.run(SCENARIO + "strategies: [{solver: milp}]").succeeded();
        List<Message> unfinished =
                Message.published(ScenarioFile.read(box.path("scenario.yaml")).feed());
        try (RunRegistry registry = new RunRegistry(cluster)) {
            registry.save(registry.newEntry("run", "", "", 1, 0, Instant.now()));
        }
        send(unfinished.subList(0, 60));
        withServices(() -> runToItsEnd("finished"));
        forgetOffsets();
        send(unfinished.subList(60, unfinished.size()));

        withServices(() -> {
            command("results", "--run-id", "run", "--out", box.path("resumed"));
            send(unfinished.subList(0, 1));
            runToItsEnd("later");
        });

        assertThat(box.path("resumed/ledger.csv")).hasSameBinaryContentAs(box.path("out/ledger.csv"));
        try (Watcher letters = new Watcher(cluster, "dead-letters")) {
            assertThat(letters.all())
                    .extracting(letter ->
                            new String(letter.headers().lastHeader("reason").value(), UTF_8))
                    .containsExactly("run/0 has already ended");
        }
    }

    @Test
    void anInstanceThatTakesOverInTheMiddleOfRereadingSendsNoDeadLettersEither() {
        withServices(() -> runToItsEnd("finished"));
        forgetOffsets();
        withServices(() -> runToItsEnd("second"));
        // As if the services had been stopped after the first record. Only the second run is then a true repeat.
        forgetOffsets();
        for (Service service : Service.values()) {
            TopicPartition input = cluster.partitionsOf(service.inputs().get(0)).get(0);
            Cluster.result(cluster.admin()
                    .alterConsumerGroupOffsets(service.group(cluster), Map.of(input, new OffsetAndMetadata(1)))
                    .all());
        }

        withServices(() -> runToItsEnd("third"));

        try (Watcher letters = new Watcher(cluster, "dead-letters")) {
            assertThat(letters.all()).extracting(letter -> letter.key()).containsOnly("second/0");
        }
    }

    @Test
    void theEmbeddedBrokerKeepsOffsetsForDecades() {
        ConfigResource broker = new ConfigResource(ConfigResource.Type.BROKER, "1");
        String minutes = Cluster.result(
                        cluster.admin().describeConfigs(List.of(broker)).all())
                .get(broker)
                .get("offsets.retention.minutes")
                .value();
        assertThat(Duration.ofMinutes(Long.parseLong(minutes))).isGreaterThan(Duration.ofDays(20 * 365));
    }
}
