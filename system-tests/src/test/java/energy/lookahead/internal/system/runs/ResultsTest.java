package energy.lookahead.internal.system.runs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import energy.lookahead.internal.cli.sandbox.InSandbox;
import energy.lookahead.internal.cli.sandbox.Outcome;
import energy.lookahead.internal.cli.sandbox.Sandbox;
import energy.lookahead.internal.cli.sandbox.Scenarios;
import energy.lookahead.internal.core.ledger.Money;
import energy.lookahead.internal.publisher.Feed;
import energy.lookahead.internal.scenario.ScenarioFile;
import energy.lookahead.internal.study.InProcessRun;
import energy.lookahead.internal.study.ProgressListener;
import energy.lookahead.internal.study.Scenario;
import energy.lookahead.internal.study.SettledPrices;
import energy.lookahead.internal.study.result.ResultCollector;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** From a scenario file to the result files and the terminal: what happened in a run shows in them. */
class ResultsTest extends InSandbox {
    private static final String PLANNED_ONCE = "forecast: {model: perfect, every: 24h}\n";

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"imbalance_price: 40|30", "imbalance_penalty: 8|81", "imbalance_penalty: 0|75"})
    void whatIsCommittedButNotDeliveredIsCharged(String terms, double cost) {
        box.run(box.prices(10, 100) + PLANNED_ONCE + "settlement: {" + terms + "}\nbatteries: [{" + Sandbox.UNIT
                        + ", outages: [{at: 1h, for: 1h, availability: 0.25}]}]")
                .succeeded();
        assertThat(box.ledger("committed_export_mwh")).containsExactly(0, 1);
        assertThat(box.ledger("export_mwh")).containsExactly(0, 0.25);
        assertThat(box.ledger("revenue")).containsExactly(-10, 100);
        assertThat(box.summary("imbalance_cost")).containsExactly(cost);
        assertThat(box.summary("profit")).containsExactly(90 - cost);
        assertThat(box.summary("impossible_actions")).containsExactly(0);
    }

    @Test
    void aCorrectionInTimeRestatesAndALaterOneIsOnlyReported() {
        Outcome outcome = box.run(
                        box.prices(10, 100, 0, 0, 0, 0, 0) + PLANNED_ONCE + "settlement: {restatement_window: 2h}\n"
                                + "feed: {corrections: [{at: 0h, after: 3h, size: 5}, {at: 1h, after: 2h, size: 20}]}\nbatteries: [{"
                                + Sandbox.UNIT + "}]")
                .succeeded();
        assertThat(box.ledger("price")).startsWith(10, 120);
        assertThat(box.summary("profit")).containsExactly(110);
        assertThat(box.table("out/corrections.csv"))
                .extracting(row -> row.get("price") + " " + row.get("applied"))
                .containsExactly("15 false", "120 true");
        assertThat(outcome.out()).contains("1 applied, 1 too late");
    }

    @Test
    void aFinalLevelOutOfReachIsReported() {
        Outcome outcome = box.run(box.prices(10, 50) + PLANNED_ONCE
                        + "batteries: [{capacity_mwh: 4, charge_mw: 1, discharge_mw: 1, final_mwh: 4}]")
                .succeeded();
        assertThat(box.ledger("soc_mwh")).containsExactly(1, 2);
        assertThat(box.summary("final_shortfall_mwh")).containsExactly(2);
        assertThat(outcome.out()).contains("2 MWh short of final_mwh");
    }

    @Test
    void intervalsWithNoForecastAreFlaggedAndCounted() {
        Outcome outcome = box.run(
                        box.prices(1, 2, 3, 4) + PLANNED_ONCE + "batteries: [4h]\nfeed: {late_share: 1, late_by: 90m}")
                .succeeded();
        assertThat(box.table("out/ledger.csv"))
                .map(row -> row.get("flag"))
                .containsExactly("no_forecast", "no_forecast", "", "");
        assertThat(box.summary("uncovered_intervals")).containsExactly(2);
        assertThat(outcome.out()).contains("idle for 2h");
    }

    @Test
    void perfectForesightSeesAShockThatNoForecastDid() {
        box.run(box.prices(10, 10, 10)
                        + "forecast: {model: perfect, every: 1h}\nfeed: {shocks: [{at: 2h, for: 1h, size: 500}]}\nbatteries: [{"
                        + Sandbox.UNIT + "}]")
                .succeeded();
        assertThat(box.summary("profit")).containsExactly(0);
        assertThat(box.summary("perfect_foresight_profit")).containsExactly(500);
    }

    @Test
    void solvesAreCountedByTriggerInTablesThatFitATerminal() {
        Outcome outcome = box.run("""
                prices: {synthetic: sine-da}
                settlement: {imbalance_price: 100}
                batteries:
                  - {name: failing, preset: 4h, outages: [{per_day: 1, for: 5h}]}
                  - {name: faultless, preset: 4h, discharge_efficiency: 0.91}
                strategies:
                  - {name: forecast}
                  - {name: watchful, triggers: [forecast, availability, {soc_drift_mwh: 0}]}
                """).succeeded();
        assertThat(box.table("out/summary.csv").get(3))
                .containsEntry("solves_by_trigger", "first_forecast=1 forecast=111")
                .containsEntry("solves", "112");
        assertThat(outcome.out()).contains("imbalance", "profit/solve", "solves by trigger");
        assertThat(outcome.out().lines().filter(line -> line.matches("battery +strategy .*")))
                .hasSize(2)
                .allMatch(line -> line.length() < 90);
    }

    @Test
    void plansThatWereKeptAreCounted() {
        box.run(
                        box.prices(1, 2, 3, 4)
                                + "forecast: {model: perfect, every: 1h}\nbatteries: [4h]\nstrategies: [{name: damped, min_gain: 1}, {name: eager}]")
                .succeeded();
        assertThat(box.summary("plans_kept")).containsExactly(3, 0);
    }

    @Test
    void aSecondBatteryLeavesTheFirstOnesLedgerAlone() {
        String market = "prices: {synthetic: sine-da}\nbatteries:\n";
        String first = "  - {name: first, preset: 4h, outages: [{per_day: 1, for: 2h}]}\n";
        box.run(market + first).succeeded();
        List<Map<String, String>> alone = box.table("out/ledger.csv");
        box.run(market + "  - {name: second, preset: 1h, outages: [{per_day: 1, for: 2h}]}\n" + first)
                .succeeded();
        assertThat(box.table("out/ledger.csv").subList(336, 2 * 336)).isEqualTo(alone);
    }

    @Test
    void aCycleLimitNeedsTheMilpOnlyIfItIsAskedFor() {
        box.run("""
            prices: {synthetic: da-1, days: 3}
            batteries: [{preset: 2h, max_cycles_per_day: 1}]
            strategies: [{name: auto}, {name: dp, solver: dp}, {name: milp, solver: milp}]
            """).succeeded();
        assertThat(box.column("out/timings.csv", "milp_solves")).containsExactly(0, 0, 24);
    }

    @Test
    void theSettledPricesAreKnownAheadOfTheRun() {
        box.run(Scenarios.EVERYTHING).succeeded();
        assertThat(box.ledger("price"))
                .startsWith(
                        ScenarioFile.read(box.write("same.yaml", Scenarios.EVERYTHING))
                                .settledPrices()
                                .prices(),
                        within(1e-9));
    }

    @Test
    void perfectForesightOnPricesThatDidNotComeIsDropped() {
        Scenario scenario =
                ScenarioFile.read(box.write("s.yaml", box.prices(10, 100) + "batteries: [{" + Sandbox.UNIT + "}]"));
        try (ResultCollector collector = new ResultCollector(ProgressListener.NONE)) {
            Feed feed = scenario.feed();
            collector.expect(feed.shards(), () -> new SettledPrices(new double[] {10, 500}, Map.of()));
            InProcessRun.run(feed, collector, System::nanoTime);
            assertThat(collector
                            .result()
                            .perfectForesight(
                                    feed.shards().get(0).pairs().get(0).battery())
                            .profitMicros())
                    .isEqualTo(Money.micros(90));
        }
    }
}
