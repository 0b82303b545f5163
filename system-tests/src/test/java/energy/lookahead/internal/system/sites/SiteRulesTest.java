package energy.lookahead.internal.system.sites;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import energy.lookahead.internal.cli.sandbox.InSandbox;
import energy.lookahead.internal.cli.sandbox.Outcome;
import energy.lookahead.internal.cli.sandbox.Sandbox;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Cases that can be checked by hand, in hours, with a lossless battery of 1 MW and 1 MWh. */
class SiteRulesTest extends InSandbox {
    private static final Offset<Double> EXACT = within(1e-9);

    /** Each row is load, generation, buy and sell. All is foreseen. */
    private Outcome run(Instant start, String site, String rest, double[]... rows) {
        box.write(
                "site.csv",
                "start,load (MW),solar (MW),buy (EUR/MWh),sell (EUR/MWh)\n"
                        + IntStream.range(0, rows.length)
                                .mapToObj(i -> start.plusSeconds(3600L * i)
                                        + Arrays.stream(rows[i])
                                                .mapToObj(value -> "," + value)
                                                .collect(Collectors.joining())
                                        + "\n")
                                .collect(Collectors.joining()));
        return box.run("""
                tariff: {buy: {file: site.csv, series: buy}, sell: {file: site.csv, series: sell}}
                forecast: perfect
                site: {load: {file: site.csv, series: load}, generation: {file: site.csv, series: solar}, forecast: perfect, %s}
                %s""".formatted(
                        site, rest.contains("batteries") ? rest : "batteries: [{" + Sandbox.UNIT + "}]\n" + rest))
                .succeeded();
    }

    private Outcome run(String site, String rest, double[]... rows) {
        return run(Sandbox.START, site, rest, rows);
    }

    private static double[] hour(double load, double generation, double buy, double sell) {
        return new double[] {load, generation, buy, sell};
    }

    private void assertLedger(String column, double... values) {
        assertThat(box.ledger(column)).as(column).containsExactly(values, EXACT);
    }

    private void assertBills(double without, double with) {
        assertThat(box.summary("site_cost_without_battery")).containsExactly(without);
        assertThat(box.summary("site_cost")).containsExactly(with);
        assertThat(box.summary("revenue")).containsExactly(new double[] {without - with}, EXACT);
        assertThat(box.summary("impossible_actions")).containsExactly(0);
    }

    private List<String> flags() {
        return box.table("out/ledger.csv").stream().map(row -> row.get("flag")).toList();
    }

    @Test
    void theSurplusIsKeptForTheEvening() {
        run("", "", hour(1, 3, 300, 80), hour(2, 0, 300, 80));

        assertBills(-160 + 600, -80 + 300);
        assertLedger("grid_export_mwh", 1, 0);
        assertLedger("grid_import_mwh", 0, 1);
        assertLedger("buy_price", 300, 300);
        assertLedger("sell_price", 80, 80);
        assertThat(box.summary("perfect_foresight_profit")).containsExactly(220);
        assertThat(box.summary("self_consumption")).containsExactly(0.666667);
        assertThat(box.summary("self_sufficiency")).containsExactly(0.666667);
    }

    @Test
    void anExportDearerThanImportIsNoMoneyPump() {
        run("", "", hour(0.5, 0, 10, 50), hour(0.5, 0, 10, 50));

        // It buys 1.5 and then sells 0.5. Buying the load and selling the whole battery at once would have made it -30.
        assertBills(10, 15 - 25);
    }

