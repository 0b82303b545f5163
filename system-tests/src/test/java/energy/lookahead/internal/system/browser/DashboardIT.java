package energy.lookahead.internal.system.browser;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import energy.lookahead.internal.cli.sandbox.Sandbox;
import energy.lookahead.internal.system.support.Product;
import energy.lookahead.internal.system.support.WithProduct;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.Map;
import org.junit.jupiter.api.Test;

class DashboardIT extends WithProduct {
    private static final String NAME = "</script><img src=x>";

    @Test
    void thePageFollowsARunCatchesUpAndIsReadOnly() throws IOException, InterruptedException {
        box.write(
                "live.yaml",
                "prices: {synthetic: sine-da, days: endless}\nbatteries: [4h]\nstrategies: [{name: '" + NAME
                        + "'}, {name: timer, horizon: 12h, triggers: [{every: 5h}]}]");
        try (Browser browser = new Browser()) {
            Product.Child run = product.start("run", "live.yaml", "--speed", 18_000, "--dashboard", "--out", "out");
            String url = run.awaitPrinted("Dashboard: (\\S+)");
            assertThat(url).startsWith("http://127.0.0.1:");
            browser.open(url);
            Product.until("a day of prices", () -> browser.series(0).getOrDefault("price", 0L) > 24);
            assertThat(browser.text("h1")).isEqualTo("live: running");
            assertThat(browser.series(0))
                    .containsEntry("current forecast", 73L)
                    .hasEntrySatisfying(
                            "plan, still open", points -> assertThat(points).isGreaterThan(20));
            Product.until("a retained step", () -> browser.series(0).get("plan, retained") > 1);
            assertThat(browser.text("main"))
                    .containsSubsequence("Profit so far", "Level", "Publisher lag")
                    .contains(NAME, "timer: ", "new forecast: ", "Controller lag", "Settlement lag");

            browser.open(url);
            Product.until("the page", () -> !browser.series(0).isEmpty());
            assertThat(browser.series(0).get("state of charge")).isGreaterThanOrEqualTo(24);
            browser.choose(0, 1);
            Product.until("the other strategy", () -> browser.text("main").contains("horizon 12h"));
            browser.assertClean();

            HttpRequest post = HttpRequest.newBuilder(URI.create(url + "state"))
                    .POST(HttpRequest.BodyPublishers.noBody())
                    .build();
            assertThat(HttpClient.newHttpClient()
                            .send(post, HttpResponse.BodyHandlers.discarding())
                            .statusCode())
                    .isEqualTo(405);
            try (Socket socket =
                    new Socket(InetAddress.getLoopbackAddress(), URI.create(url).getPort())) {
                socket.getOutputStream().write("GET /state HTTP/1.0\r\nHost: other.example\r\n\r\n".getBytes(UTF_8));
                assertThat(new String(socket.getInputStream().readAllBytes(), UTF_8))
                        .startsWith("HTTP/1.1 403");
            }
            run.signal("TERM").finish().succeeded();
            Product.until("the notice", () -> browser.text(".remark").contains("not answering"));
        }
    }

    @Test
    void marketsShowTheirRevenuesAndThePositionsAhead() {
        box.write(
                "live.yaml",
                new Sandbox(Sandbox.ROOT)
                        .read("examples/markets.yaml")
                        .replace("name: fcr", "name: '" + NAME + "'")
                        .replace("days: 14", "days: endless"));
        try (Browser browser = new Browser()) {
            Product.Child run = product.start("run", "live.yaml", "--speed", 36_000, "--dashboard", "--out", "out");
            browser.open(run.awaitPrinted("Dashboard: (\\S+)"));
            Product.until(
                    "a paid reserve",
                    () -> browser.text("main")
                            .matches(
                                    "(?s).*day-ahead\\s+intraday\\s+reserves\\s+profit\\s+mpc\\s+\\S+\\s+\\S+\\s+[1-9].*"));
            Map<String, Long> series = browser.series(0);
            assertThat(series).containsKeys("day-ahead price", "reserve: " + NAME, "reserve: afrr_up");
            assertThat(series.get("day-ahead position")).isGreaterThanOrEqualTo(series.get("delivered"));
            browser.assertClean();
            run.signal("TERM").finish().succeeded();
        }
        assertThat(box.summary("reserve_revenue")[0]).isPositive();
    }
}
