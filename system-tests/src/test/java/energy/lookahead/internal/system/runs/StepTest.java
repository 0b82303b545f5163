package energy.lookahead.internal.system.runs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import energy.lookahead.internal.cli.sandbox.InSandbox;
import energy.lookahead.internal.cli.sandbox.Outcome;
import energy.lookahead.internal.cli.sandbox.Sandbox;
import energy.lookahead.internal.cli.sandbox.Scenarios;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class StepTest extends InSandbox {
    private String worked() {
        return box.prices(5, 80, 30, 120) + "forecast: perfect\nbatteries: [{" + Sandbox.UNIT + "}]\n";
    }

    private Outcome step(String scenario, String answers) {
        InputStream before = System.in;
        System.setIn(new ByteArrayInputStream(answers.getBytes(UTF_8)));
        try {
            return Sandbox.execute(
                    "step",
                    box.write("step.yaml", scenario),
                    "--out",
                    box.path("stepped"),
                    "--record",
                    box.path("stepped.avro"));
        } finally {
            System.setIn(before);
        }
    }

    private void assertReplays() {
        Sandbox.execute("replay", box.path("stepped.avro"), "--in-process", "--out", box.path("replayed"))
                .succeeded();
        assertThat(box.read("replayed/ledger.csv")).isEqualTo(box.read("stepped/ledger.csv"));
    }

    private static String committing(double... mw) {
        return Arrays.stream(mw).mapToObj(each -> "{\"mw\": " + each + "}\n").collect(Collectors.joining());
    }

    @Test
    void theWorkedCase() {
        Outcome outcome = step(worked(), committing(-1, 1, 0, 0)).succeeded();

        assertThat(outcome.out()).isEqualTo("""
                {"start":"2024-03-01T00:00:00Z","last_price":null,"forecast":[5.0,80.0,30.0,120.0],"soc_mwh":0.0,"profit":0.000000,"proposed_mw":-1.0}
                {"start":"2024-03-01T01:00:00Z","last_price":5.0,"forecast":[80.0,30.0,120.0],"soc_mwh":1.0,"profit":-5.000000,"proposed_mw":1.0}
                {"start":"2024-03-01T02:00:00Z","last_price":80.0,"forecast":[30.0,120.0],"soc_mwh":0.0,"profit":75.000000,"proposed_mw":-1.0}
                {"start":"2024-03-01T03:00:00Z","last_price":30.0,"forecast":[120.0],"soc_mwh":0.0,"profit":75.000000,"proposed_mw":0.0}
                {"done":true,"profit":75.000000}
                """);
        assertThat(outcome.err()).isEmpty();
        assertThat(box.column("stepped/summary.csv", "perfect_foresight_profit"))
                .containsExactly(165);
        assertThat(box.read("stepped/report.html")).contains("its own power in 4 of the intervals");
        assertReplays();
    }

    static Stream<String> scenarios() {
        String one =
                "batteries: [{preset: 2h, self_discharge_per_day: 0.05, max_cycles_per_day: 1, outages: [{per_day: 1, for: 4h}]}]\n";
        String faults = Scenarios.EVERYTHING.substring(0, Scenarios.EVERYTHING.indexOf("batteries:")) + one;
        String markets = Scenarios.MARKETS.substring(0, Scenarios.MARKETS.indexOf("batteries:")) + one;
        return Stream.of(
                faults
                        + "strategies: [{horizon: auto, correction: auto, triggers: [{when: price_error > 9}, availability], min_gap: 2h, min_gain: 1}]",
                faults + "strategies: [{bids: true}]",
                markets,
                markets + "strategies: [{bids: true}]",
                markets.replace("gate: 1h", "gate: 0"));
    }

    @ParameterizedTest
    @MethodSource("scenarios")
    void takingEveryProposalGivesTheResultsOfRun(String scenario) {
        box.run(scenario).succeeded();
        step(scenario, "{}\r\n".repeat(300)).succeeded();

        box.assertSameResults("stepped", "out");
    }

    @ParameterizedTest
    @MethodSource("scenarios")
    void anyMixOfAnswersKeepsTheMarketsRulesAndReplays(String scenario) {
        String asked = step(
                        scenario, "{\"mw\": -2}\n{}\n{\"forecast\": [1, 99, 3, 70, 5]}\n{\"mw\": 3}\n{}\n".repeat(60))
                .succeeded()
                .out();

        int lead = asked.contains("\"delivery\"") ? 2 : 0;
        double hours = scenario.contains("30m") ? 0.5 : 1;
        double[] committed = box.column("stepped/ledger.csv", "committed_export_mwh");
        assertThat(IntStream.range(0, 25).mapToDouble(i -> committed[5 * i + 3 + lead]))
                .containsOnly(3 * hours);
        assertThat(box.column("stepped/summary.csv", "impossible_actions")).containsExactly(0);
        assertReplays();
    }

    @Test
    void echoingTheProposalChangesNothing() {
        String scenario = "prices: {synthetic: da-1, days: 2, resolution: 5m}\nbatteries: [6h]";
        box.run(scenario).succeeded();
        String asked = step(scenario, "{}\n".repeat(576)).out();
        step(scenario, asked.replaceAll("\\{.*\"proposed_mw\"", "{\"mw\"")).succeeded();

        box.assertSameResults("stepped", "out");
    }

    @Test
    void aProgramCanBeTheOnlyForecaster() {
        step(
                        worked().replace("perfect", "stdin") + "strategies: [{triggers: [], min_gain: 1000}]",
                        "{\"forecast\": [5, 6, 7, 8]}\n{\"forecast\": [80, 30, 120]}\n{}\n{}\n")
                .succeeded();

        assertThat(box.column("stepped/summary.csv", "profit")).containsExactly(165);
        assertThat(box.read("stepped/summary.csv")).contains("asked=1 first_forecast=1");
        assertReplays();
    }

    @Test
    void aForecastServesADayAheadGateButPowerCannotChangeItsPosition() {
        String scenario = worked().replace(
                        "prices: {file: prices.csv}\nforecast: perfect", "markets: {day_ahead: {prices: prices.csv}}");

        step(scenario, "{\"forecast\": [1, 2, 2, 9]}\n{}\n{}\n{}\n").succeeded();
        assertThat(box.column("stepped/summary.csv", "profit")).containsExactly(115);
        step(scenario, "{}\n" + committing(1)).refused("line 2: mw cannot change a day-ahead position");
    }

    static Stream<Arguments> badAnswers() {
        return Stream.of(
                Arguments.of("", "the input ends, with no answer for 2024-03-01T02:00:00Z"),
                Arguments.of("\n", "it is empty"),
                Arguments.of("2.5", "not a JSON object"),
                Arguments.of("{'mw': 1}", "not valid JSON at column 2"),
                Arguments.of("{\"mw\": NaN}", "not valid JSON"),
                Arguments.of("{\"mw\": 1", "not valid JSON"),
                Arguments.of("{\"forecast\": [1,", "not valid JSON"),
                Arguments.of("{\"mw\": \"1\"}", "mw is not a number"),
                Arguments.of("{\"mw\": 1e999}", "mw is Infinity"),
                Arguments.of("{\"MW\": 1}", "unknown key 'MW'"),
                Arguments.of("{\"mw\": 1, \"forecast\": [1]}", "more than one key"),
                Arguments.of("{} {}", "more follows"),
                Arguments.of("{\"forecast\": []}", "must cover 1 to"),
                Arguments.of("{\"forecast\": [1, null]}", "other than a number"),
                Arguments.of("{\"forecast\": [1e300]}", "forecast price"),
                Arguments.of(Named.of("5 MiB", " ".repeat(5 << 20)), "over the limit of 4 MiB"));
    }

    @ParameterizedTest
    @MethodSource("badAnswers")
    void aBadAnswerEndsItAndKeepsTheResultsSoFar(String answer, String problem) {
        Outcome outcome = step(worked(), committing(-1, 1) + answer);

        outcome.refused("standard input, line 3: ", problem, "The results of 2 intervals so far are in");
        assertThat(outcome.out()).hasLineCount(3);
        assertThat(box.column("stepped/ledger.csv", "profit")).containsExactly(-5, 80);
        assertReplays();
    }

    @Test
    void noTableOfAnEarlierComparisonStaysBesideTheReport() {
        Sandbox.execute("compare", box.write("c.yaml", worked()), "--vary", "tariff={}", "--out", box.path("stepped"))
                .succeeded();
        step(worked(), "{}\n".repeat(4)).succeeded();

        assertThat(box.path("stepped").toFile().list())
                .contains("report.html", "ledger.csv")
                .doesNotContain("comparison.csv", "differences.csv");
    }

    @Test
    void anEndlessRunEndsWithItsInputAndSeveralPairsAreRefused() {
        assertThat(step("prices: {synthetic: sine, days: endless}\nbatteries: [4h]", "{}\n".repeat(30))
                        .succeeded()
                        .out())
                .contains("\"done\":true");
        assertThat(box.table("stepped/ledger.csv")).hasSize(30);
        step("prices: {synthetic: sine}\nbatteries: [2h, 4h]", "").refused("has 2 batteries", "batteries.NAME=null");
        step(worked(), "x").refused("line 1");
        assertThat(box.table("stepped/ledger.csv")).hasSize(30);
    }
}
