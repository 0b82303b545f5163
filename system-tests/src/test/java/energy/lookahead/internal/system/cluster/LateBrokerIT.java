package energy.lookahead.internal.system.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import energy.lookahead.internal.cli.broker.EmbeddedBroker;
import energy.lookahead.internal.cli.sandbox.Outcome;
import energy.lookahead.internal.cli.sandbox.Sandbox;
import energy.lookahead.internal.streaming.Stop;
import energy.lookahead.internal.streaming.cluster.Cluster;
import energy.lookahead.internal.streaming.cluster.ClusterSettings;
import energy.lookahead.internal.streaming.runs.RunRegistry;
import energy.lookahead.internal.system.support.Product;
import energy.lookahead.internal.system.support.WithProduct;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Commands that start before their broker listens. */
class LateBrokerIT extends WithProduct {
    @Test
    void aTimeoutAlsoCoversABrokerThatGoesAwayBeforeTheRunAppears() throws IOException {
        int port = EmbeddedBroker.available(0);
        Map<String, String> shortCalls = Map.of("default.api.timeout.ms", "2000", "request.timeout.ms", "2000");
        Cluster cluster;
        try (EmbeddedBroker broker = new EmbeddedBroker(box.path("kafka"), port, Map.of())) {
            Cluster.connect(ClusterSettings.plain(broker.bootstrap(), 1)).close();
            cluster = Cluster.connect(new ClusterSettings(broker.bootstrap(), shortCalls, "", 1, null, Map.of()));
        }
        try (cluster;
                Socket placeholder = new Socket();
                RunRegistry registry = new RunRegistry(cluster)) {
            placeholder.setReuseAddress(true);
            placeholder.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), port));
            Duration timeout = Duration.ofSeconds(3);
            long startNanos = System.nanoTime();

            assertThatThrownBy(() -> registry.require("a", timeout, new Stop()))
                    .hasMessageContaining("has stopped answering");
            assertThat(Duration.ofNanos(System.nanoTime() - startNanos)).isGreaterThan(timeout);
        }
    }

    @Test
    void commandsWaitForABrokerThatIsSlowToStart() throws IOException {
        box.run("prices: {synthetic: sine-da, days: 2}\nbatteries: [4h]").succeeded();
        int port;
        List<String> kafka;
        Product.Child results;
        Product.Child record;
        // The socket holds the port for the broker, and refuses connections meanwhile.
        try (Socket placeholder = new Socket()) {
            placeholder.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
            port = placeholder.getLocalPort();
            kafka = List.of("--bootstrap", "127.0.0.1:" + port, "--partitions", "1");
            results = product.start("results", "--run-id", "a", "--timeout", "3m", "--out", "late", kafka);
            record = product.start("record", "--run-id", "a", "--timeout", "3m", "--out", "a.avro", kafka);
            Product.Child impatient = product.start("results", "--run-id", "a", "--timeout", "9s", kafka);
            Product.Child service = product.start("settle", "--state-dir", "state", kafka);
            Product.Child dashboard = product.start("dashboard", "--port", 0, kafka);
            Product.Child publisher = product.start("publish", "scenario.yaml", "--run-id", "a", kafka);

            for (Product.Child waiting : List.of(service, dashboard, publisher)) {
                waiting.awaitPrinted("warning: .* waits up to 30s");
                waiting.signal("TERM");
            }
            service.finish().succeeded();
            dashboard.finish().succeeded();
            Outcome interrupted = publisher.finish();
            assertThat(interrupted.err()).contains("error: interrupted");
            assertThat(interrupted.code()).isEqualTo(1);

            Outcome gaveUp = impatient.finish();
            assertThat(gaveUp.err())
                    .contains("error: no Kafka broker answers at 127.0.0.1:" + port + " after 9s", "nothing listens")
                    .doesNotContain("TLS");
            assertThat(gaveUp.code()).isEqualTo(1);
            results.awaitPrinted("warning: .* waits up to 3m");
            record.awaitPrinted("warning: .* waits up to 3m");
        }

        try (EmbeddedBroker unused = new EmbeddedBroker(box.path("kafka"), port, Map.of())) {
            Sandbox.execute("run", box.path("scenario.yaml"), "--run-id", "a", "--out", box.path("run"), kafka)
                    .succeeded();
            results.finish().succeeded();
            record.finish().succeeded();
        }
        box.assertSameResults("late", "out");
    }
}
