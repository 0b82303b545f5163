package energy.lookahead.internal.report.invest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import energy.lookahead.internal.core.strategies.Strategy;
import energy.lookahead.internal.study.economics.Investment;
import energy.lookahead.internal.study.life.Appraisal;
import energy.lookahead.internal.study.life.InvestmentResult;
import energy.lookahead.internal.study.life.Life;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Mixes every key of ageing and of an investment, and holds each life to the rules that all must keep. A seed replays a failure. */
class RandomLivesTest extends WithLives {
    static LongStream seeds() {
        return LongStream.range(0, Long.getLong("lives", 25));
    }

    private static String oneOf(SplittableRandom random, String... choices) {
        return choices[random.nextInt(choices.length)];
    }

    private static String scenarioOf(SplittableRandom random) {
        String prices = "prices: {synthetic: {mean: " + oneOf(random, "70", "70", "-5") + ", waves: [{amplitude: "
                + oneOf(random, "0", "20", "60")
                + ", period_hours: 12}], noise: {ar: [0.7], variance: 200}}, from: 2023-07-01, days: "
                + oneOf(random, "365", "366", "750") + "}";
        return oneOf(
                        random,
                        prices + "\nforecast: {model: profile, every: 24h}",
                        "markets: {day_ahead: {" + prices + "}}")
                + "\nstrategies: [" + oneOf(random, "{horizon: 24h}", "{horizon: 24h}", "{policy: threshold}") + "]"
                + "\nbatteries: [{power_mw: 1, round_trip_efficiency: 88%, hours: " + oneOf(random, "1", "2", "4")
                + oneOf(
                        random,
                        "",
                        ", min_mwh: 10%, max_mwh: 90%, initial_mwh: 50%, final_mwh: 50%",
                        ", self_discharge_per_day: 1%")
                + oneOf(random, "", ", wear_cost_per_mwh: 7")
                + oneOf(
                        random,
                        "",
                        ", ageing: lfp",
                        ", ageing: {model: nmc, temperature_c: 40, end_health: 80%}",
                        ", ageing: {cycles: 150}",
                        ", ageing: {cycles: {10%: 30000, 50%: 4000, 100%: 2000}, calendar_fade_per_year: 2%}")
                + "}]\ninvestment: {years: " + (1 + random.nextInt(6)) + ", capex_per_kwh: "
                + oneOf(random, "0", "20", "200")
                + ", discount_rate: " + oneOf(random, "0", "7%", "-1%")
                + oneOf(random, "", ", opex_share: 2%, auxiliary_kw: 5")
                + oneOf(random, "", ", revenue_change_per_year: -5%")
                + oneOf(random, "", ", salvage: 9000", ", salvage: -90000")
                + oneOf(random, "", ", max_cycles_per_year: " + oneOf(random, "40", "400"))
                + oneOf(random, "", "", ", renewal: {below_health: 85%, cost_per_kwh: 30}")
                + oneOf(random, "", "", ", wear_cost: best") + "}";
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aLifeAddsUpAndKeepsItsTerms(long seed) throws IOException {
        String scenario = scenarioOf(new SplittableRandom(seed));
        InvestmentResult result = examine(scenario);
        InvestmentFiles.write(result, folder);
        Investment terms = result.terms();
        Appraisal appraisal = result.pairs().get(0).appraisal();
        Life life = appraisal.life();
        double npv = 0;
        double lastHealth = 1;
        for (Map<String, String> row : table("years.csv")) {
            ToDoubleFunction<String> cell = column -> Double.parseDouble(row.get(column));
            Life.Year year = life.years().get((int) cell.applyAsDouble("year"));
            assertThat(cell.applyAsDouble("cash_flow"))
                    .as(scenario)
                    .isCloseTo(
                            cell.applyAsDouble("revenue") - cell.applyAsDouble("opex") - cell.applyAsDouble("capex"),
                            within(3e-6));
            assertThat(year.health())
                    .as(scenario)
                    .isBetween(terms.renews() ? 0 : appraisal.ageing().endHealth() - 1e-4, lastHealth);
            assertThat(year.use().overWarranty())
                    .as(scenario)
                    .isEqualTo(cell.applyAsDouble("cycles") > year.share() * terms.maxCyclesPerYear() + 1e-5);
            assertThat(year.use().overWarranty() && appraisal.pair().strategy().policy() == Strategy.Policy.MPC)
                    .as(scenario)
                    .isFalse();
            npv += cell.applyAsDouble("cash_flow") / Math.pow(1 + terms.discountRate(), year.number());
            lastHealth = year.renewedHealth() + 1e-12;
        }

        assertThat(Double.parseDouble(table("investment.csv").get(0).get("npv")))
                .as(scenario)
                .isCloseTo(npv, within(1e-5));
        assertThat(InvestmentSummary.text(result) + Files.readString(folder.resolve("investment.csv")))
                .as(scenario)
                .doesNotContain("NaN", "Infinity", "null");
        assertThat(life.npv())
                .as(scenario)
                .isGreaterThanOrEqualTo(
                        life(scenario, "investment.wear_cost=given").npv());
    }
}
