package energy.lookahead.internal.system.crash;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import energy.lookahead.internal.cli.sandbox.Sandbox;
import energy.lookahead.internal.cli.sandbox.Scenarios;
import energy.lookahead.internal.system.support.Product;
import java.io.IOException;
import java.io.OutputStream;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Markets through Kafka, as a process. */
class MarketsIT extends WithKeptRun {
    @Test
    void aRunThatIsKilledBetweenAGateAndItsDeliveryGivesTheLedgerAndRecordingOfOneInProcess() {
        box.run(Scenarios.MARKETS).succeeded();
        // A half hour takes a third of a second, so the evening of the second day lasts long enough to be hit.
        Product.Child first = startPaced("run", "scenario.yaml", 5_400);
        first.awaitIntervals(48 + 28);
        String state = first.awaitPrinted("Dashboard: (\\S+)") + "state";
        Product.until("the third day's bid", () -> {
            JsonNode track =
                    new ObjectMapper().readTree(Product.get(state).body()).path("track");
            return track.path("positions").path("day_ahead").size() >= 3 * 48;
        });
        first.kill();

        assertResumesAndItsRecordingReplays();
    }

    @Test
    void aRunThatIsKilledWhileItTradesItsLevelBackGivesTheLedgerAndRecordingOfOneInProcess() {
        box.run(Scenarios.ACTIVATED_RESERVES).succeeded();
        assertThat(DoubleStream.of(box.summary("activation_revenue"))).allMatch(revenue -> revenue > 0);
        killAfter(110, "run", "scenario.yaml", 9_000);
        assertResumesAndItsRecordingReplays();
    }

    /** The slow strategy has a plan under way in six of every seven intervals. */
    @Test
    void aRunThatIsKilledWhileAPlanIsUnderWayGivesTheLedgerAndRecordingOfOneInProcess() {
        box.run(Scenarios.MARKETS_AND_LATENCY).succeeded();
        killAfter(70, "run", "scenario.yaml", 18_000);
        assertResumesAndItsRecordingReplays();
    }

    @Test
    void bidsThatStartWarmKeepWhatTheyHaveLearnedThroughAKill() {
        box.prices(
                new SplittableRandom(1).doubles(24 * 14, 20, 80).map(Math::rint).toArray());
        box.run(
                        "prices: {file: prices.csv, from: 2024-03-08}\nforecast: profile\nbatteries: [4h]\nstrategies: [{bids: true}]")
                .succeeded();
        killAfter(20, "run", "scenario.yaml", 18_000);
        assertResumesAndItsRecordingReplays();
    }

    /** With all of its reserve as the alert part, the first run has the bytes in which the second release published the scenario. */
    @Test
    void aRunThatWasStartedWithoutThePresetsAlertPartIsFinishedWithoutIt() {
        String scenario = """
                markets:
                  day_ahead: {prices: {synthetic: {preset: da-1, mean: 45}, days: 7}}
                  reserves: [{product: de-fcr, prices: {synthetic: {mean: 90}}, activation: {synthetic: {mean: 0.01, clip_min: 0, clip_max: 1}}%s}]
                batteries: [{preset: 2h, initial_mwh: 5}]
                """;
        box.run(scenario.formatted("")).succeeded();
        double judgedOnTheAlertPart = box.summary("profit")[0];
        box.run(scenario.formatted(", alert_hours: 0.415, alert_mw_per_mw: 1.25"))
                .succeeded();
        assertThat(box.summary("profit")[0]).isLessThan(judgedOnTheAlertPart);
        Product.Child first = product.start(
                "run",
                "scenario.yaml",
                "--data",
                "kept",
                "--run-id",
                "old",
                "--out",
                "resumed",
                "--speed",
                18_000,
                "--dashboard");
        first.awaitIntervals(20);
        first.kill();

        box.write("scenario.yaml", scenario.formatted(""));
        assertResumes("run", "scenario.yaml", "--run-id", "old");
    }

    /** A paced run spends its time between an interval's opening and its price, with curves open. */
    @Test
    void aRunThatIsKilledWhileItsCurvesWaitForThePriceClearsThemTheSame() {
        box.run(Scenarios.MARKETS_AND_BIDS).succeeded();
        killAfter(70, "run", "scenario.yaml", 9_000);
        assertResumes("run", "scenario.yaml");
    }

    @Test
    void anOutsideForecasterServesAnAuctionAndAReserveOfAFleet() throws IOException {
        box.prices(10, 90, 50, 50, 50, 50, 50, 50);
        box.write(
                "piped.yaml",
                """
                markets:
                  day_ahead: {prices: prices.csv, forecast: stdin}
                  reserves: [{name: down, product: de-afrr-down, forecast: stdin, prices: {synthetic: {mean: 3}}}]
                batteries:
                """
                        + IntStream.range(0, 120)
                                .mapToObj(i -> "  - {name: b" + i + ", " + Sandbox.UNIT + "}\n")
                                .collect(Collectors.joining()));
        Product.Child run = product.start("run", "piped.yaml", "--out", "out");
        try (OutputStream in = run.process().getOutputStream()) {
            in.write("""
                    {"market": "day_ahead", "issued": "@", "start": "@", "prices": [20, 80, 50, 50, 50, 50, 50, 50]}
                    {"market": "down", "issued": "@", "start": "@", "prices": [1, 1, 1, 1, 1, 1, 1, 1]}
                    """.replace("@", Sandbox.START.toString()).getBytes(UTF_8));
        }
        run.finish().succeeded();
        assertThat(box.summary("day_ahead_revenue")).hasSize(120).containsOnly(80);
        assertThat(box.summary("reserve_revenue")).containsOnly(4 * 3);
    }
}
