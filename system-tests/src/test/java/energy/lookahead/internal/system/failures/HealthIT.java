package energy.lookahead.internal.system.failures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import energy.lookahead.internal.cli.broker.EmbeddedBroker;
import energy.lookahead.internal.system.support.Product;
import energy.lookahead.internal.system.support.WithProduct;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class HealthIT extends WithProduct {
    @Test
    void everyHealthCheckFailsWithTheReasonWhileTheBrokerIsGoneAndComesBack() {
        int port = EmbeddedBroker.available(0);
        List<String> kafka = List.of("--bootstrap", "127.0.0.1:" + port);
        box.write("s.yaml", "prices: {synthetic: sine, days: endless}\nbatteries: [4h]");
        List<String> checks;
        try (EmbeddedBroker broker = new EmbeddedBroker(box.path("kafka"), port, Map.of())) {
            List<Product.Child> services = List.of(
                    product.start("dashboard", "--port", 0, kafka),
                    product.start("control", "--http-port", 0, kafka),
                    product.start("publish", "s.yaml", "--run-id", "a", "--speed", 3_600, "--http-port", 0, kafka));
            checks = services.stream()
                    .map(service -> service.awaitPrinted("(http://[\\d.:]+/)") + "health")
                    .toList();
            services.get(2).awaitPrinted("Publishing");
            awaitAll(checks, 200, "up");
        }
        awaitAll(checks, 503, "down: Kafka at 127.0.0.1:" + port + " does not answer");
        try (EmbeddedBroker broker = new EmbeddedBroker(box.path("kafka"), port, Map.of())) {
            awaitAll(checks, 200, "up");
        }
    }

    private static void awaitAll(List<String> checks, int status, String body) {
        for (String url : checks) {
            await().atMost(Duration.ofMinutes(2))
                    .pollInterval(Duration.ofMillis(500))
                    .untilAsserted(() -> assertThat(Product.get(url))
                            .extracting(HttpResponse::statusCode, HttpResponse::body)
                            .containsExactly(status, body + "\n"));
        }
    }
}
