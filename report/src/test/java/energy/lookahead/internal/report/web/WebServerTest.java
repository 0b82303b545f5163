package energy.lookahead.internal.report.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class WebServerTest {
    @Test
    @org.junit.jupiter.api.Timeout(120)
    void clientsThatStallBlockNobodyAndAreSentAway() throws Exception {
        try (WebServer server =
                new WebServer("127.0.0.1", 0, Map.of("/health", query -> WebServer.Reply.health(null)))) {
            URI health = URI.create(server.url() + "health");
            List<Socket> stalled = new ArrayList<>();
            for (int i = 0; i < 30; i++) {
                Socket client = new Socket(InetAddress.getLoopbackAddress(), health.getPort());
                client.getOutputStream()
                        .write(List.of("", "GET /hea", "POST /health HTTP/1.1\r\nContent-Length: 9\r\n\r\n")
                                .get(i % 3)
                                .getBytes(UTF_8));
                stalled.add(client);
            }
            assertThat(HttpClient.newHttpClient()
                            .send(HttpRequest.newBuilder(health).build(), HttpResponse.BodyHandlers.ofString())
                            .body())
                    .isEqualTo("up\n");
            for (Socket client : stalled) {
                try (client) {
                    client.setSoTimeout(60_000);
                    assertThat(new String(client.getInputStream().readAllBytes(), UTF_8))
                            .doesNotContain("200");
                }
            }
        }
    }
}
