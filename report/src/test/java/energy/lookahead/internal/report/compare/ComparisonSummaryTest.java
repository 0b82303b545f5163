package energy.lookahead.internal.report.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import energy.lookahead.internal.report.WithScenarios;
import energy.lookahead.internal.scenario.ScenarioFile;
import energy.lookahead.internal.scenario.yaml.Assignment;
import energy.lookahead.internal.study.ProgressListener;
import energy.lookahead.internal.study.compare.Axis;
import energy.lookahead.internal.study.compare.Comparison;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;

class ComparisonSummaryTest extends WithScenarios {
    private static final String HOUSE = """
            site: {load: load.csv, forecast: perfect}
            tariff: {buy: 20 ct/kWh}
            batteries: [{name: b, capacity_kwh: 4, power_kw: 2, round_trip_efficiency: 100%}]
            """;
    private static final String FARM = """
            site: {generation: sun.csv, forecast: perfect, export_limit_mw: 1}
            markets: {day_ahead: {prices: prices.csv, forecast: perfect}}
            batteries: [{name: b, capacity_mwh: 1, power_mw: 1, round_trip_efficiency: 100%, initial_mwh: 0}]
            """;
    private static final String TARIFFS = "tariff.buy=20 ct/kWh,{'00:00': 20 ct/kWh, '06:00': 40 ct/kWh}";
    private static final String MARKET = "prices: {synthetic: da-1, days: 3}\ntariff: {}\nbatteries: [4h]";

    private String compare(String scenario, String varied) {
        Comparison comparison = new Comparison(
                List.of(Axis.parse(varied)),
                1,
                assignments -> ScenarioFile.parse(
                        folder.resolve("s.yaml"),
                        scenario,
                        assignments.stream()
                                .map(text -> Assignment.parse("--vary", text))
                                .toList()),
                ProgressListener.NONE);
        Findings findings = Findings.of(comparison, comparison.run(1, ProgressListener.NONE, ComparedRun::of));
        ComparisonFiles.write(findings, folder);
        return ComparisonSummary.text(findings);
    }

    @Test
    void theCheaperTariffWinsThoughTheBatterySavesMoreOnTheDearerOne() throws IOException {
        hourly("load.csv", "load (kWh)", 24, hour -> 1);

        assertThat(compare(HOUSE, TARIFFS))
                .contains("The lowest bill, 4.80", "comes with tariff.buy=20 ct/kWh.", "lead of 2.80")
                .containsPattern("(?m)^20 ct/kWh +4.80 +4.80 +best ")
                .containsPattern("(?m)^\\{.* 8.40 +7.60 +\\+2.80 .* 0.80$");
        assertThat(table("differences.csv").get(1))
                .containsEntry("difference", "0.800000")
                .containsEntry("mean_site_cost", "7.600000")
                .containsEntry("total_cost_difference", "2.800000");
        assertThat(Files.readString(folder.resolve("report.html")))
                .contains("\"objective\":\"bill\"", "\"measures\":[7.6,0.8,", "\"lead\":[2.8,");
    }

    @Test
    void aBillIsJudgedByItsOwnWeeks() throws IOException {
        hourly("load.csv", "load (kWh)", 4 * 168, hour -> 1);

        assertThat(compare(HOUSE, TARIFFS)).containsPattern("\\+78.40 +78.40 to 78.40 +dearer");
        assertThat(table("differences.csv").get(1))
                .containsEntry("difference_low", "22.400000")
                .containsEntry("total_cost_difference_low", "78.400000")
                .containsEntry("total_cost_verdict", "higher");
    }

    @Test
    void wearCountsWithTheBill() {
        // The rule cuts the bill by 0.20 for each kWh that it stores, and wears the battery by 0.30.
        hourly("load.csv", "load (kWh)", 24, hour -> hour == 0 ? -2 : 1);
        String worn = HOUSE.replace("100%", "100%, wear_cost_per_mwh: 300");

        assertThat(compare(worn, "strategies.policy=self_consumption,mpc"))
                .contains("The lowest total cost, 4.60", "comes with strategies.policy=mpc")
                .containsPattern("(?m)^self_consumption +4.20 +4.80 ");
    }

    @Test
    void aSiteInMarketsIsRankedByItsResultAndItsFilesKeepToCosts() throws IOException {
        // The sun gives 2 MWh in every hour, at a price of 50, so only the connection matters.
        hourly("sun.csv", "sun (MWh)", 24, hour -> 2);
        hourly("prices.csv", "price (EUR/MWh)", 24, hour -> 50);

        assertThat(compare(FARM, "site.export_limit_mw=1,2"))
                .contains("The best result, 2,400.00 EUR, comes with site.export_limit_mw=2.", "lead of 1,200.00")
                .containsPattern("(?m)^site.export_limit_mw +result with no battery +result +over the first")
                .containsPattern("(?m)^2 +2,400.00 +2,400.00 +\\+1,200.00 +best ")
                .doesNotContain("bill");
        assertThat(table("differences.csv").get(1))
                .containsEntry("mean_site_cost", "-2400.000000")
                .containsEntry("total_cost_difference", "-1200.000000");
        assertThat(Files.readString(folder.resolve("report.html")))
                .contains("\"objective\":\"result\"", "\"measures\":[2400.0,", "\"lead\":[1200.0,");
    }

