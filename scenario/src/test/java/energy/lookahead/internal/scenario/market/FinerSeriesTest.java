package energy.lookahead.internal.scenario.market;

import static org.assertj.core.api.Assertions.assertThat;

import energy.lookahead.internal.publisher.prices.HistoricalPrices;
import energy.lookahead.internal.scenario.WithSeries;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** A file that is finer than the run loses its swings, and the user is told so. */
class FinerSeriesTest extends WithSeries {
    private static final String MARKETS = "markets:~  intraday: {prices: hourly.csv}~  ";
    private static final String RESERVE = MARKETS + "reserves: [{name: r, gate: '09:00', block: 1h, up_mw_per_mw: 1, ";

    @BeforeEach
    void writeHourlyFiles() {
        series("hourly.csv", "price (EUR/MWh)", 60, 20, 50);
        series("load.csv", "load (kW)", 60, 1);
    }

    static Stream<Arguments> places() {
        String price = "price (EUR/MWh)";
        return Stream.of(
                Arguments.of("tariff.buy", price, "site: {load: load.csv}~tariff: {buy: fine.csv}", "site.load"),
                Arguments.of("tariff.sell", price, "prices: hourly.csv~tariff: {sell: fine.csv}", "prices"),
                Arguments.of(
                        "tariff.buy",
                        price,
                        "site: {load: load.csv}~tariff: {buy: {file: fine.csv, resolution: 30m}}",
                        "site.load"),
                Arguments.of(
                        "site.generation",
                        "solar (kW)",
                        "site: {load: load.csv, generation: fine.csv}~tariff: {buy: 300}",
                        "site.load"),
                Arguments.of(
                        "markets.imbalance.prices",
                        price,
                        MARKETS + "imbalance: {prices: fine.csv}",
                        "markets.intraday.prices"),
                Arguments.of(
                        "markets.reserves.r.prices",
                        "price (EUR/MW)",
                        RESERVE + "prices: fine.csv}]",
                        "markets.intraday.prices"),
                Arguments.of(
                        "markets.reserves.r.activation",
                        "share",
                        RESERVE + "prices: hourly.csv, activation: fine.csv}]",
                        "markets.intraday.prices"),
                Arguments.of(
                        "schedule",
                        "mw",
                        "prices: hourly.csv~strategies: [{policy: schedule, file: fine.csv}]",
                        "the prices"));
    }

    @ParameterizedTest
    @MethodSource("places")
    void halfHoursThatDifferAreToldOfAndEqualOnesAreNot(String whose, String column, String scenario, String lead) {
        series("fine.csv", column, 30, 0, 1);
        assertThat(notices(scenario))
                .containsOnlyOnce("averaged")
                .contains(whose
                        + ": The file's intervals of 30m are averaged over the run's 1h. To keep them, set resolution: 30m in "
                        + lead + ".");

        series("fine.csv", column, 30, 0, 0, 1, 1);
        assertThat(notices(scenario)).doesNotContain("averaged");
    }

    @Test
    void theAdviceKeepsTheHalfHours() {
        series("fine.csv", "price (EUR/MWh)", 30, 0, 300);
        String mended = "site: {load: {file: load.csv, resolution: 30m}}~tariff: {buy: fine.csv}";

        assertThat(notices(mended)).doesNotContain("averaged");
        assertThat(((HistoricalPrices) read(mended).market().prices()).series().prices())
                .startsWith(0, 300, 0);
    }

    @Test
    void averagingThatWasAskedForNeedsNoWord() {
        series("fine.csv", "price (EUR/MWh)", 30, 0, 300);
        assertThat(notices("site: {load: load.csv}~tariff: {buy: {file: fine.csv, resolution: 1h}}"))
                .doesNotContain("averaged");
        assertThat(notices("prices: {file: fine.csv, resolution: 1h}~forecast: {file: fine.csv, issued_at: '12:00'}"))
                .doesNotContain("averaged");
    }

    @Test
    void aFinerForecastIsToldOf() {
        String scenario = "prices: hourly.csv~forecast: {file: fine.csv, issued_at: '12:00'}";
        series("fine.csv", "price (EUR/MWh)", 15, 20, 30);
        assertThat(notices(scenario)).contains("The forecasts' intervals of 15m are averaged over the run's 1h.");

        series("fine.csv", "price (EUR/MWh)", 15, 20);
        assertThat(notices(scenario)).doesNotContain("averaged");
    }
}
