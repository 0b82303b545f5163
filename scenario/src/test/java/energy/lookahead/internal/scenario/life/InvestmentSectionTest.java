package energy.lookahead.internal.scenario.life;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import energy.lookahead.internal.scenario.WithSeries;
import energy.lookahead.internal.study.Scenario;
import energy.lookahead.internal.study.economics.Investment;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InvestmentSectionTest extends WithSeries {
    private static final String SCENARIO =
            "prices: {synthetic: {mean: 80}}~batteries: [{preset: 4h, ageing: {cycles: 7000, end_health: 70%%}}]~investment: {%s}";

    private Investment terms(String keys) {
        return read(SCENARIO.formatted(keys)).investment().orElseThrow();
    }

    @Test
    void eachKeyReachesItsTermAndSurvivesTheResolvedScenario() {
        Scenario scenario = read(SCENARIO.formatted("""
                years: 3, discount_rate: 7.25%, capex_per_kwh: 180.1, capex_per_kw: 372000 EUR/MW, capex: 5 EUR, opex_share: 2%, opex_per_year: 6,
                  revenue_change_per_year: [1, 0.9, 70%], auxiliary_kw: 0.8, max_cycles_per_year: 500, salvage: -7, wear_cost: best,
                  renewal: {below_health: 75%, to_health: 95%, cost_per_kwh: 120}"""));

        assertThat(scenario.investment())
                .contains(new Investment(
                        3,
                        0.0725,
                        new Investment.Costs(180_100, 372_000, 5, 0.02, 6),
                        List.of(1.0, 0.9, 0.7),
                        0.0008,
                        500,
                        new Investment.Renewal(0.75, 0.95, 120_000),
                        -7,
                        Investment.Wear.BEST));
        assertThat(read(scenario.provenance().scenario()).investment()).isEqualTo(scenario.investment());
    }

    @Test
    void aSteadyChangeOfRevenueStartsInTheSecondYear() {
        Scenario scenario = read(SCENARIO.formatted("capex: 1, years: 3, revenue_change_per_year: -10%"));

        assertThat(scenario.investment().orElseThrow().revenueFactors()).containsExactly(1.0, 0.9, 0.81);
        assertThat(scenario.provenance().scenario()).contains("revenue_change_per_year: \"-10%\"");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "years: 15 | investment needs capex_per_kwh, capex_per_kw or capex; there is no default, as prices move fast. In 2025, turnkey systems cost 73 USD",
                "capex: 1, discount_rate: 7 | discount_rate is 7, which means 700%; write a percentage with its sign, as in 7%",
                "capex: 1, discount_rate: -100% | discount_rate must be above -50%",
                "capex: 1, opex_share: 2 | opex_share is 2, which means 200%",
                "capex: 1, opex_share: -2% | opex_share is -2% but must be 0 or more",
                "capex: 1, revenue_change_per_year: -2 | revenue_change_per_year is -2, which means -200%",
                "capex: 1, revenue_change_per_year: 0.98 | revenue_change_per_year is 0.98, which means 98%",
                "capex: 1, revenue_change_per_year: [1, 0.9] | revenue_change_per_year lists 2 factors, but needs one for each of the 15 years",
                "capex: 1, years: 2, revenue_change_per_year: [-2%, -2%] | revenue_change_per_year as a list holds factors",
                "capex_per_kwh: 180000 | capex_per_kwh is 180000, which looks like a cost per MWh; write 180, or state the unit",
                "capex_per_kw: 372000 | capex_per_kw is 372000, which looks like a cost per MW; write 372",
                "capex_per_kwh: -180 | capex_per_kwh is -180 but must be 0 or more",
                "capex_per_kwh: 180 USD/kWh | capex_per_kwh is in USD but the prices are in EUR",
                "capex_per_mwh: 180000 | unknown key 'capex_per_mwh' in investment",
                "capex: 1e30 | capex is 1e30 but must be 0 or more, and under",
                "capex: 1, years: 0 | years is 0 but must be from 1 to 60",
                "capex: 1, years: 7.5 | years is 7.5 but must be a whole number",
                "capex: 1, max_cycles_per_year: 0 | max_cycles_per_year must be above 0",
                "capex: 1, wear_cost: 8 | wear_cost is '8' but must be one of given, best",
                "capex: 1, renewal: {below_health: 75%} | renewal needs cost_per_kwh; there is no default",
                "capex: 1, renewal: {below_health: 75, cost_per_kwh: 1} | below_health is 75, which means 7500%",
                "capex: 1, renewal: {below_health: 75%, to_health: 110%, cost_per_kwh: 1} | to_health is 110% but must be above 0 and at most 100%",
                "capex: 1, renewal: {below_health: 85%, to_health: 80%, cost_per_kwh: 1} | to_health must not be under below_health",
                "capex: 1, renewal: {below_health: 65%, cost_per_kwh: 1} | below_health is under the end_health of 70%",
                "capex: 1, renewal: {below_health: 75%, cost_per_kwh: 120000} | cost_per_kwh is 120000, which looks like a cost per MWh"
            })
    void aFaultNamesItsKeyAndItsLine(String keys, String message) {
        assertThatThrownBy(() -> terms(keys)).hasMessageContaining("line 3: " + message);
    }

    @Test
    void aLargeCostPassesWithItsUnitOrBesideLargePrices() {
        assertThat(terms("capex_per_kwh: 180000/kWh").costs().capexPerMwh()).isEqualTo(1.8e8);
        assertThat(read(SCENARIO.replace("80", "120000").formatted("capex_per_kwh: 260000"))
                        .investment()
                        .orElseThrow()
                        .costs()
                        .capexPerMwh())
                .isEqualTo(2.6e8);
    }

    @Test
    void aTinyCostGetsAWarning() {
        assertThat(notices(SCENARIO.formatted("capex_per_kwh: 0.18")))
                .contains("Warning: capex_per_kwh is 0.18, which looks like a cost per Wh");
    }
}
