package energy.lookahead.internal.system.crash;

import static org.assertj.core.api.Assertions.assertThat;

import energy.lookahead.internal.cli.broker.EmbeddedBroker;
import energy.lookahead.internal.cli.sandbox.InSandbox;
import energy.lookahead.internal.cli.sandbox.Outcome;
import energy.lookahead.internal.cli.sandbox.Sandbox;
import energy.lookahead.internal.controller.kafka.ControllerTopology;
import energy.lookahead.internal.publisher.kafka.FeedDigest;
import energy.lookahead.internal.publisher.kafka.KafkaPublisher;
import energy.lookahead.internal.scenario.ScenarioFile;
import energy.lookahead.internal.schemas.RunEntry;
import energy.lookahead.internal.settlement.kafka.SettlementTopology;
import energy.lookahead.internal.streaming.Stop;
import energy.lookahead.internal.streaming.cluster.Cluster;
import energy.lookahead.internal.streaming.cluster.ClusterSettings;
import energy.lookahead.internal.streaming.cluster.Service;
import energy.lookahead.internal.streaming.runs.RunRegistry;
import energy.lookahead.internal.streaming.service.ShardTopology;
import energy.lookahead.internal.study.Scenario;
import energy.lookahead.internal.system.support.DrivenService;
import energy.lookahead.internal.system.support.Message;
import energy.lookahead.internal.system.support.Relay;
import energy.lookahead.internal.system.support.SharedBroker;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.protocol.ApiKeys;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Under KAFKA-20734 a broker loses the marker of a commit. If the producer writes to that partition again and aborts, the
 * abort covers the committed records too. Here a relay loses the marker, and the broker does the rest.
 */
class HiddenCommitIT extends InSandbox {
    private static final AtomicBoolean LOSING_MARKERS = new AtomicBoolean();
    private static Relay relay;
    private static EmbeddedBroker broker;

    private final String prefix = SharedBroker.newPrefix();
    private Cluster cluster;
    private List<Message> published;

    @BeforeAll
    static void startBroker(@TempDir Path data) throws IOException {
        int port = EmbeddedBroker.available(0);
        relay = new Relay(port, HiddenCommitIT::misdirectMarker, HiddenCommitIT::confirmMarker);
        broker = new EmbeddedBroker(data, port, Map.of("advertised.listeners", "PLAINTEXT://" + relay.address()));
    }

    /** Sets the first byte of the producer id, which follows the client id, the header's tags and a count. */
    private static void misdirectMarker(ByteBuffer request) {
        if (request.getShort(0) == ApiKeys.WRITE_TXN_MARKERS.id && LOSING_MARKERS.getAndSet(false)) {
            request.put(10 + request.getShort(8) + 2, (byte) 1);
        }
    }

    /** In the answer, the producer id follows the correlation id, the header's tags and a count. */
    private static void confirmMarker(ByteBuffer request, ByteBuffer answer) {
        if (request.getShort(0) == ApiKeys.WRITE_TXN_MARKERS.id) {
            answer.put(4 + 2, (byte) 0);
        }
    }

    @AfterAll
    static void stopBroker() throws IOException {
        broker.close();
        relay.close();
    }

    @BeforeEach
    void register() {
        cluster = Cluster.connect(new ClusterSettings(relay.address(), Map.of(), prefix, 1, null, Map.of()));
        Scenario scenario =
                ScenarioFile.read(box.write("s.yaml", "prices: {synthetic: sine-da, days: 1}\nbatteries: [4h]"));
        published = Message.published(scenario.feed());
        new KafkaPublisher(cluster, new Stop())
                .register("run", scenario.feed().shards(), FeedDigest.of(scenario.feed()), 0, Instant.now());
    }

    @AfterEach
    void disconnect() {
        cluster.close();
    }

    private Outcome command(Object... arguments) {
        return Sandbox.execute(
                Sandbox.flatten(arguments),
                "--run-id",
                "run",
                "--bootstrap",
                relay.address(),
                "--topic-prefix",
                prefix);
    }

    private Outcome results(String timeout) {
        return command("results", "--out", box.path("out"), "--timeout", timeout);
    }

    private void send(Producer<String, byte[]> producer, List<Message> messages) {
        messages.forEach(message -> Cluster.result(
                producer.send(new ProducerRecord<>(prefix + message.place(), message.key(), message.value()))));
    }