    @ParameterizedTest
    @CsvSource({
        "'', 150",
        "'grid_charging: false', 30",
        "'battery_export: false', 100",
        "'grid_charging: false, battery_export: false', 30"
    })
    void theSwitchesHoldTheBatteryToTheSurplusAndTheNetLoad(String site, double saving) {
        // 0.25 of surplus would sell for 80 a MWh, and the grid is free. Then 0.5 of load costs 200, and exports pay
        // 100.
        run(site, "", hour(0, 0.25, 0, 80), hour(0.5, 0, 200, 100), hour(0, 0, 500, 0));
        double forgone = site.contains("grid_charging") ? 0 : 20;

        assertThat(box.summary("profit")).containsExactly(new double[] {saving - forgone}, EXACT);
        assertThat(box.summary("perfect_foresight_profit")).containsExactly(new double[] {saving - forgone}, EXACT);
    }

    @Test
    void bothBillsCurtailWhereThatPays() {
        run(
                "import_limit_mw: 1.5",
                "batteries: [{capacity_mwh: 1, power_mw: 0}]",
                hour(1, 3, 50, -10),
                hour(2, 3, -20, 5),
                hour(2, 3, -2, 5));

        assertLedger("curtailed_mwh", 2, 2.5, 0);
        assertBills(0 - 30 - 5, -35);
    }

    @Test
    void withNoCurtailingASurplusOverTheLimitIsExportedAndFlagged() {
        run("curtail: false, export_limit_mw: 1", "", hour(0, 2.5, 50, 10), hour(0, 0, 50, 1));

        assertLedger("grid_export_mwh", 1.5, 1);
        assertThat(flags()).containsExactly("over_export_limit", "");
    }

    @Test
    void theImportLimitIsKeptAtALossAndLoadBeyondItIsStillServed() {
        Outcome outcome = run("import_limit_mw: 1", "", hour(0, 0, 900, 0), hour(2.5, 0, 10, 0));

        assertLedger("grid_import_mwh", 1, 1.5);
        assertThat(flags()).containsExactly("", "over_import_limit");
        assertThat(outcome.out()).contains("over a limit of the grid in 1 of the intervals");
    }

    @Test
    void eachMonthPaysForTheRisesOfItsOwnPeak() {
        run(
                Instant.parse("2024-02-29T21:00:00Z"),
                "peak_charge_per_mw_month: 1000",
                "batteries: [{" + Sandbox.UNIT + ", initial_mwh: 1}]",
                hour(3, 0, 10, 0),
                hour(1, 0, 10, 0),
                hour(2, 0, 10, 0),
                hour(1.5, 0, 10, 0),
                hour(2, 0, 10, 0));

        assertLedger("peak_charge", 2000, 0, 0, 1250, 0);
        assertBills(95 + 3000 + 2000, 85 + 2000 + 1250);
        assertThat(box.column("out/monthly.csv", "peak_import_mw")).containsExactly(2, 1.25);
        assertThat(box.column("out/monthly.csv", "peak_import_mw_without_battery"))
                .containsExactly(3, 2);
    }

    @Test
    void theRuleStoresAnySurplusAndCoversAnyDeficitWhateverThePrices() {
        run(
                "",
                "batteries: [{" + Sandbox.UNIT
                        + ", charge_efficiency: 0.5, max_cycles_per_day: 0.6}]\nstrategies: [{policy: self_consumption}]",
                hour(1, 0, -99, 0),
                hour(0, 0.5, 1, 900),
                hour(0, 4, 1, 900),
                hour(0.25, 0, 1, 0),
                hour(2, 0, 1, 0));

        assertLedger("soc_mwh", 0, 0.25, 0.75, 0.5, 0.15);
        assertThat(box.summary("solves")).containsExactly(0);
        assertThat(box.table("out/summary.csv").get(0)).containsEntry("strategy", "self_consumption");
    }

    @Test
    void whatASiteForbidsOfAScheduleIsNotDelivered() {
        box.write("mine.csv", "start,mw\n" + Sandbox.hour(0) + ",-1\n" + Sandbox.hour(1) + ",1\n");
        run(
                "grid_charging: false, battery_export: false",
                "settlement: {imbalance_penalty: 4}\nstrategies: [{policy: schedule, file: mine.csv}]",
                hour(0, 0.5, 100, 0),
                hour(0.25, 0, 100, 0));

        assertLedger("import_mwh", 0.5, 0);
        assertLedger("export_mwh", 0, 0.25);
        assertBills(25, 0);
        assertLedger("imbalance_cost", 2, 3);
    }

