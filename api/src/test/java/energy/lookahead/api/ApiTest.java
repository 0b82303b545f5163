package energy.lookahead.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ApiTest {
    private static final Duration HOUR = Duration.ofHours(1);

    @Test
    void solvesAWindowThatCanBeCheckedByHand() {
        Dispatch dispatch = new BatteryWindow(2, 1, 2)
                .chargeEfficiency(0.5)
                .wearCostPerMwh(3)
                .tariff(1, 1, 1, 2)
                .solve(HOUR, 10, 20, 90, 100);
        assertThat(dispatch.importMwh()).containsExactly(1, 1, 0, 0);
        assertThat(dispatch.exportMwh()).containsExactly(0, 0, 0, 1);
        assertThat(dispatch.socMwh()).containsExactly(0.5, 1, 1, 0);
        assertThat(dispatch.profit()).isEqualByComparingTo("63");
    }

    @Test
    void boundsAndAnEndValueSteerThePlan() {
        BatteryWindow window = new BatteryWindow(4, 8, 8).minMwh(1).maxMwh(3).dischargeEfficiency(0.5);
        assertThat(window.solve(Duration.ofMinutes(15), 10, 100).profit()).isEqualByComparingTo("80");
        assertThat(window.initialMwh(2).endValue(60).solve(HOUR, 10, 100).socMwh())
                .containsExactly(3, 3);
    }

    @Test
    void anImpossibleWindowNamesItsFault() {
        assertThatThrownBy(() -> new BatteryWindow(1, 1, 1).initialMwh(2).solve(HOUR, 1))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("initial_mwh");
        assertThatThrownBy(() -> new BatteryWindow(1, 1, 1).solve(HOUR, 1, Double.NaN))
                .hasMessageContaining("prices");
    }

    @Test
    void runsAScenarioAndWritesItsFiles(@TempDir Path folder) throws IOException {
        Path scenario =
                Files.writeString(folder.resolve("s.yaml"), "prices: {synthetic: sine, days: 2}\nbatteries: [2h, 4h]");
        List<Summary> summaries = Lookahead.run(scenario, folder.resolve("out"));
        assertThat(Files.readAllLines(folder.resolve("out/summary.csv")).subList(1, 3))
                .zipSatisfy(
                        summaries,
                        (row, summary) -> assertThat(row)
                                .startsWith("%s,%s,%s,%s,%s,%s,"
                                        .formatted(
                                                summary.battery(),
                                                summary.strategy(),
                                                summary.revenue(),
                                                summary.profit(),
                                                summary.perfectForesightProfit(),
                                                summary.solves())));
        Files.writeString(scenario, "prices: {synthetic: sine, days: endless}\nbatteries: [2h]");
        assertThatThrownBy(() -> Lookahead.run(scenario))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("endless");
    }

    private static Scenario worked() {
        return Scenario.create()
                .series("prices", Instant.EPOCH.plus(Duration.ofDays(20_000)), HOUR, 5, 80, 30, 120)
                .set("forecast", "perfect")
                .set("batteries.power_mw", 1)
                .set("batteries.capacity_mwh", "1000 kWh");
    }

    @Test
    void aScenarioFromCodeGivesItsLedgersRows() {
        List<LedgerRow> rows = new ArrayList<>();
        Scenario scenario = worked();

        assertThat(Lookahead.run(scenario.set("strategies.horizon", Duration.ofHours(1)))
                        .get(0)
                        .profit())
                .isZero();
        assertThat(Lookahead.run(scenario, rows::add).get(0).profit()).isEqualByComparingTo("165");
        assertThat(rows).map(row -> row.exportMwh() - row.importMwh()).containsExactly(-1.0, 1.0, -1.0, 1.0);
        assertThat(rows).map(row -> row.profit().intValueExact()).containsExactly(-5, 80, -30, 120);
        assertThat(rows)
                .allSatisfy(row -> assertThat(List.of(row.cell("start"), row.cell("profit"), row.cell("battery")))
                        .containsExactly(row.start().toString(), row.profit().toString(), row.battery()));
        assertThatThrownBy(() -> rows.get(0).cell("prize")).isInstanceOf(IllegalArgumentException.class);
        assertThatThrownBy(() -> Lookahead.run(scenario.set("batteries.capacity", 2)))
                .hasMessageContaining("unknown key 'capacity'");
    }

    @Test
    void aScheduleFromCodeIsSettledAndLeavesNoResolvedScenario(@TempDir Path out) {
        Scenario scheduled = worked().set("strategies", "[{policy: schedule, unit: MW}]")
                .series("strategies", Instant.EPOCH.plus(Duration.ofDays(20_000)), HOUR, -1, 0, 0, 1);

        assertThat(Lookahead.run(scheduled, out).get(0).profit()).isEqualByComparingTo("115");
        assertThat(out.resolve("ledger.csv")).exists();
        assertThat(out.resolve("resolved-scenario.yaml")).doesNotExist();
    }

    @Test
    void aRunIsDrivenStepByStep() {
        try (Stepper run = Lookahead.step(worked())) {
            assertThat(run.lastPrice()).isEmpty();
            assertThat(run.proposedMw()).isEqualTo(-1);
            assertThatThrownBy(run::finish).isInstanceOf(IllegalStateException.class);
            run.accept();
            assertThatThrownBy(() -> run.commit(Double.NaN)).isInstanceOf(IllegalArgumentException.class);
            assertThat(run.lastPrice()).hasValue(5);
            assertThat(run.socMwh()).isEqualTo(1);
            assertThat(run.forecast()).containsExactly(80, 30, 120);
            run.commit(1);
            run.plan(30, 20);
            List<Double> levels = new ArrayList<>();

            assertThat(run.finish(row -> levels.add(row.socMwh())).profit()).isEqualByComparingTo("75");
            assertThat(levels).containsExactly(1.0, 0.0, 0.0);
            assertThat(run.isDone()).isTrue();
            assertThatThrownBy(run::accept).isInstanceOf(IllegalStateException.class);
        }
    }
}
