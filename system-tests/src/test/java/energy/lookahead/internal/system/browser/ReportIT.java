package energy.lookahead.internal.system.browser;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import energy.lookahead.internal.cli.sandbox.Sandbox;
import energy.lookahead.internal.cli.sandbox.Scenarios;
import energy.lookahead.internal.core.text.Decimals;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.assertj.core.api.InstanceOfAssertFactories;
import org.junit.jupiter.api.Test;

class ReportIT extends WithReport {
    private static final String NAME = "=</script><img src=x>";

    @Test
    void aRunLeadsWithItsAnswerAndNamesStayText() {
        box.run(Scenarios.SELF_TUNING.replace("name: auto", "name: '" + NAME + "'"))
                .succeeded();
        open();
        assertThat(browser.text("h1"))
                .startsWith("The best strategy, “" + NAME + "”, earned ")
                .contains(
                        String.format(Locale.ROOT, "%,.0f EUR per MW-year", box.summary("profit_per_mw_year")[0]),
                        "on an invented forecast");
        assertThat(browser.text("#assumptions")).contains("invented: ", "tariff", "round trip");
        assertThat(browser.seriesIn("alternatives")).containsEntry("earned", 2L).containsEntry("perfect foresight", 2L);
        assertThat(browser.seriesIn("work")).containsEntry("solves, profit", 2L);
        assertThat(browser.seriesIn("operation"))
                .containsEntry("price", 481L)
                .containsEntry("state of charge", 481L)
                .containsKeys("delivered", "committed", "perfect foresight", "profit", "correction: learned")
                .doesNotContainKey("forecasts, a sample");
        browser.click("Show forecasts");
        browser.choose(0, 1);
        assertThat(browser.seriesIn("operation"))
                .containsKey("forecasts, a sample")
                .doesNotContainKey("correction: learned");
        browser.assertClean();
        assertThat(box.table("out/summary.csv").get(0)).containsEntry("strategy", "'" + NAME);
    }

    @Test
    void onlyAWarningStandsOut() {
        String scenario =
                "prices: {synthetic: sine, days: 1}\ntariff: {buy: 0.3}\nbatteries: [{power_mw: 1, hours: 1}]";
        box.run(scenario).succeeded();
        open();
        assertThat(browser.text(".remark.warning")).startsWith("Warning: tariff.buy looks like a price per kWh");
        assertThat(browser.text(".remark:not(.warning)")).contains("no efficiency is given");
        browser.assertClean();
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
        assertThat(browser.series(0)).containsEntry("uncertainty 3", 3 * 34L).containsEntry("advised", 2L);
        assertThat(browser.series(1)).containsEntry("horizon", 4L);
        assertThat(browser.series(0)).containsEntry("predicted", 2L);
        assertThat(browser.text(".reason")).startsWith("At uncertainty 1, the battery sets the horizon");
        browser.choose(0, 1);
        // On these three seeds, true prices still add profit for the slow battery at the longest horizon tried.
        assertThat(box.table("out/horizons.csv").get(2)).containsEntry("horizon_set_by", "range");
        assertThat(browser.text(".reason")).endsWith("try horizons longer than 36 h.");
        browser.assertClean();
    }

    @Test
    void aHouseholdsSweepGivesTheForecastErrorPerKilowattHour() {
        Sandbox.execute(
                        "sweep",
                        Sandbox.ROOT.resolve("examples/house.yaml"),
                        "--horizons",
                        "6h,12h",
                        "--out",
                        box.path("out"))
                .succeeded();
        open();
        assertThat(browser.evaluate(
                                "[...document.querySelectorAll('.chart')].map(each => echarts.getInstanceByDom(each).getOption().yAxis?.[0].name).join()")
                        .toString())
                .contains("per kWh")
                .doesNotContain("per MWh");
    }