    /** Commits the messages. The last {@code count} of those for the topic {@code hidden} are then lost to an abort. */
    private void commitAndHide(List<Message> messages, String hidden, int count) {
        List<Message> ofTopic = Message.at(hidden, messages);
        List<Message> lost = ofTopic.subList(Math.max(0, ofTopic.size() - count), ofTopic.size());
        try (Producer<String, byte[]> producer = cluster.producer(null)) {
            send(
                    producer,
                    messages.stream().filter(message -> !lost.contains(message)).toList());
        }
        if (lost.isEmpty()) {
            return;
        }
        try (Producer<String, byte[]> producer = cluster.producer("writer")) {
            producer.initTransactions();
            producer.beginTransaction();
            send(producer, lost);
            LOSING_MARKERS.set(true);
            producer.commitTransaction();
            producer.beginTransaction();
            send(producer, List.of(new Message(hidden, "other/0", new byte[1])));
            producer.abortTransaction();
        }
        assertThat(LOSING_MARKERS).isFalse();
    }

    private static List<Message> output(ShardTopology topology, List<Message> input) {
        try (DrivenService service = new DrivenService(topology, List.of())) {
            return service.send(input);
        }
    }

    /** Leaves the cluster as the publisher and the services do when they have nothing more to do. */
    private void markAllAsDone() {
        try (RunRegistry registry = new RunRegistry(cluster)) {
            registry.save(registry.find("run").orElseThrow().with(RunEntry.Status.PUBLISHED, Instant.now()));
        }
        for (Service service : Service.values()) {
            Map<TopicPartition, OffsetAndMetadata> offsets = new HashMap<>();
            service.inputs()
                    .forEach(topic -> cluster.endOffsets(cluster.partitionsOf(topic))
                            .forEach((partition, end) -> offsets.put(partition, new OffsetAndMetadata(end))));
            Cluster.result(cluster.admin()
                    .alterConsumerGroupOffsets(service.group(cluster), offsets)
                    .all());
        }
    }

    private void assertFailed(Outcome outcome, String words) {
        assertThat(outcome.err()).contains("the run 'run' failed", words, "KAFKA-20734", "new --run-id");
        assertThat(outcome.code()).isEqualTo(1);
        assertThat(box.path("out")).doesNotExist();
    }

    /** No later record shows a gap. The last case has a long timeout, which the failure must not wait for. */
    @ParameterizedTest
    @CsvSource({"market-events, 3s", "prices, 3s", "plans, 3s", "actions, 3s", "settlements, 2m"})
    void aRunWhoseLastRecordsAreHiddenFails(String topic, String timeout) {
        List<Message> all = new ArrayList<>(published);
        all.addAll(output(ControllerTopology.create(), Message.at("market-events", published)));
        List<Message> settled = output(
                SettlementTopology.create(),
                Stream.concat(Message.at("prices", all).stream(), Message.at("actions", all).stream())
                        .toList());
        all.addAll(topic.equals("settlements") ? settled : settled.subList(0, settled.size() - 2));
        commitAndHide(all, topic, 2);
        markAllAsDone();

        assertFailed(results(timeout), "on " + topic);
    }

    @Test
    void aRunThatOnlyWaitsForAServiceHasNotFailed() {
        command("publish", box.path("s.yaml")).succeeded();
        assertThat(results("1s").err()).contains("has not moved", "the controller service");
        commitAndHide(output(ControllerTopology.create(), Message.at("market-events", published)), "actions", 0);
        assertThat(results("1s").err()).contains("has not moved");
    }

    @Test
    void aRunWithAGapFails() {
        List<Message> events = Message.at("market-events", published);
        commitAndHide(events.subList(0, 10), "market-events", 3);
        commitAndHide(events.subList(10, 20), "market-events", 0);

        assertFailed(results("2m"), "follows a gap");
    }

    /** The publisher would otherwise number its next records on from what is left, with no gap to show the loss. */
    @ParameterizedTest
    @ValueSource(strings = {"market-events", "prices"})
    void aPublisherThatFindsHalfOfACommitFailsTheRun(String topic) {
        commitAndHide(published.subList(0, 20), topic, 4);

        assertFailed(command("publish", box.path("s.yaml")), "market-events and prices");
        assertFailed(results("2m"), "market-events and prices");
    }

    /** With its last commit hidden on the changelog, the controller numbers its failure as a record that it has sent before. */
    @Test
    void aControllerWhoseStateIsHiddenFailsTheRun() {
        List<Message> events = Message.at("market-events", published);
        List<Message> all = new ArrayList<>(published);
        List<Message> earlierState;
        try (DrivenService controller = new DrivenService(ControllerTopology.create(), List.of())) {
            all.addAll(controller.send(events.subList(0, 10)));
            earlierState = controller.state();
            all.addAll(controller.send(events.subList(10, 30)));
        }
        try (DrivenService controller = new DrivenService(ControllerTopology.create(), earlierState)) {
            all.addAll(controller.send(events.subList(30, events.size())));
        }
        commitAndHide(all, "plans", 0);

        assertFailed(results("5s"), "follows a gap");
    }
}
