package energy.lookahead.internal.system.stored;

import static org.assertj.core.api.Assertions.assertThat;

import energy.lookahead.internal.controller.kafka.ControllerTopology;
import energy.lookahead.internal.publisher.kafka.FeedDigest;
import energy.lookahead.internal.scenario.ScenarioFile;
import energy.lookahead.internal.scenario.yaml.Beginning;
import energy.lookahead.internal.schemas.RunEntry;
import energy.lookahead.internal.schemas.Topic;
import energy.lookahead.internal.schemas.format.Versions;
import energy.lookahead.internal.settlement.kafka.SettlementTopology;
import energy.lookahead.internal.study.Scenario;
import energy.lookahead.internal.system.support.DrivenService;
import energy.lookahead.internal.system.support.Message;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What each version left on a cluster in the middle of a run, and what it then made of the rest. */
class StoredDataTest {
    /** Through today's schemas, so that records of two versions compare. */
    private static <E> List<String> current(Topic<E> topic, List<Message> messages) {
        return Message.at(topic.name(), messages).stream()
                .map(message -> HexFormat.of()
                        .formatHex(topic.format()
                                .encode(Versions.newest(), topic.format().decode(message.value()))))
                .toList();
    }

    /** The checks here, for a JVM that has another format version on its class path. */
    public static void main(String[] arguments) throws IOException {
        StoredDataTest test = new StoredDataTest();
        for (StoredRun run : List.of(StoredRun.ONE_MARKET, StoredRun.MARKETS_AND_BIDS)) {
            test.everyTopicOpens(run);
            test.servicesGoOnFromTheStoredState(run);
            test.theScenarioGivesItsBytesAndItsDigest(run);
            System.out.println("version " + run.version + " holds beside version " + Versions.newest());
        }
    }

    private static List<String> lines(String place, List<Message> messages) {
        return Message.at(place, messages).stream().map(Message::toString).toList();
    }

    @ParameterizedTest
    @EnumSource
    void theScenarioGivesItsBytesAndItsDigest(StoredRun run) throws IOException {
        List<Message> all = run.whole();
        Scenario scenario = ScenarioFile.read(run.folder().resolve("scenario.yaml"), List.of(), Beginning.inVersion2());
        List<Message> sent = new ArrayList<>(Message.published(scenario.feed()));
        try (DrivenService controller = new DrivenService(ControllerTopology.create(), List.of());
                DrivenService settlement = new DrivenService(SettlementTopology.create(), List.of())) {
            List<Message> events = Message.at("market-events", sent);
            sent.addAll(controller.send(events.subList(0, 100)));
            List<Message> state = new ArrayList<>(controller.state());
            sent.addAll(controller.send(events.subList(100, events.size())));
            settlement.send(Message.at("prices", sent));
            state.addAll(settlement.state());
            sent.addAll(settlement.send(Message.at("actions", sent)));
            // No release stored the name of a shard's routes, which is plain text and has no schema.
            List<Message> routes = state.stream()
                    .filter(entry -> entry.key().endsWith("routes"))
                    .toList();
            assertThat(routes)
                    .isNotEmpty()
                    .allSatisfy(entry -> assertThat(entry.value()).asString().isEqualTo("RELEASE_3"));
            state.removeAll(routes);
            // Solve times differ from run to run, and when snapshots are taken hangs on them.
            assertThat(Stream.concat(state.stream(), Message.at("plans", sent).stream())
                            .map(Message::header))
                    .isNotEmpty()
                    .isSubsetOf(all.stream().map(Message::header).distinct().toList());
        }
        for (String topic : List.of("market-events", "prices", "actions", "settlements")) {
            assertThat(lines(topic, sent)).as(topic).isNotEmpty().isEqualTo(lines(topic, all));
        }
        assertThat(FeedDigest.of(scenario.feed())).isEqualTo(run.digest);
    }

    @ParameterizedTest
    @EnumSource
    void everyTopicOpens(StoredRun run) throws IOException {
        List<Message> all = run.whole();
        for (Topic<?> topic : Topic.ALL) {
            assertThat(Message.at(topic.name(), all))
                    .isNotEmpty()
                    .extracting(message ->
                            (Object) topic.format().decode(message.value()).sequence())
                    .containsExactlyElementsOf(
                            LongStream.range(0, Message.at(topic.name(), all).size())
                                    .boxed()
                                    .toList());
            assertThat(Message.at(topic.name(), all))
                    .extracting(message -> topic.format().versionOf(message.value()))
                    .containsOnly(run.version);
        }
    }

    /** Its format is the same in both versions. */
    @Test
    void theEntryOfARunOpens() throws IOException {
        assertThat(RunEntry.FORMAT
                        .decode(Message.at("runs", StoredRun.ONE_MARKET.before())
                                .get(0)
                                .value())
                        .id())
                .isEqualTo("run");
    }

    @ParameterizedTest
    @EnumSource
    void servicesGoOnFromTheStoredState(StoredRun run) throws IOException {
        List<Message> before = run.before();
        List<Message> after = run.after();
        try (DrivenService controller =
                        new DrivenService(ControllerTopology.create(), Message.at("controller", before));
                DrivenService settlement =
                        new DrivenService(SettlementTopology.create(), Message.at("settlement", before))) {
            assertThat(current(Topic.ACTIONS, controller.send(Message.at("market-events", after))))
                    .isNotEmpty()
                    .isEqualTo(current(Topic.ACTIONS, after));
            settlement.send(Message.at("prices", after));
            assertThat(current(Topic.SETTLEMENTS, settlement.send(Message.at("actions", after))))
                    .isNotEmpty()
                    .isEqualTo(current(Topic.SETTLEMENTS, after));
        }
    }
}
