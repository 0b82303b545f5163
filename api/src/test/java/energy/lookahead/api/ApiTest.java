package energy.lookahead.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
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
}
