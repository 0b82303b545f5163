package energy.lookahead.internal.system.runs;

import static org.assertj.core.api.Assertions.assertThat;

import energy.lookahead.internal.cli.sandbox.InSandbox;
import energy.lookahead.internal.cli.sandbox.Sandbox;
import energy.lookahead.internal.cli.sandbox.Scenarios;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A result says what it rests on, and warns of the traps. */
class AssumptionsTest extends InSandbox {
    private static final String BATTERY = "batteries: [{name: b, power_mw: 1, hours: 1, round_trip_efficiency: 81%}]\n";

    private String days(int days) {
        return box.prices(
                IntStream.range(0, 24 * days).mapToDouble(i -> i * 37 % 53).toArray());
    }

    private Map<String, String> summary() {
        return box.table("out/summary.csv").get(0);
    }

    @Test
    void theErrorIsThatOfTheForecastThatStoodAtTheGate() {
        box.write(
                "f.csv",
                "issued,start,price\n"
                        + IntStream.range(0, 4)
                                .mapToObj(i -> Sandbox.hour(0) + "," + Sandbox.hour(i) + ",18\n")
                                .collect(Collectors.joining())
                        + IntStream.range(2, 4)
                                .mapToObj(i -> Sandbox.hour(2) + "," + Sandbox.hour(i) + ",10\n")
                                .collect(Collectors.joining()));
        box.prices(10, 10, 10, 10);
        String market = "batteries: [2h]\nmarkets: {intraday: {prices: prices.csv, forecast: {file: f.csv}, gate: %s}}";
        box.run(market.formatted("0")).succeeded();
        assertThat(summary()).containsEntry("forecast_mae", "4.000000").containsEntry("forecast_kind", "given");
        box.run(market.formatted("1h")).succeeded();
        assertThat(summary()).containsEntry("forecast_mae", "6.000000");
    }

    @Test
    void anAuctionsErrorLeavesOutThePricesThatWerePublishedSince() {
        box.prices(IntStream.range(0, 96).mapToDouble(i -> i / 24 * 7).toArray());
        box.run(BATTERY + "markets: {day_ahead: {prices: prices.csv, forecast: persistence}}")
                .succeeded();
        assertThat(summary()).containsEntry("forecast_mae", "7.000000").containsEntry("forecast_kind", "learned");
    }

    @ParameterizedTest
    @CsvSource({"profile, day_ahead, learned", "perfect, profile, perfect", "perfect, noisy, invented"})
    void ofSeveralForecastsTheLeastRealNamesTheRun(String dayAhead, String intraday, String kind) {
        box.run(BATTERY
                        + "markets: {day_ahead: {prices: {synthetic: sine, days: 2}, forecast: %s}, intraday: {prices: {synthetic: sine}, forecast: %s}}"
                                .formatted(dayAhead, intraday))
                .succeeded();
        assertThat(summary()).containsEntry("forecast_kind", kind);
    }

    @ParameterizedTest
    @CsvSource({"price, forecast:", "day-ahead price, markets:"})
    void anInventedForecastOfRealPricesIsWarnedOfWithTwoLinesThatMendIt(String column, String firstLine) {
        String prices = days(4);
        box.write("prices.csv", box.read("prices.csv").replace("price", column));
        List<String> lines = box.run(prices + BATTERY)
                .succeeded()
                .out()
                .lines()
                .dropWhile(line -> !line.startsWith("Warning: the forecast is invented"))
                .skip(2)
                .limit(2)
                .map(line -> line.substring(2))
                .toList();
        assertThat(lines).startsWith(firstLine);
        String mended = (firstLine.equals("markets:") ? "" : prices) + BATTERY + String.join("\n", lines);
        assertThat(box.run(mended).succeeded().out()).doesNotContain("invented");
        assertThat(summary()).containsEntry("forecast_kind", "learned");
    }

