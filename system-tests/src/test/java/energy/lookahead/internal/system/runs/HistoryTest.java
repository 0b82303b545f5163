package energy.lookahead.internal.system.runs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import energy.lookahead.internal.cli.sandbox.InSandbox;
import energy.lookahead.internal.cli.sandbox.Outcome;
import energy.lookahead.internal.cli.sandbox.Sandbox;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Whole runs on price and forecast files. */
class HistoryTest extends InSandbox {
    private static final String BATTERY = "batteries: [{" + Sandbox.UNIT + "}]\n";

    private Outcome runWithPerfectForecasts(String rows) {
        box.write("p.csv", "start,price\n" + rows);
        return box.run("prices: {file: p.csv, zone: Europe/Berlin}\nforecast: {model: perfect}\n" + BATTERY);
    }

    @Test
    void theTwoHoursOfAutumnAreBothTraded() {
        runWithPerfectForecasts("2025-10-26 02:00,10\n2025-10-26 02:00,90\n").succeeded();
        assertThat(box.summary("profit")).containsExactly(80);
    }

    @Test
    void quartersAfterHoursKeepTheirOwnPrices() {
        runWithPerfectForecasts(
                        "2025-09-30 22:00,0\n2025-09-30 23:00,0\n2025-10-01 00:00,0\n2025-10-01 00:15,100\n2025-10-01 00:30,0\n2025-10-01 00:45,100\n")
                .succeeded();
        assertThat(box.summary("profit")).containsExactly(50);
    }

    @Test
    void aMissingHourIsNamedInTheMarketsZone() {
        runWithPerfectForecasts("2024-03-01T00:00Z,1\n2024-03-01T01:00Z,2\n2024-03-01T03:00Z,3\n")
                .refused("p.csv, line 4", "2024-03-01T03:00:00+01:00 to 2024-03-01T04:00:00+01:00");
    }

    @Test
    void aForecastIssuedAtOneNeverAffectsTen() {
        double[] prices = IntStream.range(0, 16)
                .mapToDouble(hour -> hour == 10 ? -500 : hour == 15 ? 100 : hour)
                .toArray();
        box.write(
                "f.csv",
                "issued,start,price\n"
                        + IntStream.range(0, 16)
                                .mapToObj(
                                        hour -> Sandbox.hour(13) + "," + Sandbox.hour(hour) + "," + prices[hour] + "\n")
                                .collect(Collectors.joining()));
        Outcome outcome = box.run(box.prices(prices) + "forecast: {model: file, file: f.csv}\n" + BATTERY)
                .succeeded();
        assertThat(Arrays.copyOf(box.ledger("import_mwh"), 13)).containsOnly(0);
        assertThat(box.summary("profit")).containsExactly(87);
        assertThat(outcome.out()).contains("idle for 13h");
    }

    @Test
    void aMissedForecastLeavesTheLastPlanRunningUntilItEnds() {
        box.write(
                "f.csv",
                "issued,start,price\n"
                        + IntStream.range(0, 4)
                                .mapToObj(hour -> Sandbox.hour(0) + "," + Sandbox.hour(hour) + "," + 10 * hour + "\n")
                                .collect(Collectors.joining()));
        Outcome outcome = box.run(box.prices(0, 10, 20, 30, 0, 500) + "forecast: {file: f.csv}\n" + BATTERY)
                .succeeded();
        assertThat(box.ledger("export_mwh")).containsExactly(0, 0, 0, 1, 0, 0);
        assertThat(outcome.out()).contains("idle for 2h");
    }

    /** The perfect-foresight profits, and the shares of the first two, were computed independently of this code. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        prices/entsoe-fi-2025.csv | 1h | forecasts/finland-2025-vintages.csv | 7.96812749 | 72h | 267895 | 0.87
        forecasts/aemo-sa1-2021-01-actual.csv | 30m | forecasts/aemo-sa1-2021-01-vintages.csv | 1 | 12h | 42497 | 0.64
        """)
    void realForecastsCaptureTheKnownShare(
            String prices,
            String resolution,
            String forecasts,
            String scale,
            String horizon,
            double perfect,
            double share) {
        Path data = Sandbox.shared("data");
        box.run("prices: {file: '" + data.resolve(prices) + "', resolution: " + resolution + "}\nforecast: {file: '"
                        + data.resolve(forecasts) + "', scale: " + scale + "}\nbatteries: [4h]\nstrategies: [{horizon: "
                        + horizon + "}]")
                .succeeded();
        assertThat(box.summary("perfect_foresight_profit")[0]).isCloseTo(perfect, within(0.5));
        assertThat(box.summary("profit")[0] / perfect).isCloseTo(share, within(0.005));
    }

    @Test
    void aBetterModelBesideThePricesEarnsMore() {
        String scenario = "prices: {file: '" + Sandbox.shared("data/forecasts/epftoolbox-de.csv")
                + "', series: Real price, zone: UTC}\nbatteries: [4h]\nforecast: {issued_at: '12:00', series: ";
        Outcome model = box.run(scenario + "DNN Ensemble}").succeeded();
        double profit = box.summary("profit")[0];
        assertThat(model.out()).contains("17,472 intervals").doesNotContain("idle");
        box.run(scenario + "Real price}").succeeded();
        assertThat(profit).isPositive().isLessThan(box.summary("profit")[0]);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"{}|349701.46", "{buy_factor: 1.2, buy_fee: 0.07, sell_fee: 0.01}|292591.10"})
    void perfectForesightOnAYearOfGermanPrices(String tariff, double expected) {
        box.run("prices: {file: '" + Sandbox.shared("data/prices/smard-de-2024.csv")
                        + "', series: Deutschland/Luxemburg}\nbatteries: [4h]\ntariff: " + tariff)
                .succeeded();
        assertThat(box.summary("perfect_foresight_profit")[0]).isCloseTo(expected, within(0.005));
        assertThat(Arrays.stream(box.ledger("price")).filter(price -> price < 0))
                .hasSize(457);
    }
}
