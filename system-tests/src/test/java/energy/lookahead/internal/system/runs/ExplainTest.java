package energy.lookahead.internal.system.runs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import energy.lookahead.internal.cli.sandbox.InSandbox;
import energy.lookahead.internal.cli.sandbox.Outcome;
import energy.lookahead.internal.cli.sandbox.Sandbox;
import energy.lookahead.internal.core.text.Decimals;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code explain}, as a user runs it. Unless a test says otherwise, the battery is lossless and the intervals are hours. */
class ExplainTest extends InSandbox {
    private static final String HALF_FULL =
            "batteries: [{name: b, power_mw: 1, capacity_mwh: 2, initial_mwh: 1, round_trip_efficiency: 1}]\n";
    private static final String UNIT = "batteries: [{name: b, " + Sandbox.UNIT + "}]\n";
    private static final String PERFECT = "\nforecast: {model: perfect, every: 1h}\n";

    private Outcome explain(String results, int hour, Object... more) {
        return Sandbox.execute("explain", box.path(results), "--at", Sandbox.hour(hour), List.of(more));
    }

    private JsonNode json(String results, int hour, Object... more) throws IOException {
        return new ObjectMapper()
                .readTree(explain(
                                results,
                                hour,
                                Stream.concat(Stream.of("--json"), Stream.of(more))
                                        .toArray())
                        .succeeded()
                        .out());
    }

    /** On one line, so that a sentence can be found. */
    private String text(String results, int hour, Object... more) {
        return explain(results, hour, more).succeeded().out().replaceAll("\\s+", " ");
    }

    @Test
    void aHalfFullBatteryIdlesBetweenItsThresholds() throws IOException {
        box.runRecorded(box.prices(50, 100, 20) + "\nforecast: perfect\n" + HALF_FULL);
        assertThat(json("out", 0).toString()).isEqualTo("""
                        {"start":"2024-03-01T00:00:00Z","mw":0,"soc_mwh":1,"price":50,"planned_at":"2024-03-01T00:00:00Z",\
                        "reasons":["first_forecast"],"forecast_issued":"2024-03-01T00:00:00Z","forecast":[50,100,20],"plan":[0,1,0],\
                        "charge_below":20,"discharge_above":100,"proven_horizon_h":null,"battery":"b","strategy":"mpc","basis":"plan","committed_mw":0,\
                        "planned_price":50,"limits":[],"meant_for":[]}""");
        assertThat(json("run.avro", 0)).isEqualTo(json("out", 0));
        assertThat(text("out", 0))
                .contains(
                        "idled",
                        "waited to discharge at 01:00",
                        "charge at a price below 20, and discharge at a price above 100");
        assertThat(json("out", 2).get("discharge_above").doubleValue())
                .as("at which the plan would not sell at 01:00")
                .isEqualTo(50);
    }

    private void runOn(double[] forecast, String fleet) {
        box.write(
                "forecast.csv",
                "issued,start,price\n"
                        + IntStream.range(0, forecast.length)
                                .mapToObj(i -> Sandbox.hour(0) + "," + Sandbox.hour(i) + ","
                                        + Decimals.plain(forecast[i]) + "\n")
                                .collect(Collectors.joining()));
        box.run("prices: prices.csv\nforecast: {file: forecast.csv}\n" + fleet).succeeded();
    }

    private double directionAfterMoving(double[] forecast, int hour, double price, String fleet) {
        double[] moved = forecast.clone();
        moved[hour] = price;
        runOn(moved, fleet);
        return Math.signum(box.ledger("export_mwh")[hour] - box.ledger("import_mwh")[hour]);
    }

