package energy.lookahead.internal.report.run;

import static org.assertj.core.api.Assertions.assertThat;

import energy.lookahead.internal.report.WithScenarios;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class RunSummaryTest extends WithScenarios {
    private static final String HOUSE = """
            site: {load: load.csv}
            tariff: {buy: 30 ct/kWh}
            batteries: [{name: b, capacity_kwh: 4, power_kw: 2, round_trip_efficiency: 100%, initial_kwh: 100%}]
            """;
    private static final String STARTING_ENERGY = "counts as profit";

    @BeforeEach
    void writeLoad() {
        hourly("load.csv", "load (kWh)", 24, hour -> 1);
    }

    @Test
    void startingEnergyThatMakesTheSavingIsToldOf() {
        assertThat(summary(HOUSE)).contains("1.20", "b / mpc: ended 4 kWh under its starting level", STARTING_ENERGY);
        assertThat(summary(HOUSE, "batteries.final_kwh=4")).doesNotContain(STARTING_ENERGY);
        assertThat(summary(HOUSE, "batteries.initial_kwh=0")).doesNotContain(STARTING_ENERGY);
    }

    @Test
    void startingEnergyMattersInAShortRunAndNotInALongOne() {
        String market =
                "prices: prices.csv\nforecast: perfect\nbatteries: [{power_mw: 1, hours: 1, charge_efficiency: 1, initial_mwh: 1}]";
        hourly("prices.csv", "price", 4, hour -> hour % 2 == 0 ? 20 : 80);
        assertThat(summary(market)).contains("ended 1 MWh under its starting level");
        hourly("prices.csv", "price", 48, hour -> hour % 2 == 0 ? 20 : 80);
        assertThat(summary(market)).doesNotContain(STARTING_ENERGY);
    }

    @Test
    void startingEnergyThatLeaksAwayIsNoProfit() {
        assertThat(summary(HOUSE, "batteries.self_discharge_per_day=0.5", "batteries.max_cycles_per_day=0"))
                .doesNotContain(STARTING_ENERGY);
    }

    @Test
    void aRunWarnsOfItsTriggers() {
        assertThat(summary(HOUSE, "strategies=[{triggers: [{when: 'price > 0.2'}, {forecast_change: 5}]}]"))
                .contains("write 200.", "sees only the forecast of prices");
    }
}
