package energy.lookahead.internal.report.invest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import energy.lookahead.internal.study.life.InvestmentResult;
import energy.lookahead.internal.study.life.Life;
import energy.lookahead.internal.study.life.Sensitivities;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LifeByHandTest extends WithLives {
    private static final String TEN_PERCENT = "ageing: {calendar_fade_per_year: 10%, end_health: 50%}";

    @Test
    void theFilesGiveEveryFigure() throws IOException {
        // Time takes 2% a year and 365 cycles take 8%, so the mean healths are 95%, 85% and 75%.
        InvestmentFiles.write(
                examine(oneCycleADay(
                        "ageing: {cycles: 2281.25, end_health: 50%, calendar_fade_per_year: 2%}",
                        "years: 3, discount_rate: 10%, capex_per_kwh: 40, capex_per_kw: 8, capex: 2000, opex_share: 2%, opex_per_year: 500,"
                                + " auxiliary_kw: 10, revenue_change_per_year: [1, 1, 0.8], salvage: 3000")),
                folder);
        // The auxiliary draw is 87.6 MWh at a mean price of 52.5.
        double opex = 1_000 + 500 + 4_599;
        double[] cash = {-50_000, 34_675 - opex, 31_025 - opex, 0.8 * 27_375 - opex + 3_000};
        double npv = cash[0] + cash[1] / 1.1 + cash[2] / 1.21 + cash[3] / 1.331;
        double annuity = 1 / 1.1 + 1 / 1.21 + 1 / 1.331;
        double mwh = 365 * (0.95 / 1.1 + 0.85 / 1.21 + 0.75 / 1.331);
        Map<String, String> figures = table("investment.csv").get(0);
        double irr = Double.parseDouble(figures.get("irr"));

        assertThat(Files.readString(folder.resolve("years.csv"))).isEqualTo("""
                battery,strategy,year,health,cycles,wear_cost_per_mwh,revenue,opex,capex,cash_flow
                battery-1,mpc,0,1.000000000,0.000000,0.000000,0.000000,0.000000,50000.000000,-50000.000000
                battery-1,mpc,1,0.900000000,365.000000,1.000000,34675.000000,6099.000000,0.000000,28576.000000
                battery-1,mpc,2,0.800000000,365.000000,1.000000,31025.000000,6099.000000,0.000000,24926.000000
                battery-1,mpc,3,0.700000000,365.000000,1.000000,21900.000000,6099.000000,-3000.000000,18801.000000
                """);
        assertThat(figures.keySet())
                .containsExactly(
                        "battery",
                        "strategy",
                        "npv",
                        "irr",
                        "payback_years",
                        "lcos_per_mwh",
                        "life_years",
                        "break_even_capex");
        assertThat(Stream.of("npv", "payback_years", "lcos_per_mwh", "life_years", "break_even_capex")
                        .mapToDouble(column -> Double.parseDouble(figures.get(column)))
                        .toArray())
                .containsExactly(
                        new double[] {
                            npv,
                            1 + (50_000 - cash[1]) / cash[2],
                            20 + (50_000 + opex * annuity - 3_000 / 1.331) / mwh,
                            3,
                            50_000 + npv / (1 + 0.02 * annuity)
                        },
                        within(1e-6));
        assertThat(IntStream.range(0, 4)
                        .mapToDouble(year -> cash[year] / Math.pow(1 + irr, year))
                        .sum())
                .isCloseTo(0, within(1e-3));
    }

    @Test
    void atTheBreakEvenCapexTheNpvIsZero() {
        String scenario = oneCycleADay(TEN_PERCENT, "capex: 100000, opex_share: 3%, years: 9");

        assertThat(life(scenario, "investment.capex=" + life(scenario).breakEvenCapex())
                        .npv())
                .isCloseTo(0, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource({"70%, 3, 27375", "75%, 2.5, 14143.75"})
    void aLifeEndsAtItsEndHealthAndItsLastYearCountsByItsShare(String endHealth, double years, double lastRevenue) {
        Life life = life(
                oneCycleADay(TEN_PERCENT, "capex: 70000, opex_per_year: 100"),
                "batteries.ageing.end_health=" + endHealth);

        assertThat(life.years()).hasSize(4);
        assertThat(life.lengthYears()).isCloseTo(years, within(1e-9));
        assertThat(life.last().revenue()).isCloseTo(lastRevenue, within(1e-4));
        assertThat(life.last().opex()).isCloseTo(100 * (years - 2), within(1e-6));
        assertThat(life.paybackYears())
                .hasValueCloseTo(2 + (years - 2) * 4_500 / life.last().cashFlow(), within(1e-6));
    }

    @Test
    void calendarFadeAloneBringsARenewalWhichIsBilledByItsSizeAndNeverInTheLastYear() {
        Life life = life(oneCycleADay(
                TEN_PERCENT, "capex: 1, years: 5, renewal: {below_health: 75%, to_health: 90%, cost_per_kwh: 100}"));

        // From year 4 on, 1.2 MWh of cells each lose 10% a year.
        assertThat(each(life, Life.Year::health))
                .containsExactly(new double[] {0.9, 0.8, 0.7, 0.78, 0.66}, within(1e-9));
        assertThat(each(life, Life.Year::capex)).containsExactly(new double[] {0, 0, 20_000, 0, 0}, within(1e-4));
        assertThat(life.years().get(4).revenue()).isCloseTo(0.84 * 36_500, within(1e-4));
    }

    @Test
    void aLateCostThatUndoesThePaybackIsToldOfWithBothRates() {
        String text = InvestmentSummary.text(examine(oneCycleADay("", "capex: 5840, years: 2, salvage: -73000")));

        assertThat(text)
                .contains(
                        "25.0% or 400.0%",
                        "has several IRRs", "the payback does not last, as the costs of year 2 make");
        assertThat(InvestmentSummary.text(examine(oneCycleADay("", "capex: 5840, years: 2"))))
                .doesNotContain("does not last", "several IRRs");
    }

    @Test
    void aSmallRenewalDoesNotMakeTheOldCellsYoung() {
        String scenario = oneCycleADay(
                "ageing: lfp, discharge_mw: 0", "capex: 1, years: 2, renewal: {below_health: 99%, cost_per_kwh: 100}");
        // This battery rests, and so loses the same times the square root of its age.
        double[] health = each(life(scenario, "batteries.charge_mw=0", "batteries.initial_mwh=50%"), Life.Year::health);
        double lost = 0.0425158;

        assertThat(health)
                .containsExactly(new double[] {1 - lost, 1 - lost * Math.sqrt(2) + lost * (1 - lost)}, within(1e-6));
    }

    @Test
    void aSquareRootFadesFirstYearRunsAtItsTrueMeanHealth() {
        Life.Year first =
                life(oneCycleADay("ageing: lfp", "capex: 1, years: 1")).last();

        assertThat(first.revenue() / 36_500).isCloseTo(1 - 2.0 / 3 * (1 - first.health()), within(2e-4));
    }

    @Test
    void priceYearsComeInTurnAndWhatIsLeftOverIsToldOf() {
        InvestmentResult result = examine(days(800, day -> day < 365 ? -30 : 40) + unit("")
                + "investment: {capex: 0, years: 3, discount_rate: 0}");
        InvestmentResult.Examined pair = result.pairs().get(0);

        assertThat(each(pair.appraisal().life(), Life.Year::revenue)).containsExactly(36_500, 51_100, 36_500);
        assertThat(pair.sensitivities().priceYears())
                .map(Sensitivities.OnePriceYear::npv)
                .containsExactly(3 * 36_500.0, 3 * 51_100.0);
        assertThat(InvestmentSummary.text(result))
                .contains(
                        "on the prices of 2025/26 to 2026/27 in turn",
                        "The prices from 2027-01-06T00:00:00Z on are not used, as they make no whole year.")
                .contains("Warning: no battery has the key ageing", "Past prices are no forecast.");
    }

    @Test
    void eachSensitivityIsWhatTheChangedScenarioGives() {
        String scenario =
                oneCycleADay("ageing: {calendar_fade_per_year: 4%}", "capex: 100000, opex_share: 2%, years: 6");

        assertThat(examine(scenario).pairs().get(0).sensitivities().swings().stream()
                        .mapToDouble(Sensitivities.Swing::npvAtHigher)
                        .toArray())
                .containsExactly(
                        Stream.of(
                                        "investment.capex=120000",
                                        "investment.revenue_change_per_year=[1.2,1.2,1.2,1.2,1.2,1.2]",
                                        "investment.discount_rate=9%",
                                        "batteries.ageing.calendar_fade_per_year=5%")
                                .mapToDouble(change -> life(scenario, change).npv())
                                .toArray(),
                        within(1e-3));
    }
}
