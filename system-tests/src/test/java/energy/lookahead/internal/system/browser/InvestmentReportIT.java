package energy.lookahead.internal.system.browser;

import static org.assertj.core.api.Assertions.assertThat;

import energy.lookahead.internal.cli.sandbox.Sandbox;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class InvestmentReportIT extends WithReport {
    private static final String SCENARIO = """
            prices: {synthetic: da-1, days: 730}
            forecast: {model: perfect, every: 24h}
            batteries:
              - {name: '<img src=x>', power_mw: 1, hours: 1, ageing: {cycles: 2000, calendar_fade_per_year: 1%}}
              - {name: ageless, power_mw: 1, hours: 4}
            strategies: [{name: mpc}]
            investment: {years: 4, capex_per_kwh: 10, wear_cost: best, max_cycles_per_year: 600, renewal: {below_health: 90%, cost_per_kwh: 5}}
            """;

    private void invest(String scenario) {
        Sandbox.execute("invest", box.write("s.yaml", scenario), "--out", box.path("out"))
                .succeeded();
        open();
    }

    @Test
    void itLeadsWithTheVerdictAndDrawsEachPairAtEveryWidth() {
        invest(SCENARIO);
        double[] npv = box.column("out/investment.csv", "npv");

        assertThat(browser.text("h1"))
                .startsWith(String.format(Locale.ROOT, "ageless / mpc pays best. Its NPV is %,.0f EUR", npv[1]));
        assertThat(browser.text("#assumptions"))
                .contains("real, before tax and debt", "Past prices are no forecast.", "knee");
        assertThat(browser.seriesIn("cash"))
                .containsOnlyKeys("revenue", "opex", "capex", "running sum")
                .containsEntry("running sum", 5L);
        assertThat(browser.seriesIn("health")).containsOnlyKeys("health");
        assertThat(browser.seriesIn("price-years")).containsEntry("NPV", 2L);
        assertThat(browser.text("#swings table"))
                .contains("capex", "revenue", "discount rate")
                .doesNotContain("fade");

        browser.choose(0, 1);
        assertThat(browser.text("main")).contains(String.format(Locale.ROOT, "%,.0f EUR", npv[0]));
        assertThat(browser.seriesIn("health"))
                .containsKey("end of life")
                .extractingByKey("health")
                .matches(points -> points > 5, "has a renewal");
        assertThat(browser.text("#swings table")).contains("fade");
        assertThat(browser.seriesIn("wear")).containsOnlyKeys("steady", "rising", "run in full", "best");
        assertThat(browser.text("#years thead")).contains("one more cycle", "prices");
        browser.assertClean();

        browser.emulate(360, "screen");
        open();
        browser.assertNoCellIsCutOff();
        assertThat(browser.evaluate("document.documentElement.scrollWidth <= 360"))
                .isEqualTo(true);
    }

    @Test
    void aHouseholdReadsOfItsBillAndItsPayback() {
        box.write(
                "load.csv",
                IntStream.range(0, 8_760)
                        .mapToObj(hour -> Sandbox.hour(hour) + ",1")
                        .collect(Collectors.joining("\n", "start,load (kW)\n", "\n")));
        invest("""
                site: {load: load.csv, forecast: perfect}
                tariff: {buy: {"00:00": 0.1 EUR/kWh, "06:00": 0.3 EUR/kWh}}
                batteries: [{capacity_kwh: 5, power_kw: 3}]
                strategies: [{triggers: [{every: 24h}]}]
                investment: {years: 10, discount_rate: 5%, capex: 1460}
                """);

        assertThat(browser.text("h1"))
                .isEqualTo(
                        "The battery pays. It costs 1,460 EUR, takes 365 EUR off the bill in its first year, and has paid for itself after 4 years.");
        assertThat(browser.text(".figures"))
                .contains("Pays for itself after", "Worth paying up to")
                .doesNotContain("LCOS");
        assertThat(browser.text("#price-years")).contains("One year is one sample");
        assertThat(browser.evaluate("document.querySelector('#wear').checkVisibility()"))
                .isEqualTo(false);
        browser.assertClean();
    }
}
