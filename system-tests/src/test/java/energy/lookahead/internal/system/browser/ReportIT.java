package energy.lookahead.internal.system.browser;

import static org.assertj.core.api.Assertions.assertThat;

import energy.lookahead.internal.cli.sandbox.InSandbox;
import energy.lookahead.internal.cli.sandbox.Sandbox;
import energy.lookahead.internal.cli.sandbox.Scenarios;
import energy.lookahead.internal.core.text.Decimals;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class ReportIT extends InSandbox {
    private static final String NAME = "=</script><img src=x>";
    private static Browser browser;

    @BeforeEach
    void startBrowser() {
        browser = browser == null ? new Browser() : browser;
    }

    @org.junit.jupiter.api.AfterAll
    static void quit() {
        if (browser != null) {
            browser.close();
        }
    }

    private void open() {
        browser.open(box.path("out/report.html").toUri());
    }

    @Test
    void aRunLeadsWithItsAnswerAndNamesStayText() {
        box.run(Scenarios.SELF_TUNING.replace("name: auto", "name: '" + NAME + "'"))
                .succeeded();
        open();
        assertThat(browser.text("h1"))
                .startsWith("The best strategy is “" + NAME + "”: in 20 days")
                .contains(String.format(Locale.ROOT, "%,.0f EUR", box.summary("profit")[0]));
        assertThat(browser.series(1)).containsEntry("solves, profit", 2L);
        assertThat(browser.series(2))
                .containsEntry("price", 481L)
                .containsEntry("state of charge", 481L)
                .containsKeys(
                        "forecasts, a sample",
                        "delivered",
                        "committed",
                        "perfect foresight",
                        "profit",
                        "correction: learned");
        browser.choose(0, 1);
        assertThat(browser.series(2)).doesNotContainKey("correction: learned");
        browser.assertClean();
        assertThat(box.table("out/summary.csv").get(0)).containsEntry("strategy", "'" + NAME);
    }

    @Test
    void aSweepShowsCurvesAndTheMap() {
        Sandbox.execute(
                        "sweep",
                        box.write(
                                "s.yaml",
                                "prices: {synthetic: da-1}\nbatteries: [2h, {preset: 8h, name: '" + NAME + "'}]"),
                        "--uncertainty",
                        "1,3",
                        "--seeds",
                        3,
                        "--out",
                        box.path("out"))
                .succeeded();
        open();
        assertThat(browser.text("h1")).startsWith("At uncertainty 1, plan ").contains(NAME);
        assertThat(browser.series(0)).containsEntry("uncertainty 3", 3 * 34L).containsEntry("optimal", 2L);
        assertThat(browser.series(1)).containsEntry("optimal horizon", 4L);
        browser.choose(0, 1);
        browser.assertClean();
    }

    @Test
    void theStudyShowsItsAgreement() {
        Sandbox.execute("reproduce", "--every", "6h", "--out", box.path("out")).succeeded();
        open();
        browser.choose(0, 8);
        assertThat(browser.text("main")).contains("Spearman", "mfrr");
        assertThat(browser.series(0)).containsEntry("perfect information", 31L);
        assertThat(browser.series(1)).containsEntry("optimal horizon", 30L);
        browser.assertClean();
    }

    @Test
    void longRunsAndLargeFleetsMakeSmallPages() throws IOException {
        for (String scenario : List.of(
                "prices: {synthetic: da-1, days: 366, resolution: 15m}\nbatteries: [2h, 4h, 8h]",
                "prices: {synthetic: da-1, days: 366}\nbatteries: [2h, 4h, 8h]\nstrategies: [{bids: true}]",
                "prices: {synthetic: da-1}\n" + Scenarios.fleet(1_000))) {
            box.run(scenario).succeeded();
            assertThat(Files.size(box.path("out/report.html"))).isLessThan(5_000_000);
            open();
            assertThat(browser.series(0).get("price")).isGreaterThan(336);
            browser.assertClean();
        }
    }

    @Test
    void marketsShowTheirRevenuesPositionsAndReserves() {
        box.run(new Sandbox(Sandbox.ROOT)
                        .read("examples/markets.yaml")
                        .replace("name: fcr", "name: '" + NAME + "'")
                        .replace("days: 14", "days: 4"))
                .succeeded();
        open();
        assertThat(browser.text("main"))
                .contains("Revenue by market", String.format(Locale.ROOT, "%,.2f", box.summary("reserve_revenue")[0]));
        assertThat(browser.series(0)).containsEntry("revenue", 3L);
        for (String series : List.of(
                "intraday price", "day-ahead price", "day-ahead position", "reserve: " + NAME, "reserve: afrr_up")) {
            assertThat(browser.series(1)).containsEntry(series, 4 * 96 + 1L);
        }
        browser.assertClean();
        assertThat(box.table("out/ledger.csv").get(0)).containsKey("'" + NAME + "_mw");
    }

    @Test
    void aCurveIsDrawnWithThePriceThatClearedIt() {
        box.run(new Sandbox(Sandbox.ROOT).read("examples/bids.yaml").replace("name: bids", "name: '" + NAME + "'"))
                .succeeded();
        open();
        browser.evaluate(
                "(slider => { slider.value = 100; slider.dispatchEvent(new Event('input')); })(document.querySelector('#bids input'))");
        List<Map<String, String>> steps = box.table("out/bids.csv").stream()
                .filter(row -> row.get("start").equals(Sandbox.hour(24 + 100).toString()))
                .toList();
        Map<String, String> cleared = steps.stream()
                .filter(row -> !row.get("cleared_at").isEmpty())
                .findAny()
                .orElseThrow();
        assertThat(browser.text("#bids .figures"))
                .contains(
                        "2024-03-06 04:00",
                        Decimals.fixed(Double.parseDouble(cleared.get("cleared_at")), 2),
                        Decimals.fixed(Double.parseDouble(cleared.get("net_export_mwh")), 2));
        assertThat(browser.series(3))
                .containsEntry("offered", steps.size() + 1L)
                .containsEntry("cleared", 1L);
        browser.assertClean();
    }
}
