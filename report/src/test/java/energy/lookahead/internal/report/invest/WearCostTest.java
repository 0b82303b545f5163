package energy.lookahead.internal.report.invest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import energy.lookahead.internal.study.life.InvestmentResult;
import energy.lookahead.internal.study.life.Life;
import java.io.IOException;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The wear costs that a warranty and the search for the best NPV come to. */
class WearCostTest extends WithLives {
    @Test
    void aWarrantyKeepsTheCyclesThatEarnMostAndPricesTheNextOne() {
        // The afternoons' spreads are 2.1, 2.2 and so on up to 38.5, and the limit leaves room for the best 135.
        InvestmentResult result = examine(days(365, day -> 2.1 + 0.1 * day) + unit("")
                + "investment: {capex: 1, years: 2, max_cycles_per_year: 500}");
        Life.Year year = result.pairs().get(0).appraisal().life().last();

        assertThat(year.use().cycles()).isBetween(499.0, 500.0);
        assertThat(year.revenue())
                .isCloseTo(
                        36_500
                                + 135 * (38.5 + 25.1) / 2
                                - 25.1 * (500 - year.use().cycles()),
                        within(0.1));
        assertThat(year.use().wearCostPerMwh()).isBetween(25.0, 25.2);
        assertThat(year.use().worthOfACycle()).isBetween(24.0, 24.2);
        assertThat(InvestmentSummary.text(result))
                .contains("binds in 2 of the years. In year 1, one more cycle would be worth 24.");
    }

    @ParameterizedTest
    @ValueSource(doubles = {729.5, 500, 200, 0.5})
    void whereManyCyclesEarnTheSameTheBatteryMakesAsManyAsItMay(double limit) {
        Life.Year year = life(days(365, day -> 40) + unit("") + "investment: {capex: 1, years: 2, max_cycles_per_year: "
                        + limit + "}")
                .last();

        assertThat(year.use().cycles()).isCloseTo(limit, within(1e-9));
        assertThat(year.revenue()).isCloseTo(100 * Math.min(365, limit) + 40 * Math.max(0, limit - 365), within(1e-6));
        assertThat(year.use().wearCostPerMwh()).isCloseTo(limit > 365 ? 40 : 100, within(1e-6));
    }

    @Test
    void aWarrantyThatIsNotReachedChangesNothing() {
        InvestmentResult result = examine(oneCycleADay("", "capex: 1, years: 1, max_cycles_per_year: 365"));

        assertThat(result.pairs().get(0).appraisal().life().last().use().wearCostPerMwh())
                .isEqualTo(1);
        assertThat(InvestmentSummary.text(result)).contains("the warranty's limit is never reached");
    }

    @Test
    void aScheduleThatNoPriceSteersBreaksTheWarrantyAndIsToldOf() {
        hourly("plan.csv", "net export (MW)", 8_760, hour -> hour % 24 == 0 ? -1 : hour % 24 == 6 ? 1 : 0);
        InvestmentResult result =
                examine(oneCycleADay("", "capex: 1, years: 1, max_cycles_per_year: 300, wear_cost: best")
                        + "\nstrategies: [{policy: schedule, file: plan.csv}]");

        assertThat(result.pairs().get(0).appraisal().life().last().revenue()).isEqualTo(36_500);
        assertThat(InvestmentSummary.text(result))
                .contains("Warning: battery-1 / schedule: the warranty is broken, first in year 1.");
    }

    @Test
    void theBestWearCostSpendsAFixedStockOfCyclesOnTheBestSpreads() throws IOException {
        // The cells last 1,825 cycles, which is five years of mornings. Any afternoon's cycle at 40 would take the
        // place of one at 100.
        InvestmentResult result = examine(days(365, day -> 40) + unit("ageing: {cycles: 1825}")
                + "investment: {capex: 1825, years: 5, discount_rate: 0, wear_cost: best}");
        Life life = result.pairs().get(0).appraisal().life();
        InvestmentFiles.write(result, folder);

        assertThat(life.wear().firstPerMwh()).isBetween(40.0, 100.0);
        assertThat(life.npv()).isCloseTo(1_825 * 100 * 0.9 - 1_825, within(1e-3));
        assertThat(InvestmentSummary.text(result))
                .containsPattern(
                        "Its NPV is 49,\\d{3} EUR higher than with no wear cost. The capex over the datasheet's cycles, 1.0 EUR a MWh");
        assertThat(table("wear-costs.csv")).map(row -> row.get("method")).contains("run", "estimated");
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.001, 1, 1_000})
    void theSearchDoesNotDependOnTheSizeOfTheCurrency(double scale) {
        String scenario = days(365, day -> 0.2 * day) + unit("ageing: {cycles: 2500}")
                + "investment: {capex: 0, years: 6, wear_cost: best}";
        Life scaled = life(scenario, "prices.scale=" + scale, "batteries.wear_cost_per_mwh=0");

        assertThat(scaled.wear().firstPerMwh() / scale).isBetween(20.0, 65.0);
        assertThat(scaled.npv() / scale)
                .isGreaterThan(Stream.of(0, 20, 40, 60, 80)
                        .mapToDouble(cost -> life(
                                        scenario, "investment.wear_cost=given", "batteries.wear_cost_per_mwh=" + cost)
                                .npv())
                        .max()
                        .orElseThrow());
    }
}