    @Test
    void aCorrectedPriceRestatesBothBills() {
        run(
                "",
                "feed: {corrections: [{at: 1h, after: 1h, size: 50}]}",
                hour(0, 1, 300, 0),
                hour(3, 0, 300, 0),
                hour(0, 0, 1, 0),
                hour(0, 0, 1, 0));

        assertBills(3 * 350, 2 * 350);
    }

    @Test
    void withNoForecastOfThePriceItFollowsTheRule() {
        Outcome outcome = run("", "feed: {silences: [{at: 0h, for: 2h}]}", hour(0, 0.5, 1, 900), hour(0.25, 0, 1, 0));

        assertLedger("soc_mwh", 0.5, 0.25);
        assertThat(flags()).containsOnly("no_forecast");
        assertThat(outcome.out()).contains("followed the self-consumption rule for 2h");
    }

    @Test
    void aTariffsOwnPricesWorkWithNoSite() {
        String battery = "\nforecast: perfect\nbatteries: [{" + Sandbox.UNIT + "}]";
        box.run(box.prices(70, 10, 90) + "tariff: {buy: {\"00:00\": 20, \"00:30\": 40, \"01:00\": 50}, buy_fee: 1}"
                        + battery)
                .succeeded();
        assertLedger("buy_price", 31, 51, 51);
        assertThat(box.summary("profit")).containsExactly(90 - 31);
        assertThat(box.summary("perfect_foresight_profit")).containsExactly(90 - 31);
        assertThat(box.table("out/summary.csv").get(0)).containsEntry("site_cost", "");
        assertThat(box.table("out/ledger.csv").get(0)).doesNotContainKey("load_mwh");

        box.run("tariff: {buy: prices.csv, sell: 6 ct/kWh}" + battery).succeeded();
        assertThat(box.summary("profit")).containsExactly(60 - 10);
    }

    @Test
    void pricesByTheTimeOfDayFollowTheClockAndWrapPastMidnight() {
        box.run(
                        "prices: {synthetic: sine, zone: Europe/London, from: 2024-03-30T22:00, days: 8h}\ntariff: {buy: {\"3:00\": 1, \"23:00\": 2}}\nbatteries: [4h]")
                .succeeded();

        // 01:00 is skipped.
        assertLedger("buy_price", 1, 2, 2, 2, 1, 1, 1, 1);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "site: {}",
                "site: {load: {file: prices.csv, series: price, unit: kW, scale: 0}, forecast: noisy}"
            })
    void aSiteWithNoLoadAndNoGenerationEarnsWhatTheBatteryEarnsAlone(String site) {
        String alone = box.prices(new SplittableRandom(1)
                        .ints(96, -3, 9)
                        .mapToDouble(tens -> 10 * tens)
                        .toArray()) + """
                tariff: {buy_fee: 2}
                settlement: {imbalance_penalty: 7}
                batteries: [2h, {name: limited, preset: 4h, max_cycles_per_day: 1, actual_charge_efficiency: 0.8, outages: [{per_day: 1, for: 3h}]}]
                strategies: [{name: mpc, triggers: [forecast]}, {name: daily, policy: daily}, {name: threshold, policy: threshold}]
                """;
        box.run(alone).succeeded();
        double[] profits = box.summary("profit");
        double[] optima = box.summary("perfect_foresight_profit");

        box.run(alone + site).succeeded();

        assertThat(profits[0]).isPositive();
        assertThat(box.summary("profit")).containsExactly(profits, within(1e-4));
        assertThat(box.summary("perfect_foresight_profit")).containsExactly(optima, within(1e-4));
    }
}