    @Test
    void theStudyShowsItsAgreement() {
        Sandbox.execute("reproduce", "--every", "6h", "--out", box.path("out")).succeeded();
        open();
        browser.choose(0, 8);
        assertThat(browser.text("main")).contains("Spearman", "mfrr");
        assertThat(browser.seriesIn("agreement")).containsOnlyKeys("sine", "da", "mfrr", "equal");
        assertThat(
                        browser.onChart(
                                "agreement",
                                "getOption().series.slice(0, 3).flatMap(s => s.data).reduce((sum, dot) => sum + dot[1] * dot[2], 0)"))
                .isEqualTo((long) Arrays.stream(box.column("out/horizons.csv", "optimal_horizon_h"))
                        .sum());
        assertThat(browser.series(1)).containsEntry("perfect information", 31L);
        assertThat(browser.series(2)).containsEntry("horizon", 30L);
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
            assertThat(browser.seriesIn("operation").get("price")).isGreaterThan(336);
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
                .contains(
                        "Revenue by market",
                        "activated energy accounts for",
                        String.format(Locale.ROOT, "%,.2f", box.summary("reserve_revenue")[0]));
        assertThat(browser.seriesIn("months")).containsKeys("day-ahead", "intraday", "reserves", "wear", "profit");
        for (String series : List.of(
                "intraday price", "day-ahead price", "day-ahead position", "reserve: " + NAME, "reserve: afrr_up")) {
            assertThat(browser.seriesIn("operation")).containsEntry(series, 4 * 96 + 1L);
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
        assertThat(browser.seriesIn("bids"))
                .containsEntry("offered", steps.size() + 1L)
                .containsEntry("cleared", 1L);
        browser.assertClean();
    }

    @Test
    void monthsDaysAndHoursAreTheMarkets() {
        openAnAutumn();
        assertThat(browser.text("#months table"))
                .containsPattern("2024-09\\s+3,000.00\\s+2024-10\\s+11,970.00\\s+2024-11\\s+3,000.00");
        assertThat(browser.text("#days .figures"))
                .containsSubsequence("Worst day", "70.00", "6 Oct 2024", "no day lost money", "55.1%", "of 91");
        assertThat(browser.onChart("heat-map", "getOption().series[0].data.map(cell => cell[1] + ' ' + cell[2])"))
                .asInstanceOf(InstanceOfAssertFactories.LIST)
                .hasSize(2 * 91)
                .containsOnly("3 -1", "18 1");
        assertThat(browser.text("main")).contains("new forecast: ").doesNotContain("first_forecast");
        browser.assertClean();
    }

    @Test
    void aComparisonDrawsACurveForOneKeyAndAMapForMore() {
        Path scenario = box.write("s.yaml", "prices: {synthetic: da-1, days: 3}\nbatteries: [4h]");
        Sandbox.execute(
                        "compare",
                        scenario,
                        "--vary",
                        "batteries.capacity_mwh=40,10..30:10",
                        "--seeds",
                        3,
                        "--out",
                        box.path("out"))
                .succeeded();
        open();

        assertThat(browser.text("h1")).startsWith("The most profit, ");
        assertThat(browser.onChart("overview", "getOption().series[0].data.map(point => point[0]).join()"))
                .isEqualTo("10,20,30,40");
        assertThat(browser.seriesIn("leads")).containsEntry("the first", 1L).containsEntry("95% interval", 9L);
        browser.assertClean();

        Sandbox.execute(
                        "compare",
                        scenario,
                        "--vary",
                        "strategies.name=a," + NAME,
                        "--vary",
                        "strategies.horizon=3h..5h",
                        "--vary",
                        "tariff.buy_fee=0,1000",
                        "--out",
                        box.path("out"))
                .succeeded();
        open();
        String highest =
                "getOption().series[0].data.reduce((most, cell) => Math.max(most, Math.round(cell.value[2])), 0)";
        double[] profits = box.column("out/comparison.csv", "profit");

        assertThat(browser.seriesIn("overview")).containsEntry("combinations", 6L);
        assertThat(browser.onChart("overview", highest))
                .isEqualTo(Math.round(Arrays.stream(profits).max().orElseThrow()));
        browser.choose(1, 1);
        assertThat(browser.onChart("overview", highest))
                .isEqualTo(Math.round(Math.max(profits[1], Math.max(profits[3], profits[5]))));
        assertThat(browser.text("main")).contains(NAME);
        browser.assertClean();
    }

    @Test
    void theReportNamesTheExpressionThatFired() {
        box.run(
                        "prices: {synthetic: da-1, days: 3}\nbatteries: [4h]\nstrategies: [{triggers: [{when: hours_since_plan > 5}]}]")
                .succeeded();
        open();

        assertThat(browser.text("main")).contains("when hours_since_plan > 5: 11");
        browser.assertClean();
    }

    @Test
    void aSiteInMarketsShowsEachMarketWithTheBatteryAndWithoutAndWhatWasSavedFromCurtailment() {
        Sandbox.execute(
                        "run",
                        Sandbox.ROOT.resolve("examples/solar-farm.yaml"),
                        "--in-process",
                        "--out",
                        box.path("out"))
                .succeeded();
        open();

        assertThat(browser.text("h1")).contains("raised the site's result from");
        assertThat(browser.text("main"))
                .contains("Saved from curtailment", "with no battery")
                .doesNotContain("MW-year", "Self-sufficiency");
        assertThat((Double) browser.onChart("site-markets", "getOption().series[0].data[0] + 1e-9"))
                .isCloseTo(box.summary("site_day_ahead_revenue")[0], within(0.01));
        assertThat((Double) browser.onChart("site-markets", "getOption().series[1].data.at(-1) + 1e-9"))
                .isCloseTo(-box.summary("site_cost_without_battery")[0], within(0.01));
    }

    @Test
    void aSiteShowsItsBillsAndWhereItsEnergyWentInKilowattHours() {
        Sandbox.execute(
                        "run",
                        Sandbox.ROOT.resolve("examples/house.yaml"),
                        "--set",
                        "batteries.name='" + NAME + "'",
                        "--in-process",
                        "--out",
                        box.path("out"))
                .succeeded();
        open();
        String flowingInto =
                "getOption().series[0].links.filter(link => link.target === '%s').reduce((sum, link) => sum + link.value, 0) + 1e-9";

        assertThat(browser.text("h1"))
                .contains("cut the bill from " + Decimals.fixed(box.summary("site_cost_without_battery")[0], 2) + " to "
                        + Decimals.fixed(box.summary("site_cost")[0], 2) + " EUR");
        assertThat(browser.text("main"))
                .contains("Self-sufficiency", "peak kW", NAME)
                .doesNotContain("MW-year");
        assertThat((Double) browser.onChart("energy", flowingInto.formatted("load")))
                .isCloseTo(1000 * box.summary("load_mwh")[0], within(1e-3));
        assertThat((Double) browser.onChart("energy", flowingInto.formatted("exported")))
                .isCloseTo(1000 * box.summary("grid_export_mwh")[0], within(1e-3));
        assertThat((Double) browser.onChart("energy", flowingInto.formatted("battery")))
                .isGreaterThan(100);
        assertThat(browser.seriesIn("bills"))
                .containsEntry("with no battery", 2L)
                .containsEntry("with the battery", 2L);
        assertThat(browser.seriesIn("operation"))
                .containsKeys("import price", "export price", "load", "generation", "net import");
        browser.click("Show it with no battery");
        assertThat((Double) browser.onChart("energy", flowingInto.formatted("battery")))
                .isLessThan(1e-6);
        browser.choose(0, 1);
        browser.assertClean();
    }
}