    @ParameterizedTest(name = "seed {0}")
    @ValueSource(longs = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12})
    void theLedgerTurnsJustPastEachThresholdAndNotBefore(long seed) throws IOException {
        SplittableRandom random = new SplittableRandom(seed);
        box.prices(random.doubles(12, -20, 120).map(Math::rint).toArray());
        double[] forecast = random.doubles(12, -20, 120).map(Math::rint).toArray();
        String fleet =
                "batteries: [{power_mw: 1, capacity_mwh: 3, initial_mwh: 1.5, round_trip_efficiency: 0.85, wear_cost_per_mwh: 3"
                        + (seed % 3 == 0 ? ", max_cycles_per_day: 1" : "") + "}]\n"
                        + (seed % 2 == 0 ? "tariff: {buy_factor: 1.2, buy_fee: 5, sell_fee: 1}\n" : "")
                        + (seed % 4 == 1 ? "strategies: [{latency: 20m}]" : "");
        int hour = random.nextInt(12);
        runOn(forecast, fleet);
        JsonNode json = json("out", hour);
        assertThat(json.get("mw").doubleValue())
                .isCloseTo(box.ledger("export_mwh")[hour] - box.ledger("import_mwh")[hour], within(1e-9));
        assertThat(json.get("plan").get(hour)).isEqualTo(json.get("mw"));
        Map.of("charge_below", -1.0, "discharge_above", 1.0).forEach((key, direction) -> {
            assertThat(json.get(key).isNumber()).as(key).isTrue();
            double price = json.get(key).doubleValue();
            assertThat(directionAfterMoving(forecast, hour, price + 0.001 * direction, fleet))
                    .as("past " + key)
                    .isEqualTo(direction);
            assertThat(directionAfterMoving(forecast, hour, price - 0.001 * direction, fleet))
                    .as("short of " + key)
                    .isNotEqualTo(direction);
        });
    }

    @Test
    void anEmptyBatteryCouldNotHaveDischargedAndSaysWhatItChargesFor() throws IOException {
        box.run(box.prices(10, 30, 100) + PERFECT + UNIT).succeeded();
        JsonNode json = json("out", 0);
        assertThat(json.get("discharge_above").isNull()).isTrue();
        assertThat(json.get("charge_below").doubleValue()).isEqualTo(30);
        assertThat(json.get("limits").toString()).isEqualTo("[\"power\",\"full\"]");
        assertThat(json.get("meant_for").toString())
                .isEqualTo("[{\"start\":\"2024-03-01T02:00:00Z\",\"share\":1,\"price\":100}]");
    }

    @Test
    void theProvenHorizonCountsFromTheIntervalAndNeedsAPlanThatIsLongEnough() throws IOException {
        box.run(box.prices(40, 10, 30, 100, 20, 25) + PERFECT + UNIT
                        + "strategies: [{name: long}, {name: short, horizon: 1h}, {name: rule, policy: threshold}]")
                .succeeded();
        assertThat(json("out", 1, "--strategy", "long").get("proven_horizon_h").doubleValue())
                .isEqualTo(2);
        assertThat(text("out", 1, "--strategy", "long")).contains("The proven horizon is 2 h: no price from 03:00 on");
        assertThat(json("out", 1, "--strategy", "short").get("proven_horizon_h").isNull())
                .isTrue();
        assertThat(text("out", 1, "--strategy", "short")).contains("No horizon is proven");
        assertThat(json("out", 1, "--strategy", "rule").get("proven_horizon_h").isNull())
                .isTrue();
        assertThat(text("out", 1, "--strategy", "rule")).doesNotContain("proven");
    }

    @Test
    void aPlanThatIsLateIsNamedAndTheOneBeforeItIsExplained() throws IOException {
        box.run(box.prices(50, 10, 100, 20) + PERFECT + UNIT
                        + "strategies: [{name: hour, latency: 1h}, {name: quarter, latency: 15m}]")
                .succeeded();
        assertThat(box.summary("profit")).containsExactly(90, 90);
        assertThat(text("out", 0, "--strategy", "hour"))
                .contains("No plan for this interval had taken effect yet", "latency of 1h");
        assertThat(json("out", 2, "--strategy", "hour").get("planned_at").asText())
                .isEqualTo(Sandbox.hour(1).toString());
        assertThat(text("out", 2, "--strategy", "quarter")).contains("only after 25% of the interval");
    }

    @Test
    void gatesAndReservesOfTheWorkedDay() throws IOException {
        Sandbox.execute(
                        "run",
                        Sandbox.ROOT.resolve("examples/worked-day.yaml"),
                        "--in-process",
                        "--out",
                        box.path("out"))
                .succeeded();
        Map<String, String> sold = box.table("out/ledger.csv").stream()
                .filter(row -> Double.parseDouble(row.get("day_ahead_mwh")) > 0)
                .reduce((first, last) -> last)
                .orElseThrow();
        int hour = (int) Duration.between(Sandbox.START, Instant.parse(sold.get("start")))
                .toHours();
        assertThat(text("out", hour))
                .contains("idled", "The day-ahead position, bid at 00:00, was to discharge at 1 MW", "came out at 100");
        assertThat(Instant.parse(json("out", hour).get("planned_at").asText())).isBefore(Sandbox.hour(hour));
        assertThat(text("out", hour - 9)).contains("had sold 1 MW of the reserve up");
        assertThat(json("out", hour - 9).get("limits").toString()).contains("reserve_level");
    }

    @Test
    void aDayAheadPositionIsExplainedByThePlanAtItsGate() throws IOException {
        box.prices(IntStream.range(0, 48)
                .mapToDouble(hour -> hour == 27 ? 5 : hour == 42 ? 90 : 40)
                .toArray());
        box.run("markets: {day_ahead: {prices: prices.csv, forecast: perfect}}\n" + UNIT)
                .succeeded();
        JsonNode json = json("out", 27);
        assertThat(json.get("basis").asText()).isEqualTo("auction");
        assertThat(json.get("reasons").toString()).isEqualTo("[\"gate\"]");
        assertThat(json.get("planned_at").asText()).isEqualTo(Sandbox.hour(12).toString());
        assertThat(json.get("plan").get(27 - 12).doubleValue()).isEqualTo(-1);
        assertThat(json.get("forecast").get(27 - 12).doubleValue()).isEqualTo(5);
        assertThat(json.get("charge_below").doubleValue()).isEqualTo(40);
    }

    @Test
    void aCurveGivesItsOwnThresholds() throws IOException {
        box.run(box.prices(50, 100, 20) + PERFECT + HALF_FULL + "strategies: [{bids: true}]")
                .succeeded();
        JsonNode json = json("out", 0);
        assertThat(json.get("basis").asText()).isEqualTo("curve");
        assertThat(json.get("charge_below").doubleValue()).isCloseTo(20, within(0.01));
        assertThat(json.get("discharge_above").doubleValue()).isCloseTo(100, within(0.01));
    }

    @Test
    void aSiteItsRuleAndASchedule() throws IOException {
        box.write(
                "site.csv",
                "start,load (MW),solar (MW),mw\n%s,0,3,-2\n%s,0.4,0,0\n%s,2,0,1\n"
                        .formatted(Sandbox.hour(0), Sandbox.hour(1), Sandbox.hour(2)));
        box.run(box.prices(50, 100, 20) + PERFECT + UNIT + """
                site: {load: {file: site.csv, series: load}, generation: {file: site.csv, series: solar}, battery_export: false, forecast: perfect}
                strategies: [{name: mpc}, {name: rule, policy: self_consumption}, {name: own, policy: schedule, file: site.csv, series: mw}]
                """).succeeded();
        assertThat(text("out", 1, "--strategy", "mpc"))
                .contains("load was 0.4 MW", "may not export", "true net load 01:00 100 100 0.4 0.4 0.4 0.4");
        assertThat(text("out", 0, "--strategy", "mpc")).contains("The energy was meant for 01:00 to 02:00");
        assertThat(text("out", 0, "--strategy", "rule")).contains("an inverter's rule", "was at its highest level");
        assertThat(text("out", 0, "--strategy", "own"))
                .contains("a schedule, which told the battery to charge at 2 MW");
        JsonNode json = json("out", 0, "--strategy", "own");
        assertThat(json.get("planned_at").isNull() && json.get("charge_below").isNull())
                .isTrue();
        assertThat(json.get("mw").doubleValue()).isEqualTo(-1);
    }

    @Test
    void anOutageAndACycleBudgetAreNamed() {
        box.run(box.prices(10, 100, 10, 90) + "\nforecast: {model: perfect, every: 6h}\nbatteries: [{" + Sandbox.UNIT
                        + ", max_cycles_per_day: 1, outages: [{at: 1h, for: 1h, availability: 0.25}]}]")
                .succeeded();
        assertThat(text("out", 1))
                .contains(
                        "discharged at 0.25 MW", "committed to discharge at 1 MW, but an outage left 25% of its power");
        assertThat(text("out", 2)).contains("cycle budget");
    }

    @Test
    void aCorrectedPriceIsTheLedgers() throws IOException {
        box.run(box.prices(10, 100, 10, 90, 50, 50, 50, 50) + PERFECT + UNIT
                        + "feed: {corrections: [{at: 0h, after: 5h, size: 7}]}")
                .succeeded();
        assertThat(json("out", 0).get("price").doubleValue())
                .isEqualTo(box.ledger("price")[0])
                .isNotEqualTo(10);
    }

    @Test
    void aLiveRunIsExplainedFromItsRecordingWithTheMeasuredLevel() throws IOException {
        box.write(
                "readings.csv",
                "time,soc_mwh\n%s,0\n%s,0.5\n%s,0\n%s,0\n"
                        .formatted(Sandbox.hour(0), Sandbox.hour(1), Sandbox.hour(2), Sandbox.hour(3)));
        box.runRecorded(box.prices(10, 100, 10) + PERFECT + "batteries: [{" + Sandbox.UNIT
                + ", telemetry: {file: readings.csv, follow: true}}]");
        explain("out", 1).refused("arrived while it ran", "recording");
        JsonNode json = json("run.avro", 1);
        assertThat(json.get("soc_mwh").doubleValue()).isEqualTo(0.5);
        assertThat(json.get("mw").doubleValue()).isEqualTo(0.5);
    }

    @Test
    void theFolderOfAReplayWithOtherBatteries() throws IOException {
        box.runRecorded(box.prices(50, 100, 20) + PERFECT + UNIT);
        Sandbox.execute(
                        "replay",
                        box.path("run.avro"),
                        "--in-process",
                        "--scenario",
                        box.write("other.yaml", HALF_FULL),
                        "--out",
                        box.path("again"))
                .succeeded();
        Files.delete(box.path("prices.csv"));
        assertThat(json("again", 0).get("plan").toString()).isEqualTo("[0,1,0]");
    }

    @Test
    void anotherRunIsNeverExplained() throws IOException {
        box.run(box.prices(50, 100, 20) + PERFECT + HALF_FULL).succeeded();
        String resolved = box.read("out/resolved-scenario.yaml");
        box.write("out/resolved-scenario.yaml", resolved.replace("wear_cost_per_mwh: 0", "wear_cost_per_mwh: 200"));
        explain("out", 1).refused("does not repeat this run", "2024-03-01T01:00:00Z", "export_mwh");

        box.write("out/resolved-scenario.yaml", resolved);
        box.prices(50, 100, 21);
        explain("out", 0).refused("prices.csv has changed since the run");
        Files.delete(box.path("prices.csv"));
        explain("out", 0).refused("prices.csv is gone");
    }

    @Test
    void aMistakenRequestGetsItsCause() {
        box.runRecorded(box.prices(50, 100, 20) + PERFECT + "batteries: [2h, {preset: 4h, name: '=a, \"b\"'}]");
        explain("out", 0).refused("--battery is needed", "2h, =a");
        explain("out", 0, "--battery", "3h").refused("--battery is '3h'");
        explain("out", 0, "--battery", "2h", "--strategy", "x").refused("--strategy is 'x'", "mpc");
        explain("out", 3, "--battery", "2h").refused("outside the run", "2024-03-01T03:00:00Z");
        explain("run.avro", -1, "--battery", "2h").refused("outside the run");
        explain(".", 0).refused("has no ledger.csv");
        explain("scenario.yaml", 0).refused("is not a recording");
        Sandbox.execute("explain", box.path("out"), "--at", "noon").refused("--at is 'noon'");
        assertThat(text("out", 0, "--battery==a, \"b\"")).contains("the battery '=a, \"b\"'");
        box.write("out/ledger.csv", "battery;strategy\n2h;mpc\n");
        explain("out", 0, "--battery", "2h").refused("ledger.csv", "as the run wrote it");
    }
}
