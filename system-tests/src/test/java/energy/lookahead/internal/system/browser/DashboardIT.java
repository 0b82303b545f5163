package energy.lookahead.internal.system.browser;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import energy.lookahead.internal.cli.sandbox.Sandbox;
import energy.lookahead.internal.core.text.Decimals;
import energy.lookahead.internal.system.support.Product;
import energy.lookahead.internal.system.support.SharedBroker;
import energy.lookahead.internal.system.support.WithProduct;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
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
            browser.reload();
            Product.until("the page", () -> browser.text("main").contains("horizon "));
            assertThat(browser.text("select :checked")).isEqualTo("4h / timer");
            assertThat(browser.text("main")).contains("horizon 12h");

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
                                    "(?s).*day-ahead\\s+intraday\\s+reserves\\s+wear\\s+imbalance\\s+profit\\s+mpc\\s+\\S+\\s+\\S+\\s+[1-9].*"));
            Map<String, Long> series = browser.series(0);
            assertThat(series).containsKeys("day-ahead price", "reserve: " + NAME, "reserve: afrr_up");
            assertThat(series.get("day-ahead position")).isGreaterThanOrEqualTo(series.get("delivered"));
            browser.assertClean();
            run.signal("TERM").finish().succeeded();
        }
        assertThat(box.summary("reserve_revenue")[0]).isPositive();
    }

    private Product.Child watch(Browser browser, String scenario, int speed) {
        Product.Child run =
                product.start("run", box.write("live.yaml", scenario), "--speed", speed, "--dashboard", "--out", "out");
        browser.open(run.awaitPrinted("Dashboard: (\\S+)"));
        return run;
    }

    private String money(String column, int pair) {
        return String.format(Locale.ROOT, "%,.2f", box.summary(column)[pair]);
    }

    @Test
    void thePageKeepsTheFinalFiguresOfEveryStrategyAfterTheProcessHasGone() {
        try (Browser browser = new Browser()) {
            Product.Child run = watch(browser, """
                    prices: {synthetic: da-1, days: 20}
                    settlement: {imbalance_penalty: 40}
                    feed: {corrections: [{per_day: 6, size: 30, after: 2h}]}
                    batteries: [{preset: 4h, wear_cost_per_mwh: 3, outages: [{per_day: 1, for: 6h}]}]
                    strategies: [{name: long}, {name: short, horizon: 3h}]
                    """, 360_000);
            // Chromium slows the timers of a hidden tab to one a minute, so the page must get the end without any.
            browser.evaluate("[window.timer, window.setTimeout] = [setTimeout, () => 0], null");
            run.finish().succeeded();
            Product.until("the notice", () -> browser.text(".remark").contains("not answering"));

            assertThat(browser.text("h1")).isEqualTo("live: ended");
            assertThat(browser.text(".figures")).contains(money("profit", 0));
            browser.choose(0, 1);
            assertThat(browser.text(".figures")).contains(money("profit", 1));
            assertThat(browser.text("#parts table").lines())
                    .contains(
                            "strategy\trevenue\twear\timbalance\tprofit",
                            String.join(
                                    "\t",
                                    "short",
                                    money("revenue", 1),
                                    "-" + money("wear_cost", 1),
                                    "-" + money("imbalance_cost", 1),
                                    money("profit", 1)));

            browser.evaluate("window.setTimeout = timer, null");
            browser.assertNoTooltipIsPrinted();
            browser.emulate(360, "screen");
            Product.until(
                    "the phone's layout",
                    () -> browser.evaluate("document.querySelector('thead').checkVisibility()")
                            .equals(false));
            browser.assertNoCellIsCutOff();
        }
    }

    @Test
    void aFrozenProcessShowsAndAKilledOneLeavesNoFiguresUnderAnotherName() {
        try (Browser browser = new Browser()) {
            Product.Child run = watch(browser, new Sandbox(Sandbox.ROOT).read("examples/live.yaml"), 18_000);
            Product.until("the run", () -> browser.text("h1").equals("live: running"));

            run.signal("STOP");
            Product.until("the notice", () -> browser.text(".remark").contains("not answering"));
            assertThat(browser.text("h1")).isEqualTo("live: no contact");
            run.signal("CONT");
            Product.until("the run", () -> browser.text("h1").equals("live: running"));
            assertThat(browser.text(".remark")).isEmpty();

            run.kill();
            Product.until("the notice", () -> browser.text(".remark").contains("not answering"));
            browser.choose(0, 1);
            assertThat(browser.text("main"))
                    .contains("no figures for site / fixed")
                    .doesNotContain("Profit so far", "horizon ");
            browser.choose(0, 0);
            assertThat(browser.text("main")).contains("Profit so far");
        }
    }

    @Test
    void aRunIsShownAsStalledIfAServiceStandsStillForLongerThanItsPaceAllows() {
        List<String> kafka =
                List.of("--bootstrap", SharedBroker.bootstrap(), "--topic-prefix", SharedBroker.newPrefix());
        try (Browser browser = new Browser()) {
            box.write("live.yaml", "prices: {synthetic: da-1, days: endless}\nbatteries: [4h]");
            Product.Child fast = product.start("publish", "live.yaml", "--run-id", "live", "--speed", 7_200, kafka);
            fast.awaitPrinted("Publishing");
            browser.open(product.start("dashboard", "--port", 0, kafka).awaitPrinted("Dashboard: (\\S+)"));

            Product.until("the standstill", () -> browser.text("h1").equals("live: stalled"));
            assertThat(browser.text(".remark")).startsWith("The controller has not moved for ");

            fast.kill();
            product.start("publish", "live.yaml", "--run-id", "live", "--speed", 1, kafka);
            Product.until("the slower pace", () -> browser.text("h1").equals("live: running"));
        }
    }

    @Test
    void aSiteShowsItsLoadItsBillsAndItsPricesPerKilowattHour() {
        box.write("house.csv", new Sandbox(Sandbox.ROOT).read("examples/house.csv"));
        try (Browser browser = new Browser()) {
            watch(browser, new Sandbox(Sandbox.ROOT).read("examples/house.yaml"), 1_000_000)
                    .finish()
                    .succeeded();
            Product.until("the notice", () -> browser.text(".remark").contains("not answering"));

            assertThat(browser.series(0))
                    .containsKeys("load", "generation", "net import", "import price", "export price");
            assertThat(browser.text(".figures"))
                    .containsSubsequence(
                            "Bill so far",
                            money("site_cost", 0),
                            money("site_cost_without_battery", 0) + " with no battery",
                            "0.3300",
                            "EUR/kWh");
            List<Map<String, String>> ledger = box.table("out/ledger.csv");
            assertThat(browser.tooltipAt(1, "2025-04-30T23:30").lines())
                    .doesNotHaveDuplicates()
                    .contains(
                            "2025-04-30 23:00",
                            "load "
                                    + Decimals.fixed(
                                            1000
                                                    * Double.parseDouble(ledger.get(ledger.size() - 1)
                                                            .get("load_mwh")),
                                            2)
                                    + " kW");
        }
    }

    @Test
    void thePageSaysThatARunWaitsForItsFirstInterval() {
        box.write(
                "desk.yaml",
                "prices: {file: p.csv, follow: true, from: %s, resolution: 1h}\nforecast: profile\nbatteries: [4h]"
                        .formatted(Sandbox.hour(0)));
        try (Browser browser = new Browser()) {
            browser.open(product.start("run", "desk.yaml", "--dashboard", "--out", "out")
                    .awaitPrinted("Dashboard: (\\S+)"));
            Product.until("the wait", () -> browser.text("h1").equals("Waiting for the run’s first interval"));

            box.write("p.csv", "start,price\n" + Sandbox.hour(0) + ",50\n" + Sandbox.hour(1) + ",60\n");
            Product.until("the run", () -> browser.text("h1").startsWith("desk: "));
            browser.assertClean();
        }
    }

    @Test
    void thePageOfALiveRunShowsItsInputsItsReadingsAndTheRowsThatWait() {
        box.write(
                "p.csv",
                "start,price\n"
                        + Stream.of(0, 1, 3)
                                .map(hour -> Sandbox.hour(hour) + ",50\n")
                                .collect(Collectors.joining()));
        box.write("t.csv", "time,soc_mwh\n" + Sandbox.hour(0) + ",2\n" + Sandbox.hour(1) + ",4\n");
        box.write(
                "desk.yaml",
                "prices: {file: p.csv, follow: true}\nforecast: profile\nsettlement: {restatement_window: 30d}\nbatteries: [{preset: 4h, telemetry: {file: t.csv, follow: true}}]");
        try (Browser browser = new Browser()) {
            browser.open(product.start("run", "desk.yaml", "--speed", 7_200, "--dashboard", "--out", "out")
                    .awaitPrinted("Dashboard: (\\S+)"));

            Product.until("the silence", () -> browser.text("main").contains("The input intraday is silent."));
            assertThat(browser.text("#inputs"))
                    .containsPattern("telemetry/4h\\s+silent\\s+\\d+ s")
                    .containsSubsequence(
                            "Rows that wait", "02:00", "booked on a stand-in for price", "04:00", "not booked yet");
            assertThat(browser.text("main")).containsSubsequence("Planned level", "Measured level", "40%");
            assertThat(browser.series(0)).containsEntry("measured level", 2L).containsKey("planned level");
            assertThat(browser.text("h1")).isEqualTo("desk: running");
            browser.assertClean();
        }
    }
}
