package energy.lookahead.internal.system.stored;

import static org.assertj.core.api.Assertions.assertThat;

import energy.lookahead.internal.controller.kafka.ControllerTopology;
import energy.lookahead.internal.schemas.Envelope;
import energy.lookahead.internal.schemas.Topic;
import energy.lookahead.internal.schemas.format.Codec;
import energy.lookahead.internal.schemas.format.Format;
import energy.lookahead.internal.schemas.format.Versions;
import energy.lookahead.internal.settlement.kafka.SettlementTopology;
import energy.lookahead.internal.system.support.DrivenService;
import energy.lookahead.internal.system.support.Message;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.avro.message.BinaryMessageDecoder;
import org.apache.avro.message.BinaryMessageEncoder;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The stored runs, sent through both services in the newest version, which has no stored run until it is final. */
class NewestVersionTest {
    private static <E> List<Message> inNewest(Topic<E> topic, List<Message> messages) {
        Format<Envelope<E>> format = topic.format();
        return Message.at(topic.name(), messages).stream()
                .map(old -> new Message(
                        old.place(), old.key(), format.encode(Versions.newest(), format.decode(old.value()))))
                .toList();
    }

    /** Stock Avro reads each entry of this format to its end, and writes the same bytes. */
    private static void assertFitsItsSchema(String name, List<Message> state) throws IOException {
        Format<String> format = new Format<>(name, Codec.TEXT);
        String header = new Message("", "", format.encode(Versions.newest(), "")).header();
        List<Message> entries =
                state.stream().filter(entry -> entry.header().equals(header)).toList();
        assertThat(entries).as(name).isNotEmpty();
        Schema schema = format.schema(Versions.newest());
        for (Message entry : entries) {
            ByteArrayOutputStream again = new ByteArrayOutputStream();
            new BinaryMessageEncoder<>(GenericData.get(), schema)
                    .encode(new BinaryMessageDecoder<>(GenericData.get(), schema).decode(entry.value()), again);
            assertThat(again.toByteArray()).as(name).isEqualTo(entry.value());
        }
    }

    @ParameterizedTest
    @EnumSource
    void theServicesStoreTheirStateByItsSchemaAndGoOnToTheSameLedger(StoredRun run) throws IOException {
        List<Message> settled = new ArrayList<>();
        try (DrivenService controller = new DrivenService(ControllerTopology.create(), List.of());
                DrivenService settlement = new DrivenService(SettlementTopology.create(), List.of())) {
            for (List<Message> half : List.of(run.before(), run.after())) {
                if (!settled.isEmpty()) {
                    assertFitsItsSchema("controller-snapshot", controller.state());
                    assertFitsItsSchema("settlement-head", settlement.state());
                    controller.restart();
                    settlement.restart();
                }
                List<Message> decided = controller.send(inNewest(Topic.MARKET_EVENTS, half));
                settled.addAll(settlement.send(inNewest(Topic.PRICES, half)));
                settled.addAll(settlement.send(Message.at("actions", decided)));
            }
        }

        assertThat(settled)
                .map(Message::toString)
                .isEqualTo(inNewest(Topic.SETTLEMENTS, run.whole()).stream()
                        .map(Message::toString)
                        .toList());
    }
}
