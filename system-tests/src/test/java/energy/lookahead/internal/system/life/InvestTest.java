package energy.lookahead.internal.system.life;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import energy.lookahead.internal.cli.sandbox.InSandbox;
import energy.lookahead.internal.cli.sandbox.Outcome;
import energy.lookahead.internal.cli.sandbox.Sandbox;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The command {@code invest}, held against {@code run} on markets and sites. */
class InvestTest extends InSandbox {
    private static final String BATTERY =
            "batteries: [{power_mw: 1, hours: 2, round_trip_efficiency: 88%, wear_cost_per_mwh: 8}]\n";
    private static final String COSTS = "investment: {capex_per_kwh: 180, years: 2}\n";

    private Outcome invest(String scenario, Object... options) {
        return Sandbox.execute("invest", box.write("life.yaml", scenario), "--out", box.path("life"), List.of(options));
    }

    private static String germany() {
        return "markets: {day_ahead: {prices: {file: '" + Sandbox.shared("data/prices/smard-de-2024.csv")
                + "', series: Deutschland/Luxemburg}}}\n";
    }

    private void assertEarnsWhatTheRunDoes(int year) {
        assertThat(box.column("life/years.csv", "revenue")[year])
                .isCloseTo(box.summary("profit")[0] + box.summary("wear_cost")[0], within(2e-6));
        assertThat(box.column("life/years.csv", "cycles")[year]).isEqualTo(box.summary("cycles")[0]);
    }

    @Test
    void withNoAgeingGermanysFirstYearEarnsWhatItsRunEarns() {
        box.run(germany() + BATTERY + COSTS).succeeded();
        invest(germany() + BATTERY + COSTS).succeeded();

        assertEarnsWhatTheRunDoes(1);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "prices: {synthetic: da-1, days: 365}~feed: {drop_share: 0.1, corrections: [{per_day: 1, size: 30, after: 2h}]}~settlement: {imbalance_penalty: 5}",
                "markets: {day_ahead: {prices: {synthetic: da-1, days: 365}}, reserves: [{product: de-fcr, step_mw: 0, prices: {synthetic: {mean: 20}}}]}",
                "prices: {synthetic: da-1, days: 365}~site: {load: {file: load.csv, year: 2024}, import_limit_mw: 2}~strategies: [{triggers: [forecast]}]"
            })
    void soDoesTheFirstYearOfAnyOtherKindOfRun(String market) {
        box.write("load.csv", hours("load (MW)", 366, hour -> 0.5 + hour % 24 / 24.0));
        String scenario = market.replace('~', '\n') + "\n"
                + BATTERY.replace("}]", ", self_discharge_per_day: 1%, outages: [{per_day: 0.1, for: 5h}]}]") + COSTS;
        box.run(scenario).succeeded();
        invest(scenario).succeeded();

        assertEarnsWhatTheRunDoes(1);
    }

    private static String hours(String column, int days, IntToDoubleFunction value) {
        return IntStream.range(0, 24 * days)
                .mapToObj(hour -> Sandbox.hour(hour) + "," + value.applyAsDouble(hour))
                .collect(Collectors.joining("\n", "start," + column + "\n", "\n"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"profile", "{file: forecast.csv, issued_at: '10:00'}"})
    void aLaterPriceYearIsTheRunThatFromAndToWouldCut(String forecast) {
        SplittableRandom random = new SplittableRandom(1);
        box.write(
                "p.csv",
                hours("price", 730, hour -> Math.rint(60 + 40 * Math.sin(hour / 3.8) + 30 * random.nextGaussian())));
        box.write("forecast.csv", hours("price", 730, hour -> Math.rint(60 + 40 * Math.sin(hour / 3.8))));
        String market = "markets: {day_ahead: {prices: {file: p.csv%s}, forecast: " + forecast + "}}\n";
        invest(market.formatted("") + BATTERY + COSTS).succeeded();

        box.run(market.formatted(", to: 2025-03-01") + BATTERY).succeeded();
        assertEarnsWhatTheRunDoes(1);
        box.run(market.formatted(", from: 2025-03-01") + BATTERY).succeeded();
        assertEarnsWhatTheRunDoes(2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"{cycles: 7000, end_health: 70%, calendar_fade_per_year: 1%}", "lfp"})
    void onGermanysPricesTheBestWearCostBeatsEveryRoundOne(String ageing) {
        String market = germany() + "investment: {capex_per_kwh: 180, opex_share: 2%, revenue_change_per_year: -2%}\n";
        String battery =
                "{power_mw: 10, hours: 2, round_trip_efficiency: 88%, ageing: " + ageing + ", wear_cost_per_mwh: ";
        invest(market
                        + IntStream.rangeClosed(0, 12)
                                .mapToObj(step -> battery + 5 * step + "}")
                                .collect(Collectors.joining(", ", "batteries: [", "]")))
                .succeeded();
        double[] given = box.column("life/investment.csv", "npv");
        invest(market + "batteries: [" + battery + "0}]", "--set", "investment.wear_cost=best")
                .succeeded();

        assertThat(given).hasSize(13);
        assertThat(box.column("life/investment.csv", "npv")[0])
                .isGreaterThanOrEqualTo(Arrays.stream(given).max().orElseThrow());
    }

    @Test
    void theResultsDoNotDependOnTheThreadsAndTheResolvedScenarioGivesThemAgain() {
        List<Object> example = List.of(
                "invest",
                Sandbox.ROOT.resolve("examples/life.yaml"),
                "--set",
                "investment.years=3",
                "--set",
                "investment.max_cycles_per_year=500");
        Sandbox.execute(example, "--threads", 1, "--out", box.path("one")).succeeded();
        Sandbox.execute("invest", box.path("one/resolved-scenario.yaml"), "--threads", 3, "--out", box.path("three"))
                .succeeded();

        for (String file : List.of("years.csv", "investment.csv", "wear-costs.csv")) {
            assertThat(box.path("three/" + file)).hasSameBinaryContentAs(box.path("one/" + file));
        }
    }

    @Test
    void whatCannotMakeALifeIsRefusedBeforeAnythingIsWritten() {
        invest("prices: {synthetic: da-1, days: 364}\n" + BATTERY + COSTS)
                .refused("at least a whole year of prices", "364 days", "seasons");
        invest("prices: {synthetic: da-1, days: endless}\n" + BATTERY + COSTS).refused("finished prices that end");
        invest("prices: {synthetic: da-1, days: 365}\n" + BATTERY)
                .refused("invest needs the key investment", "177 in Europe");

        assertThat(box.path("life")).doesNotExist();
    }
}
