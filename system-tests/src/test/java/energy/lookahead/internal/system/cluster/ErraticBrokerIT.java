package energy.lookahead.internal.system.cluster;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import energy.lookahead.internal.cli.broker.EmbeddedBroker;
import energy.lookahead.internal.streaming.Stop;
import energy.lookahead.internal.streaming.cluster.BrokerWait;
import energy.lookahead.internal.streaming.cluster.Cluster;
import energy.lookahead.internal.streaming.cluster.ClusterSettings;
import energy.lookahead.internal.system.support.Relay;
import energy.lookahead.internal.system.support.WithProduct;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import org.apache.kafka.common.protocol.ApiKeys;
import org.apache.kafka.common.protocol.Errors;
import org.junit.jupiter.api.Test;

class ErraticBrokerIT extends WithProduct {
    /** In the answer to a commit, it follows the correlation id, the header's tags and the throttle time. */
    private static final int ERROR_AT = 4 + 1 + 4;

    private final int port = EmbeddedBroker.available(0);

    /** The second answer is held back for longer than the shortest wait, which is all that this client asks for. */
    @Test
    void aBrokerThatHasBegunToAnswerIsWaitedFor() throws IOException {
        AtomicInteger answers = new AtomicInteger();
        try (EmbeddedBroker broker = new EmbeddedBroker(box.path("kafka"), port, Map.of());
                Cluster direct = Cluster.connect(ClusterSettings.plain(broker.bootstrap(), 1));
                Relay relay = new Relay(
                        port,
                        (request, answer) ->
                                new Stop().await(Duration.ofSeconds(answers.incrementAndGet() == 2 ? 8 : 0)));
                Cluster slow = Cluster.connect(
                        ClusterSettings.plain(relay.address(), 1),
                        new BrokerWait(Duration.ZERO, new Stop()),
                        notice -> {})) {
            assertThat(slow.id()).isEqualTo(direct.id());
        }
    }

    /** Here the commit has gone through, so to do its work again would double it. */
    @Test
    void eachPartOutlastsAnUnknownErrorInAnswerToACommit() throws IOException {
        box.run("prices: {synthetic: sine-da, days: 5}\nbatteries: [4h]").succeeded();
        Set<String> spared = ConcurrentHashMap.newKeySet();
        spared.addAll(List.of("lookahead-publisher", "lookahead-controller", "lookahead-settlement"));
        BiConsumer<ByteBuffer, ByteBuffer> spoiler = (request, answer) -> {
            if (request.getShort(0) == ApiKeys.END_TXN.id
                    && spared.removeIf(ISO_8859_1.decode(request).toString()::contains)) {
                answer.putShort(ERROR_AT, Errors.UNKNOWN_SERVER_ERROR.code());
            }
        };

        try (Relay relay = new Relay(port, spoiler);
                EmbeddedBroker unused = new EmbeddedBroker(
                        box.path("kafka"), port, Map.of("advertised.listeners", "PLAINTEXT://" + relay.address()))) {
            product.start("run", "scenario.yaml", "--bootstrap", relay.address(), "--speed", 72_000, "--out", "spoilt")
                    .finish()
                    .succeeded();
        }

        assertThat(spared).isEmpty();
        box.assertSameResults("spoilt", "out");
    }
}
