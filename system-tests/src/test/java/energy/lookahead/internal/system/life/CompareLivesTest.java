package energy.lookahead.internal.system.life;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import energy.lookahead.internal.cli.sandbox.InSandbox;
import energy.lookahead.internal.cli.sandbox.Outcome;
import energy.lookahead.internal.cli.sandbox.Sandbox;
import java.util.List;
import org.junit.jupiter.api.Test;

/** {@code compare} on a scenario that has an investment. */
class CompareLivesTest extends InSandbox {
    private static final String SCENARIO = """
            markets: {day_ahead: {prices: {synthetic: {mean: 80, waves: [{amplitude: 50, period_hours: 24}], noise: {variance: 100}}, days: 365}}}
            batteries: [{power_mw: 1, hours: 1, round_trip_efficiency: 88%, ageing: {cycles: 6000, calendar_fade_per_year: 1%}}]
            investment: {years: 4, capex_per_kwh: 80, capex_per_kw: 10}
            """;

    private Outcome compare(String scenario, Object... options) {
        return Sandbox.execute("compare", box.write("s.yaml", scenario), "--out", box.path("out"), List.of(options));
    }

    @Test
    void itRanksByNpvAndEachRowIsWhatInvestGives() {
        String printed = compare(SCENARIO, "--vary", "batteries.hours=1,4,10")
                .succeeded()
                .out();
        Sandbox.execute("invest", box.path("s.yaml"), "--set", "batteries.hours=4", "--out", box.path("life"))
                .succeeded();
        double[] npv = box.column("out/comparison.csv", "npv");

        assertThat(box.column("out/comparison.csv", "profit")).isSorted();
        assertThat(printed)
                .contains("The highest NPV, ", "comes with batteries.hours=4.", "Past prices are no forecast.");
        assertThat(box.table("out/comparison.csv").get(1))
                .containsAllEntriesOf(box.table("life/investment.csv").get(0));
        assertThat(box.read("out/comparison.csv"))
                .contains(",calendar_fade,cycle_fade,npv,irr,payback_years,lcos_per_mwh,life_years,break_even_capex\n");
        assertThat(box.column("out/differences.csv", "npv_difference"))
                .containsExactly(new double[] {0, npv[1] - npv[0], npv[2] - npv[0]}, within(1e-5));
    }

    @Test
    void seedsJudgeADifferenceOfNpvs() {
        assertThat(compare(SCENARIO, "--vary", "investment.capex_per_kwh=500,600", "--seeds", 2)
                        .succeeded()
                        .out())
                .contains("never", "No choice pays.");
        assertThat(box.table("out/differences.csv").get(1))
                .containsEntry("npv_method", "seeds")
                .containsEntry("npv_verdict", "lower");
    }

    @Test
    void ifSomeCombinationHasNoInvestmentTheProfitRanksThem() {
        assertThat(compare(SCENARIO, "--vary", "investment={capex: 1, years: 1},null")
                        .succeeded()
                        .out())
                .contains("The most profit");
        assertThat(box.table("out/comparison.csv"))
                .map(row -> row.get("npv").isEmpty())
                .containsExactly(false, true);
    }

    @Test
    void lessThanAYearIsRefusedBeforeAnyRun() {
        compare(SCENARIO, "--vary", "markets.day_ahead.prices.days=365,100")
                .refused("at least a whole year of prices", "100 days");
    }
}
