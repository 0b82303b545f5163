package energy.lookahead.internal.system.browser;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import energy.lookahead.internal.cli.sandbox.Sandbox;
import energy.lookahead.internal.core.text.Decimals;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.assertj.core.api.InstanceOfAssertFactories;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The report's chart over time: how a reader gets to a day, and what the tooltip says there. */
class OperationChartIT extends WithReport {
    private static final Pattern TIME = Pattern.compile("\\d{4}-\\d\\d-\\d\\d \\d\\d:\\d\\d");

    /** The first and last time in view, on the market's clock. */
    private static Object shownSpan() {
        return browser.onChart(
                "operation",
                "getOption().dataZoom.slice(0, 1).flatMap(zoom => [zoom.startValue, zoom.endValue]).map(place => new Date(Math.round(place)).toISOString().slice(0, 16)).join(' to ')");
    }

    private Map<String, String> ledgerRowAt(String tooltip) {
        List<String> times =
                TIME.matcher(tooltip).results().map(MatchResult::group).toList();
        assertThat(times).as(tooltip).hasSize(1);
        return box.table("out/ledger.csv").stream()
                .filter(row -> row.get("local_start").startsWith(times.get(0).replace(' ', 'T')))
                .findFirst()
                .orElseThrow();
    }

    private static String fixed(Map<String, String> row, String column) {
        return Decimals.fixed(Double.parseDouble(row.get(column)), 2);
    }

    @Test
    void itOpensOnTheWholePeriodWithoutItsSpikesAndZoomsToEachInterval() {
        openAnAutumn();
        assertThat(browser.onChart("operation", "getOption().dataZoom.map(zoom => zoom.end - zoom.start)"))
                .isEqualTo(List.of(100L, 100L));
        assertThat((Long) browser.onChart("operation", "getOption().yAxis[0].max"))
                .isLessThan(200);
        browser.click("Show spikes");
        assertThat((Long) browser.onChart("operation", "getOption().yAxis[0].max"))
                .isGreaterThan(9_010);

        browser.onChart("operation", "dispatchAction({type: 'dataZoom', start: 61, end: 63})");
        assertThat(
                        browser.onChart(
                                "operation",
                                "getOption().series[0].data.map(point => new Date(point[0]).toISOString().slice(0, 16) + ' ' + point[1])"))
                .asInstanceOf(InstanceOfAssertFactories.LIST)
                .containsSequence(
                        "2024-10-27T01:00 41", "2024-10-27T02:00 40", "2024-10-27T02:30 40", "2024-10-27T03:00 10");
        // The two hours that start at 02:00 share one hour of the axis.
        assertThat(browser.tooltipAt(0, "2024-10-27T01:30")).startsWith("2024-10-27 01:00\n");
        assertThat(browser.tooltipAt(0, "2024-10-27T02:15")).startsWith("2024-10-27 02:00+02:00\n");
        assertThat(browser.tooltipAt(0, "2024-10-27T02:45")).startsWith("2024-10-27 02:00+01:00\n");
        assertThat(browser.tooltipAt(0, "2024-10-27T03:30")).startsWith("2024-10-27 03:00\n");
        assertThat(browser.onChart(
                        "operation",
                        "getOption().series[0].data.every((point, i, all) => i === 0 || point[0] > all[i - 1][0])"))
                .isEqualTo(true);
    }

    @ParameterizedTest
    @ValueSource(ints = {1280, 360})
    void aDateOpensItsDayWithEveryInterval(int width) {
        browser.emulate(width, "screen");
        openAnAutumn();

        browser.type("#operation input[type=date]", "10272024");
        assertThat(shownSpan()).isEqualTo("2024-10-27T00:00 to 2024-10-28T00:00");
        assertThat(browser.seriesIn("operation")).containsEntry("price", 25 + 1L);

        browser.press("Next day");
        assertThat(shownSpan()).isEqualTo("2024-10-28T00:00 to 2024-10-29T00:00");
        assertThat(browser.seriesIn("operation")).containsEntry("price", 24 + 1L);
        browser.click("Show spikes");
        assertThat(shownSpan()).isEqualTo("2024-10-28T00:00 to 2024-10-29T00:00");

        browser.type("#operation input[type=date]", "12252024");
        assertThat(browser.text("#operation")).contains("The run covers 1 Sep 2024 to 30 Nov 2024.");
        browser.press("Whole period");
        assertThat(shownSpan()).isEqualTo("2024-09-01T00:00 to 2024-12-01T00:00");
        browser.assertClean();
    }

    @ParameterizedTest
    @ValueSource(ints = {1280, 360})
    void aClickOnADayOpensIt(int width) {
        browser.emulate(width, "screen");
        openAnAutumn();

        browser.pointAt("days", 0, 35).click().perform();
        assertThat(shownSpan()).isEqualTo("2024-10-06T00:00 to 2024-10-07T00:00");
        assertThat(browser.evaluate("document.querySelector('#operation input[type=date]').value"))
                .isEqualTo("2024-10-06");
        assertThat(browser.evaluate("document.elementFromPoint(100, innerHeight - 200).closest('section').id"))
                .isEqualTo("operation");

        browser.pointAt("heat-map", 0, 90).click().perform();
        assertThat(shownSpan()).isEqualTo("2024-11-30T00:00 to 2024-12-01T00:00");
    }

