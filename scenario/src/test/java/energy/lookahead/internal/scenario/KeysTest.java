package energy.lookahead.internal.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import energy.lookahead.internal.core.assets.Battery;
import energy.lookahead.internal.core.assets.Losses;
import energy.lookahead.internal.core.assets.Power;
import energy.lookahead.internal.core.assets.Storage;
import energy.lookahead.internal.core.assets.Usage;
import energy.lookahead.internal.core.markets.Tariff;
import energy.lookahead.internal.core.strategies.Horizon;
import energy.lookahead.internal.core.strategies.SoftHorizon;
import energy.lookahead.internal.core.strategies.Strategy;
import energy.lookahead.internal.core.strategies.TriggerSetting;
import energy.lookahead.internal.publisher.chance.Episode;
import energy.lookahead.internal.publisher.faults.FeedFaults;
import energy.lookahead.internal.publisher.forecasts.ForecastSettings;
import energy.lookahead.internal.study.Scenario;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneOffset;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Each key reaches the setting of its name. What the settings do is tested where they are used. */
class KeysTest {
    private static Scenario read(String rest) {
        return ScenarioFile.parse(Path.of("s.yaml"), "prices: {synthetic: sine, days: 2, zone: '-02:00'}\n" + rest);
    }

    private static Duration hours(int hours) {
        return Duration.ofHours(hours);
    }

    @Test
    void ofABattery() {
        Scenario scenario = read("""
                batteries:
                  - {name: b, capacity_mwh: 20, min_mwh: 1, max_mwh: 19, initial_mwh: 3, charge_efficiency: 0.1, discharge_efficiency: 0.2,
                     charge_mw: 5, discharge_mw: 6, import_limit_mw: 7, export_limit_mw: 8,
                     wear_cost_per_mwh: 9, max_cycles_per_day: 2, final_mwh: 4,
                     actual_charge_efficiency: 0.3, actual_discharge_efficiency: 0.4, self_discharge_per_day: 0.5,
                     outages: [{at: 1h, for: 2h, availability: 0.25}, {per_day: 3, for: 4h}]}
                  - {name: plain, capacity_mwh: 2, min_mwh: 1, charge_mw: 1, discharge_mw: 1, charge_efficiency: 0.9}
                """);
        assertThat(scenario.fleet().batteries())
                .containsExactly(
                        new Battery(
                                "b",
                                new Storage(20, 1, 19, 3, 0.1, 0.2),
                                new Power(5, 6, 7.0, 8.0),
                                new Usage(9, 2.0, 4.0),
                                new Losses(0.3, 0.4, 0.5)),
                        Battery.ideal("plain", new Storage(2, 1, 2, 1, 0.9, 1), Power.rated(1, 1), Usage.unlimited(0)));
        assertThat(scenario.fleet().outages().get("b"))
                .containsExactly(
                        new Episode(scenario.settings().timeline().startOf(1), 0, hours(2), 0.25),
                        new Episode(null, 3, hours(4), 0));
    }

    @Test
    void ofAStrategy() {
        List<Strategy> strategies = read("""
                batteries: [4h]
                strategies:
                  - &all {name: all, horizon: 5h, solver: milp, correction: last_error, correction_half_life: 6h, min_gap: 7h, min_gain: 8,
                     end_value: 9, end_target: 0.25, end_target_penalty: 10, decay: 11h, bids: true,
                     triggers: [forecast, {every: 1h}, {forecast_change: 2}, {price_error: 3}, {soc_drift_mwh: 4}, availability]}
                  - {<<: *all, name: auto, horizon: auto, correction: auto, end_value: recent, triggers: [], bids: false}
                  - {name: default}
                  - {name: daily, policy: daily}
                  - {name: rule, policy: threshold}
                """).fleet().strategies();
        assertThat(strategies)
                .startsWith(
                        new Strategy(
                                "all",
                                Strategy.Policy.MPC,
                                Horizon.of(hours(5)),
                                Strategy.SolverChoice.MILP,
                                Strategy.Correction.LAST_ERROR,
                                hours(6),
                                List.of(
                                        TriggerSetting.FORECAST,
                                        new TriggerSetting("every", 3600),
                                        new TriggerSetting("forecast_change", 2),
                                        new TriggerSetting("price_error", 3),
                                        new TriggerSetting("soc_drift_mwh", 4),
                                        new TriggerSetting("availability", 0)),
                                hours(7),
                                8,
                                new SoftHorizon(9, false, 0.25, 10, hours(11)),
                                true),
                        new Strategy(
                                "auto",
                                Strategy.Policy.MPC,
                                Horizon.AUTO,
                                Strategy.SolverChoice.MILP,
                                Strategy.Correction.AUTO,
                                hours(6),
                                List.of(),
                                hours(7),
                                8,
                                new SoftHorizon(0, true, 0.25, 10, hours(11)),
                                false),
                        Strategy.fixed("default", hours(24)));
        assertThat(strategies.subList(3, 5))
                .allMatch(baseline -> baseline.triggers().isEmpty())
                .map(Strategy::policy)
                .containsExactly(Strategy.Policy.DAILY, Strategy.Policy.THRESHOLD);
    }

    @Test
    void ofTheMarket() {
        Scenario scenario = read("""
                seed: 5
                batteries: [4h]
                tariff: {buy_factor: 2, buy_fee: 1, sell_factor: 3, sell_fee: 4}
                forecast: {model: persistence, every: 2h}
                feed: {drop_share: 0.1, late_share: 0.2, late_by: 3h, silences: [{at: 1h, for: 2h}], shocks: [{per_day: 4, for: 5h, size: 6}]}
                """);
        assertThat(scenario.seed()).isEqualTo(5);
        assertThat(scenario.settings().timeline().zone()).isEqualTo(ZoneOffset.ofHours(-2));
        assertThat(scenario.settings().tariff()).isEqualTo(new Tariff(2, 1, 3, 4));
        assertThat(scenario.market().forecast())
                .isEqualTo(ForecastSettings.DEFAULT
                        .withModel(ForecastSettings.Model.PERSISTENCE)
                        .withEvery(hours(2)));
        assertThat(scenario.market().faults())
                .isEqualTo(new FeedFaults(
                        0.1,
                        0.2,
                        hours(3),
                        List.of(new Episode(scenario.settings().timeline().startOf(1), 0, hours(2), 0)),
                        List.of(new Episode(null, 4, hours(5), 6)),
                        List.of()));
        assertThat(read("batteries: [4h]\ntariff: {}").settings().tariff()).isEqualTo(Tariff.SPOT);
    }

    @Test
    void anyQuantityMayCarryItsUnit() {
        String form = """
                batteries: [{preset: 4h, outages: [{at: 1h, for: 1h, availability: %s}]}]
                tariff: {buy_fee: %s, sell_factor: %s}
                feed: {drop_share: %s}
                strategies: [{end_value: %s, min_gain: %s, triggers: [{soc_drift_mwh: %s}]}]
                """;
        Scenario bare = read(form.formatted(0.25, 72, 0.9, 0.1, 55, 3, 0.3));
        Scenario carrying = read(form.formatted("25%", "7.2 ct/kWh", "90%", "10%", "0.055/kWh", "3 EUR", "300 kWh"));
        assertThat(carrying.settings()).isEqualTo(bare.settings());
        assertThat(carrying.fleet()).isEqualTo(bare.fleet());
        assertThat(carrying.market().faults()).isEqualTo(bare.market().faults());
    }
}
