package energy.lookahead.internal.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import energy.lookahead.internal.study.Scenario;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ResolvedScenarioTest {
    @TempDir
    Path folder;

    private Scenario resolvedAgain(Scenario scenario) throws IOException {
        Path elsewhere = Files.createDirectories(folder.resolve("elsewhere"));
        return ScenarioFile.read(Files.writeString(
                elsewhere.resolve("resolved.yaml"), scenario.provenance().scenario()));
    }

    private Scenario assertSameWhenResolved(String text) throws IOException {
        Scenario scenario = ScenarioFile.read(Files.writeString(folder.resolve("s.yaml"), text));
        Scenario again = resolvedAgain(scenario);
        assertThat(again.settings().unnamed()).isEqualTo(scenario.settings().unnamed());
        assertThat(again.fleet()).isEqualTo(scenario.fleet());
        assertThat(again.seed()).isEqualTo(scenario.seed());
        assertThat(again.market()).usingRecursiveComparison().isEqualTo(scenario.market());
        return scenario;
    }

    @Test
    void everyKeyOfOneMarketComesBack() throws IOException {
        assertSameWhenResolved("""
                seed: 9007199254740993
                prices:
                  synthetic: {preset: mfrr-1, mean: -3, amplitude: 7, gamma: 2, alpha: 0.3, clip_min: -9, clip_max: 99, step: 30m,
                              noise: {ar: [0.1], ma: [0.2], differences: 1, seasonal_ar: [0.3], seasonal_ma: [0.4], seasonal_differences: 1, season: 6}}
                  zone: Europe/Berlin
                  from: 2024-10-27T02:00+01:00
                  to: 2024-10-30T00:07
                  resolution: 15m
                forecast: {every: 90m, length: 30h, uncertainty: 2, day_ahead_at: "12:45",
                           error: {growth: seasonal, base: 1, per_hour: 2, rho: 0.3, bias: 4, season_amplitude: 0.6, season_period: 7h}}
                feed: {drop_share: 0.1, late_share: 0.2, late_by: 200d1s, silences: [{at: 1h, for: 2h}],
                       shocks: [{per_day: 4, for: 5h, size: 6}], corrections: [{at: 3h, after: 2h, size: -1}]}
                settlement: {imbalance_price: 5}
                batteries:
                  - {name: 'null', capacity_mwh: 20, min_mwh: 1, max_mwh: 19, initial_mwh: 3, round_trip_efficiency: 0.87, charge_mw: 5,
                     discharge_mw: 6, import_limit_mw: 7, export_limit_mw: 8, wear_cost_per_mwh: 9, max_cycles_per_day: 2, final_mwh: 4,
                     actual_charge_efficiency: 0.3, actual_discharge_efficiency: 0.4, self_discharge_per_day: 0.5,
                     outages: [{at: 1h, for: 2h, availability: 0.25}, {per_day: 3, for: 4h}]}
                  - {name: "a: #b \\" \\\\ 電池\\u00a0🔋", capacity_kwh: 1, hours: 3}
                strategies:
                  - {name: '007', horizon: 5h, solver: milp, correction: last_error, correction_half_life: 6h, min_gap: 7h, min_gain: 8,
                     end_value: 9, end_target: 0.25, end_target_penalty: 10, decay: 11h, bids: true,
                     triggers: [forecast, {every: 1h}, {forecast_change: 2}, {price_error: 3}, {soc_drift_mwh: 4}, availability]}
                  - {horizon: auto, correction: auto, end_value: recent, triggers: []}
                  - {policy: daily}
                """);
    }

    @Test
    void marketsOnFilesComeBackWithTheirHashes() throws IOException {
        Path odd = Files.createDirectories(folder.resolve("a [b] #c"));
        for (int day = 0; day < 3; day++) {
            int first = 24 * day;
            Files.writeString(
                    odd.resolve("h" + day + ".csv"),
                    "start,price,guess,share\n"
                            + IntStream.range(first, first + 24)
                                    .mapToObj(i -> LocalDateTime.of(2024, 3, 1, 0, 0)
                                                    .plusHours(i) + "," + i * 37 % 53 / 7.0 + "," + i % 9 + ",0.5\n")
                                    .collect(Collectors.joining()));
        }
        Scenario scenario = assertSameWhenResolved("""
                markets:
                  day_ahead:
                    prices: &prices {file: 'a*/h*.csv', series: price, zone: Europe/Berlin, unit: ct/kWh, from: 2024-03-02}
                    forecast: {series: guess, issued_at: "09:00"}
                    gate: "11:00"
                    published: "11:30"
                    fee_per_mwh: 1
                  intraday: {prices: {synthetic: sine, resolution: 5m}, gate: 10m, fee_per_mwh: 2}
                  imbalance: {short: *prices, long: {file: 'a*/h*.csv', series: guess, scale: 2}}
                  reserves:
                    - {product: de-fcr, prices: {synthetic: sine}, step_mw: 0, max_mw: 1, price_share: 0.5,
                       activation: {file: 'a*/h*.csv', series: share}}
                tariff: {buy_fee: 3}
                batteries: [2h]
                """);
        assertThat(scenario.provenance().scenario().lines())
                .filteredOn(line -> line.matches("#   \\p{XDigit}{64}  .*h\\d.csv"))
                .hasSize(3);
    }

    @Test
    void aLargeFleetHasALineABattery() throws IOException {
        Files.writeString(
                folder.resolve("fleet.csv"),
                "capacity_mwh,hours,min_mwh,initial_mwh\n" + "4,2,1,0\n2,3,,\n".repeat(600));
        assertThat(assertSameWhenResolved("prices: {synthetic: sine, days: 1}\nbatteries: [fleet.csv]")
                        .provenance()
                        .scenario()
                        .lines())
                .hasSizeBetween(1_200, 1_300);
    }
}