    @Test
    void theCostliestDayOpensInTheChartAndItsCommandRunsInAShell() throws IOException, InterruptedException {
        box.run(
                        box.prices(IntStream.range(0, 96)
                                        .mapToDouble(hour -> hour == 57 ? 900 : 40 + hour % 24)
                                        .toArray())
                                + "\nforecast: persistence\nbatteries: [{preset: 2h, name: \"-it's $(mine)\"}]\nstrategies: [{name: a}, {name: b}]")
                .succeeded();
        open();
        browser.press("3 Mar 2024");
        assertThat(shownSpan()).isEqualTo("2024-03-03T00:00 to 2024-03-04T00:00");
        Process shell = new ProcessBuilder(
                        "sh", "-c", "lookahead() { printf '%s\\n' \"$@\"; }; " + browser.text("#costly code"))
                .start();
        List<String> words =
                new String(shell.getInputStream().readAllBytes(), UTF_8).lines().toList();
        assertThat(shell.waitFor()).isZero();
        assertThat(Sandbox.execute(words).succeeded().out())
                .contains("From 09:00 to 10:00 on 3 March 2024", "'-it's $(mine)'", "900");
        browser.assertClean();
    }

    @Test
    void aTooltipGivesOneIntervalOfTheLedgerThoughTheLinesAreThinned() {
        box.run(new Sandbox(Sandbox.ROOT).read("examples/markets.yaml").replace("days: 14", "days: 50"))
                .succeeded();
        open();
        assertThat(browser.text("#operation .note")).contains("reserves as means");

        for (String time : List.of("2026-03-10T08:00", "2026-03-20T12:00", "2026-04-10T16:00")) {
            String tooltip = browser.tooltipAt(0, time);
            Map<String, String> row = ledgerRowAt(tooltip);
            assertThat(tooltip.lines())
                    .doesNotHaveDuplicates()
                    .contains(
                            "intraday price " + fixed(row, "price") + " EUR/MWh",
                            "day-ahead price " + fixed(row, "day_ahead_price") + " EUR/MWh",
                            "reserve: fcr " + fixed(row, "fcr_mw") + " MW",
                            "reserve: afrr_up " + fixed(row, "afrr_up_mw") + " MW");
        }

        String tooltip = browser.tooltipAt(4, "2026-03-20T12:00");
        String start = ledgerRowAt(tooltip).get("start");
        List<Map<String, String>> before = box.table("out/ledger.csv").stream()
                .takeWhile(row -> !row.get("start").equals(start))
                .toList();
        double profit = before.stream()
                .mapToDouble(row -> Double.parseDouble(row.get("profit")))
                .sum();
        assertThat(tooltip.lines())
                .contains(
                        String.format(Locale.ROOT, "profit %,.2f EUR", profit),
                        "state of charge " + fixed(before.get(before.size() - 1), "soc_mwh") + " MWh");
    }

    @Test
    void aTooltipSaysWhenItGivesMeans() {
        box.run("prices: {synthetic: da-1, days: 130, resolution: 5m}\nbatteries: [2h]\nstrategies: [{policy: daily}]")
                .succeeded();
        open();
        assertThat(browser.tooltipAt(0, "2024-04-01T12:00")).contains("means of 2 intervals");
    }

    @Test
    void aTooltipTellsTheTwoAutumnHoursApart() {
        openAnAutumn();
        browser.onChart("operation", "dispatchAction({type: 'dataZoom', start: 61, end: 63})");

        assertThat(browser.tooltipAt(0, "2024-10-27T02:10")).startsWith("2024-10-27 02:00+02:00\n");
        assertThat(browser.tooltipAt(0, "2024-10-27T02:40")).startsWith("2024-10-27 02:00+01:00\n");
        assertThat(browser.tooltipAt(0, "2024-10-27T03:40").lines())
                .startsWith("2024-10-27 03:00", "price 10.00 per MWh", "delivered -1.00 MW");
    }

    @Test
    void aHouseholdsPricesArePerKilowattHour() {
        Sandbox.execute("run", Sandbox.ROOT.resolve("examples/house.yaml"), "--in-process", "--out", box.path("out"))
                .succeeded();
        open();

        assertThat(browser.onChart("operation", "getOption().title[0].text")).isEqualTo("Price, EUR/kWh");
        assertThat((Double) browser.onChart("operation", "getOption().yAxis[0].max"))
                .isBetween(0.4, 0.6);
        browser.onChart("operation", "dispatchAction({type: 'dataZoom', start: 0, end: 2})");
        assertThat(browser.tooltipAt(0, "2025-03-01T18:30").lines())
                .contains("import price 0.4000 EUR/kWh", "export price 0.0800 EUR/kWh");
    }
}