    @Test
    void wearIsTakenOffTheResultOfASiteInMarkets() throws IOException {
        // The battery sells its 1 MWh for 50, and wears by 20.
        hourly("sun.csv", "sun (MWh)", 24, hour -> 2);
        hourly("prices.csv", "price (EUR/MWh)", 24, hour -> 50);
        String full = FARM.replace("initial_mwh: 0", "initial_mwh: 1, wear_cost_per_mwh: 20");

        assertThat(compare(full, "site.export_limit_mw=2,3"))
                .contains("The best result after wear, 2,430.00 EUR, comes with site.export_limit_mw=3.")
                .containsPattern("(?m)^3 +2,450.00 +2,430.00 +\\+30.00 +best ");
    }

    @Test
    void withNoSiteTheMostProfitWinsAndTheColumnsOfBillsAreEmpty() throws IOException {
        assertThat(compare(MARKET, "batteries.hours=1,4"))
                .contains("The most profit, ", "comes with batteries.hours=4.")
                .containsPattern("(?m)^4 .* best$")
                .containsOnlyOnce(" best")
                .doesNotContain("bill", "solves", "error at gate");
        assertThat(table("differences.csv").get(1))
                .containsEntry("mean_site_cost", "")
                .containsEntry("total_cost_verdict", "");
    }

    @Test
    void whereAllTieNoneIsMarkedAsTheBest() {
        assertThat(compare(MARKET, "strategies.solver=auto,dp"))
                .contains("It ties with dp")
                .doesNotContain(" best");
    }

    @Test
    void solvesAreShownWhereTheyDiffer() {
        assertThat(compare(MARKET, "strategies.triggers=[{every: 6h}],[{every: 24h}]"))
                .containsPattern("(?m)^strategies.triggers .* solves$")
                .containsPattern("(?m)^\\[\\{every: 6h}] .* 12$")
                .containsPattern("(?m)^\\[\\{every: 24h}] .* 3$");
    }

    @Test
    void theErrorOfEachForecastIsShownWhereItDiffers() {
        assertThat(compare(MARKET + "\nforecast: {uncertainty: 0}", "forecast.error.bias=0,7"))
                .containsPattern("error at gate +error a day ahead")
                .containsPattern("(?m)^7 .* 7.0 +7.0$");

        String markets =
                "markets: {day_ahead: {prices: {synthetic: da-1, days: 3}, forecast: {model: noisy, uncertainty: 0}},"
                        + " intraday: {prices: {synthetic: sine}, forecast: perfect}}\nbatteries: [4h]";
        assertThat(compare(markets, "markets.day_ahead.forecast.error.bias=0,7"))
                .contains("day_ahead error at gate")
                .doesNotContain("intraday error");

        hourly("load.csv", "load (kWh)", 96, hour -> 1 + hour / 24);
        assertThat(compare(HOUSE, "site.forecast=perfect,persistence"))
                .contains("load error")
                .containsPattern("(?m)^persistence .* [\\d.]+ kW$");
    }

    @Test
    void warningsComeBeforeNotesAndThePageIsToldWhichTheyAre() throws IOException {
        hourly("load.csv", "load (kWh)", 24, hour -> 1);
        String lossless = HOUSE.replace(", round_trip_efficiency: 100%", "");

        assertThat(compare(lossless, "tariff.buy=20 ct/kWh,0.2"))
                .containsSubsequence("Warning: tariff.buy looks like a price per kWh", "b: no efficiency is given");
        assertThat(Files.readString(folder.resolve("report.html")))
                .contains(
                        "\"severity\":\"WARNING\",\"text\":\"Warning: tariff.buy",
                        "\"severity\":\"NOTE\",\"text\":\"b: no");
    }

    @Test
    void aRefusalNamesTheValueThatCausedItOnce() {
        assertThatThrownBy(() -> compare(MARKET, "batteries.hours=-1,4"))
                .hasMessage("--vary batteries.hours=-1: hours is -1 but must be above 0");
        assertThatThrownBy(() ->
                        compare(MARKET.replace("[4h]", "[{preset: 4h, initial_mwh: 5}]"), "batteries.capacity_mwh=9,3"))
                .hasMessageStartingWith(folder.resolve("s.yaml") + ", line 3: ")
                .hasMessageEndingWith(" (with batteries.capacity_mwh=3)");
    }
}
