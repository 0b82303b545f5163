package energy.lookahead.internal.system.runs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import energy.lookahead.internal.cli.sandbox.InSandbox;
import energy.lookahead.internal.cli.sandbox.Sandbox;
import energy.lookahead.internal.core.text.Decimals;
import java.time.YearMonth;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Real markets against values that HiGHS gave, and against the results to beat. */
class RealMarketsTest extends InSandbox {
    private static final String BATTERY =
            "batteries: [{capacity_mwh: 2, min_mwh: 0.1, max_mwh: 1.9, initial_mwh: 1, charge_mw: 1, discharge_mw: 1, charge_efficiency: 0.95, discharge_efficiency: 0.95, wear_cost_per_mwh: 8";
    private static final Map<String, String> DAY_AHEAD = Map.of(
            "2024", "file: 'DATA/prices/smard-de-2024.csv', series: Deutschland/Luxemburg",
            "2025", "file: 'DATA/markets/de-2025-day-ahead.csv', zone: Europe/Berlin",
            "2026h1", "file: 'DATA/markets/de-2026h1-day-ahead.csv', zone: Europe/Berlin, unit: EUR/kWh",
            "ercot", "file: 'DATA/prices/ercot-2025.xlsx', series: HB_HOUSTON");
    private static final Map<String, String> INTRADAY = Map.of(
            "2024", "file: 'DATA/markets/de-2024-id-aep-netztransparenz.csv'",
            "2026h1", "file: 'DATA/markets/de-2026h1-id3.csv', unit: EUR/kWh",
            "ercot", "file: 'DATA/markets/ercot-2025-08-real-time.csv', series: HB_HOUSTON");

    private void run(String scenario) {
        box.run(scenario.replace("DATA", Sandbox.shared("data").toString())).succeeded();
        assertThat(box.summary("impossible_actions")).containsOnly(0);
        assertThat(box.summary("reserve_short_intervals")).containsOnly(0);
        assertThat(box.summary("imbalance_mwh")).containsOnly(0);
    }

    @ParameterizedTest
    @CsvSource({
        "2024, 2024-01, '', 2170.72, 2170.72", "2024, 2024-01, intraday, 8989.51, 9001.00",
                "2024, 2024-01, up down, 8599.19, 8599.19",
        "2025, 2025-03, '', 7624.21, 7624.21", "2025, 2025-03, fcr, 10947.74, 10947.74",
                "2025, 2025-03, fcr up down, 16744.98, 16744.98",
        "2026h1, 2026-03, '', 10151.62, 10151.62", "2026h1, 2026-03, intraday, 11004.58, 11064.36",
                "2026h1, 2026-03, fcr, 13790.99, 13790.99",
        "ercot, 2025-08, '', 3309.80, 3309.80", "ercot, 2025-08, intraday, 4396.62, 4396.67"
    })
    void perfectForesightOfAMonth(String data, YearMonth month, String others, double lowest, double highest) {
        String reserves = Stream.of("fcr", "up", "down")
                .filter(others::contains)
                .map(name -> name.equals("fcr")
                        ? "{product: de-fcr, step_mw: 0, prices: {file: 'DATA/markets/de-" + data
                                + "-fcr-regelleistung.xlsx', series: GERMANY}}"
                        : "{product: de-afrr-" + name + ", step_mw: 0, prices: {file: 'DATA/markets/de-" + data
                                + "-afrr-regelleistung.csv', series: GERMANY_AVERAGE}}")
                .collect(Collectors.joining(", "));
        run(BATTERY + ", final_mwh: 1}]\nmarkets:\n  day_ahead: {prices: {" + DAY_AHEAD.get(data) + ", from: "
                + month.atDay(1) + ", to: " + month.plusMonths(1).atDay(1) + "}}\n"
                + (others.equals("intraday") ? "  intraday: {prices: {" + INTRADAY.get(data) + "}}\n" : "")
                + "  reserves: [" + reserves + "]");
        assertThat(box.summary("perfect_foresight_profit")[0]).isBetween(lowest - 0.02, highest + 0.02);
        assertThat(box.table("out/summary.csv").get(0))
                .containsEntry("perfect_foresight_kind", others.equals("intraday") ? "sequential" : "optimum");
        assertThat(box.summary("final_mwh")).containsExactly(new double[] {1}, within(1e-6));
    }

    /** Reserves may be chosen otherwise on another platform, where plans tie. */
    @ParameterizedTest
    @CsvSource({"day-ahead-2025, 72000", "day-ahead-2026, 42000", "fcr-2026, 82500", "intraday-2026, 42000"})
    void theManualsResultsHoldAndBeatThePublishedOnes(String name, double least) {
        run(new Sandbox(Sandbox.ROOT)
                .read("benchmarks/germany/" + name + ".yaml")
                .replace("../../../shared/data", "DATA"));
        String row = new Sandbox(Sandbox.ROOT)
                .read("docs/markets.md")
                .lines()
                .filter(line -> line.contains("`" + name + "`"))
                .findAny()
                .orElseThrow();
        assertThat(box.summary("profit")[0])
                .isGreaterThan(least)
                .isCloseTo(Double.parseDouble(row.split("\\|", -1)[3].replaceAll("\\D", "")), withinPercentage(0.02));
    }

    @Test
    void retradingAtTheDayAheadPricesComesWithinOnePercentOfPerfectForesight() {
        String auction = BATTERY + "}]\nmarkets:\n  day_ahead: {prices: {" + DAY_AHEAD.get("2026h1") + "}}\n";
        run(auction);
        double perfect = box.summary("perfect_foresight_profit")[0];
        run(auction + "  intraday: {prices: {" + DAY_AHEAD.get("2026h1") + "}}");
        assertThat(box.summary("profit")[0]).isBetween(0.99 * perfect, perfect + 0.01);
    }

    @Test
    void bidsInNewYorkEarnWhatTheManualSays() {
        run(new Sandbox(Sandbox.ROOT)
                .read("benchmarks/new-york/bids-2019.yaml")
                .replace("../../../shared/data", "DATA"));
        List<Double> shares = IntStream.of(1, 3, 5)
                .mapToObj(pair -> 100 * box.summary("profit")[pair] / box.summary("perfect_foresight_profit")[pair])
                .toList();
        assertThat(shares)
                .zipSatisfy(
                        List.of(60.0, 73.0, 80.0),
                        (share, least) -> assertThat(share).isGreaterThan(least));
        assertThat(new Sandbox(Sandbox.ROOT).read("docs/strategies.md"))
                .contains(shares.stream().map(share -> Decimals.fixed(share, 1)).collect(Collectors.joining(", ")));
    }
}
