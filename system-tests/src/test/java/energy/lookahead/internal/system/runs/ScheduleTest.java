package energy.lookahead.internal.system.runs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import energy.lookahead.internal.cli.sandbox.InSandbox;
import energy.lookahead.internal.cli.sandbox.Sandbox;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ScheduleTest extends InSandbox {
    private static final String SCHEDULED = "strategies: [{name: own, policy: schedule, file: schedule.csv}]\n";

    private String unitBattery(String column, double... values) {
        box.write(
                "schedule.csv",
                "start," + column + "\n"
                        + IntStream.range(0, values.length)
                                .mapToObj(i -> Sandbox.hour(i) + "," + values[i] + "\n")
                                .collect(Collectors.joining()));
        return box.prices(5, 80, 30, 120) + "batteries: [{" + Sandbox.UNIT + "}]\n";
    }

    @Test
    void theWorkedCase() {
        assertThat(box.run(unitBattery("mw", -1, 0, 0, 1) + SCHEDULED)
                        .succeeded()
                        .out())
                .contains("own: This schedule uses no forecast")
                .doesNotContain("Warning");

        assertThat(box.summary("profit")).containsExactly(115);
        assertThat(box.summary("perfect_foresight_profit")).containsExactly(165);
        assertThat(box.summary("solves")).containsExactly(0);
        assertThat(box.summary("uncovered_intervals")).containsExactly(0);
    }

    @Test
    void whatTheBatteryCannotDeliverIsImbalance() {
        box.run(unitBattery("power (kW)", -3000, 1000, 500, 0) + SCHEDULED + "settlement: {imbalance_penalty: 10}")
                .succeeded();

        assertThat(box.ledger("committed_import_mwh")).containsExactly(3, 0, 0, 0);
        assertThat(box.ledger("soc_mwh")).containsExactly(1, 0, 0, 0);
        assertThat(box.summary("imbalance_mwh")).containsExactly(2.5);
        assertThat(box.summary("profit")).containsExactly(75 - 25);
        assertThat(box.summary("impossible_actions")).containsExactly(0);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "prices: {synthetic: da-1, days: 12, resolution: 15m}",
                "markets: {intraday: {prices: {synthetic: da-1, days: 12, resolution: 15m}, gate: 1h, fee_per_mwh: 1}}",
                "markets: {day_ahead: {prices: {synthetic: da-1, days: 12, resolution: 15m, zone: Europe/Berlin, from: 2024-10-22}, fee_per_mwh: 1}}"
            })
    void aRunsOwnCommitmentsGiveItsProfit(String market) {
        String run = market
                + "\nsettlement: {imbalance_penalty: 20}\nbatteries: [{preset: 4h, self_discharge_per_day: 0.05, outages: [{per_day: 1, for: 3h}]}]\n";
        box.run(run).succeeded();
        double profit = box.summary("profit")[0];
        assertThat(box.summary("imbalance_mwh")[0]).isPositive();
        box.write(
                "schedule.csv",
                "start,mw\n"
                        + box.table("out/ledger.csv").stream()
                                .map(row -> row.get("start") + ","
                                        + 4
                                                * (Double.parseDouble(row.get("committed_export_mwh"))
                                                        - Double.parseDouble(row.get("committed_import_mwh")))
                                        + "\n")
                                .collect(Collectors.joining()));

        box.run(run + SCHEDULED).succeeded();

        assertThat(box.summary("profit")[0]).isCloseTo(profit, within(1e-4));
        assertThat(box.summary("impossible_actions")).containsExactly(0);
    }

    @Test
    void aReplayKeepsItsScheduleTakesAnotherOrDropsIt() {
        String unit = unitBattery("mw", -1, 0, 0, 1) + "forecast: perfect\n";
        box.runRecorded(unit + SCHEDULED).succeeded();
        Sandbox.execute("run", box.path("out/resolved-scenario.yaml"), "--in-process", "--out", box.path("again"))
                .succeeded();
        box.assertSameResults("again", "out");
        unitBattery("mw", -1, 1, 0, 0);

        assertThat(replayed("settlement: {}")).containsExactly(115);
        assertThat(replayed(SCHEDULED)).containsExactly(75);
        assertThat(replayed("strategies: [{name: own}]")).containsExactly(165);
    }

    /** It is recorded and replayed again, since only bytes would show a schedule that passes for a forecast. */
    private double[] replayed(String changes) {
        Sandbox.execute(
                        "replay",
                        box.path("run.avro"),
                        "--scenario",
                        box.write("changes.yaml", changes),
                        "--in-process",
                        "--record",
                        box.path("second.avro"),
                        "--out",
                        box.path("first"))
                .succeeded();
        Sandbox.execute("replay", box.path("second.avro"), "--in-process", "--out", box.path("out"))
                .succeeded();
        box.assertSameResults("first", "out");
        return box.summary("profit");
    }

    @Test
    void aLoneScheduleIsNamedAsOne() {
        box.run(unitBattery("mw", -1, 0, 0, 1) + SCHEDULED.replace("name: own, ", ""))
                .succeeded();

        assertThat(box.table("out/summary.csv").get(0)).containsEntry("strategy", "schedule");
    }

    @Test
    void aShardWithoutItIgnoresIt() {
        box.run(unitBattery("mw", -1, 0, 0, 1)
                        + "forecast: perfect\nstrategies:\n  - {name: own, policy: schedule, file: schedule.csv}\n"
                        + IntStream.range(0, 100)
                                .mapToObj(i -> "  - {name: s" + i + "}\n")
                                .collect(Collectors.joining()))
                .succeeded();

        assertThat(box.summary("profit")).startsWith(115).endsWith(165);
    }

    @Test
    void badInputNamesItsCause() {
        box.run(unitBattery("mw", -1, 0, 1) + SCHEDULED)
                .refused("line 3", "the schedule 'own' does not cover the run", "from and to");
        box.run(unitBattery("dispatch", -1, 0, 0, 1) + SCHEDULED).refused("'dispatch' has no unit of power or energy");
        String unit = unitBattery("mw", -1, 0, 0, 1);
        box.run(unit + "strategies: [{policy: schedule}]").refused("needs the key file");
        box.run(unit + "strategies: [{file: schedule.csv}]").refused("file goes with 'policy: schedule'");
        box.run(unit + SCHEDULED.replace("}", ", horizon: 3h}"))
                .refused("horizon does not go with the policy schedule");
        box.run(unit + SCHEDULED.replace("}", ", unit: EUR/MWh}")).refused("not a unit of power or energy");
        Sandbox.execute("sweep", box.write("s.yaml", unit + SCHEDULED)).refused("no horizon to sweep");
    }
}
