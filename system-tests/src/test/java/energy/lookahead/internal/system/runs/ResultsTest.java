package energy.lookahead.internal.system.runs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import energy.lookahead.internal.cli.sandbox.InSandbox;
import energy.lookahead.internal.cli.sandbox.Sandbox;
import energy.lookahead.internal.cli.sandbox.Scenarios;
import energy.lookahead.internal.scenario.ScenarioFile;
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
}