    @Test
    void onSyntheticPricesTheWordIsEnough() {
        assertThat(box.run("prices: {synthetic: sine, days: 1}\n" + BATTERY)
                        .succeeded()
                        .out())
                .contains("invented", "brings the paper's", "1.2 x price")
                .doesNotContain("Warning");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            power_mw: 1, hours: 2           | it loses nothing | power_mw: 1, hours: 2, charge_efficiency: 1
            preset: 2h, capacity_mwh: 100   | 20-hour battery  | preset: 2h, capacity_mwh: 100, hours: 20
            preset: 2h, power_mw: 20        | 0.5-hour battery | preset: 2h, power_mw: 20, capacity_mwh: 10
            """)
    void aTrapGetsANoticeUnlessItIsChosen(String trap, String notice, String chosen) {
        String market = days(1) + "forecast: perfect\n";
        assertThat(box.run(market + "batteries: [{" + trap + "}]").succeeded().out())
                .contains(notice);
        assertThat(box.run(market + "batteries: [{" + chosen + "}]").succeeded().out())
                .doesNotContain(notice);
    }

    @Test
    void aLevelThatAnOverrideLeavesBehindGetsANotice() {
        Path scenario = box.write("s.yaml", days(1) + "batteries: [{preset: 2h, max_mwh: 10}]");
        assertThat(Sandbox.execute(
                                "run", scenario, "--in-process", "--set", "batteries.hours=4", "--out", box.path("out"))
                        .succeeded()
                        .out())
                .contains("hours is overridden, but max_mwh stays 10", "20 MWh (10 MWh usable)");
    }

    @Test
    void aHorizonThatLeavesMuchOfAGivenForecastUnusedGetsANotice() {
        box.write(
                "f.csv",
                "issued,start,price\n"
                        + IntStream.range(0, 96)
                                .mapToObj(i -> Sandbox.hour(0) + "," + Sandbox.hour(i) + "," + i % 53 + "\n")
                                .collect(Collectors.joining()));
        String scenario = days(4) + BATTERY + "forecast: {file: f.csv}\n";
        assertThat(box.run(scenario).succeeded().out()).contains("reach 96h ahead, but a horizon of 24h");
        assertThat(box.run(scenario + "strategies: [{horizon: 24h}, {horizon: 96h}]")
                        .succeeded()
                        .out())
                .doesNotContain("unused");
    }

    @Test
    void aLargeFleetIsNotSummed() {
        String printed = box.run("prices: {synthetic: sine-da, days: 2}\n" + Scenarios.fleet(50))
                .succeeded()
                .out();
        double best = Arrays.stream(box.summary("profit_per_mw_year")).max().orElseThrow();
        assertThat(printed)
                .contains("50, each by itself", "best, middle and worst", String.format(Locale.ROOT, " %,.0f ", best));
    }

    @Test
    void aReplayKnowsWhatItsRunAssumedButForWhatItReplaces() {
        String printed = box.runRecorded(days(2) + "batteries: [{power_mw: 1, hours: 1}]")
                .succeeded()
                .out();
        assertThat(Sandbox.execute("replay", box.path("run.avro"), "--in-process", "--out", box.path("again"))
                        .succeeded()
                        .out())
                .isEqualTo(printed.replace(
                        box.path("out").toString(), box.path("again").toString()));
        assertThat(box.read("again/resolved-scenario.yaml")).isEqualTo(box.read("out/resolved-scenario.yaml"));

        assertThat(replay(box.write("other.yaml", BATTERY), "changed", "--set", "batteries.hours=3"))
                .contains("forecast is invented", "3 MWh")
                .doesNotContain("loses nothing");
        replay(box.path("changed/resolved-scenario.yaml"), "repeated");
        box.assertSameResults("repeated", "changed");
    }

    private String replay(Path scenario, String out, Object... more) {
        return Sandbox.execute(
                        "replay",
                        box.path("run.avro"),
                        "--scenario",
                        scenario,
                        "--in-process",
                        "--out",
                        box.path(out),
                        List.of(more))
                .succeeded()
                .out();
    }

    @Test
    void aResolvedScenarioSaysWhenAnInputHasChanged() {
        box.run(days(2) + BATTERY).succeeded();
        box.write("prices.csv", box.read("prices.csv").replace(",37.0", ",38.0"));
        assertThat(Sandbox.execute(
                                "run",
                                box.path("out/resolved-scenario.yaml"),
                                "--in-process",
                                "--out",
                                box.path("again"))
                        .succeeded()
                        .out())
                .contains("Warning: " + box.path("prices.csv") + " has changed");
    }

    @Test
    void forecastsThatMissTheGateGetAWarning() {
        String scenario = BATTERY + "markets: {day_ahead: {" + days(4).strip()
                + ", forecast: {file: prices.csv, issued_at: 'ISSUE'}}}";

        assertThat(box.run(scenario.replace("ISSUE", "12:01")).succeeded().out())
                .contains("most day_ahead forecasts come out after the gate, at 12:00");
        assertThat(box.run(scenario.replace("ISSUE", "12:00")).succeeded().out())
                .doesNotContain("after the gate", "idle");
        String slow = scenario + "\nstrategies: [{name: quick}, {name: slow, latency: 1s}]";
        assertThat(box.run(slow.replace("ISSUE", "12:00")).succeeded().out())
                .contains(
                        "with a latency of 1s, the strategy slow must start its bid before most day_ahead forecasts",
                        "takes effect: 1s for slow");
        assertThat(box.run(slow.replace("ISSUE", "11:00")).succeeded().out()).doesNotContain("miss the gate", "idle");
    }
}
