package energy.lookahead.internal.scenario.market;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import energy.lookahead.internal.core.markets.Intraday;
import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.sites.Site;
import energy.lookahead.internal.scenario.WithSeries;
import energy.lookahead.internal.study.Scenario;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StandInYearTest extends WithSeries {
    private static final ZoneId BERLIN = ZoneId.of("Europe/Berlin");
    private static final String LATER = "prices: {synthetic: sine, from: 2026-01-06, days: 2}~site: {%s}";
    private static final String IN_2025 = "zone: Europe/Berlin, from: 2025-01-01, to: 2026-01-01";

    /** A value names its own month, day and local hour: 3 March at 18:00 is 30318. */
    private static double code(ZonedDateTime time) {
        return 10_000 * time.getMonthValue() + 100 * time.getDayOfMonth() + time.getHour();
    }

    private void aYear(String name, String column, ZonedDateTime start) {
        write(
                name,
                Stream.iterate(start, time -> time.isBefore(start.plusYears(1)), time -> time.plusHours(1))
                        .map(time -> time.toInstant() + "," + code(time.withZoneSameInstant(BERLIN)))
                        .collect(Collectors.joining("\n", "start," + column + "\n", "\n")));
    }

    private static double[] values(Scenario scenario, String key) {
        Timeline timeline = scenario.settings().timeline();
        return DoubleStream.generate(scenario.market().series().stream()
                        .filter(series -> series.key().equals(key))
                        .findAny()
                        .orElseThrow()
                        .source()
                        .open(timeline, 1))
                .limit(timeline.intervals())
                .toArray();
    }

    private static void assertKeepsDatesAndLocalHours(Scenario scenario, String key, String skippedInTheSource) {
        double[] values = values(scenario, key);
        assertThat(values).hasSize(8_760);
        for (int i = 0; i < values.length; i++) {
            ZonedDateTime time = scenario.settings().timeline().startOf(i).atZone(BERLIN);
            assertThat(values[i])
                    .as("%s", time)
                    .isEqualTo(code(time) + (time.toString().startsWith(skippedInTheSource) ? 1 : 0));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"2024-01-01T00:00+01:00", "2024-01-01T00:00Z"})
    void pricesMoveToTheDatesThatStandBesideThem(String start) {
        aYear("p.csv", "price", ZonedDateTime.parse(start));
        String scenario = "prices: {file: p.csv, year: 2024, " + IN_2025 + "}";

        assertKeepsDatesAndLocalHours(read(scenario), Intraday.KEY, "2025-03-31T02");
        assertThat(notices(scenario)).contains("The file's year 2024 stands in for every year of the run");
        assertThat(read(scenario).grounds().origins().get(0).prices()).endsWith(", as in 2024");
        assertKeepsDatesAndLocalHours(read(read(scenario).provenance().scenario()), Intraday.KEY, "2025-03-31T02");
    }

    @Test
    void aMetersTwelveMonthsFromJuneStandInAndTheTariffSetsTheRun() {
        aYear("load.csv", "load (MW)", LocalDate.of(2012, 6, 1).atStartOfDay(BERLIN));
        aYear("buy.csv", "price", LocalDate.of(2025, 1, 1).atStartOfDay(BERLIN));
        Scenario scenario =
                read("site: {load: {file: load.csv, year: 2012}}~tariff: {buy: {file: buy.csv, zone: Europe/Berlin}}");

        assertKeepsDatesAndLocalHours(scenario, Site.LOAD, "2025-03-31T02");
    }

    @Test
    void theSunIgnoresThatSummerTimeStartsOnAnotherDate() {
        aYear("sun.csv", "power (MW)", LocalDate.of(2023, 1, 1).atStartOfDay(BERLIN));
        Scenario scenario = read(
                "prices: {synthetic: sine, zone: Europe/Berlin, from: 2024-02-28T12:00, days: 30}~site: {generation: {file: sun.csv, year: 2023}}");
        double[] mwh = values(scenario, Site.GENERATION);

        assertThat(new double[] {mwh[0], mwh[24], mwh[48], mwh[29 * 24]})
                .containsExactly(22_812, 22_812, 30_112, 32_813);
    }

    @Test
    void blocksOfReserveKeepTheirLocalHoursThroughBothChangesOfTheClocks() {
        write(
                "r.csv",
                Stream.iterate(
                                LocalDateTime.of(2024, 1, 1, 0, 0),
                                time -> time.getYear() == 2024,
                                time -> time.plusHours(4))
                        .map(time -> time.atZone(BERLIN).toInstant() + ","
                                + time.plusHours(4).atZone(BERLIN).toInstant() + "," + code(time.atZone(BERLIN)))
                        .collect(Collectors.joining("\n", "start,end,price\n", "\n")));
        Scenario scenario = read("markets: {day_ahead: {prices: {synthetic: sine, " + IN_2025
                + "}}, reserves: [{product: de-fcr, prices: {file: r.csv, year: 2024}}]}~batteries: [4h]");
        double[] prices =
                values(scenario, scenario.settings().markets().reserves().get(0).key());

        for (int i = 0; i < prices.length; i++) {
            ZonedDateTime time = scenario.settings().timeline().startOf(i).atZone(BERLIN);
            assertThat(prices[i]).as("%s", time).isEqualTo(code(time) - time.getHour() % 4);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"load", "generation"})
    void aFileThatMissesTheRunIsToldOfTheKeyYear(String key) {
        series("power.csv", "power (kW)", 60, 1);

        assertThatThrownBy(() -> read(LATER.formatted(key + ": power.csv")))
                .hasMessageEndingWith("the same period, or repeat one year of the file with the key year");
        assertThatThrownBy(() -> read(LATER.formatted(key + ": {file: power.csv, series: wind}")))
                .hasMessageContaining("has no series")
                .hasMessageNotContaining("the key year");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "year: 2025 | this series sets the run itself",
                "year: 2024, from: 2026-01-06, to: 2026-01-07 | year is 2024, but the file goes from 2025-01-06",
                "year: 20250, from: 2026-01-06, to: 2026-01-07 | year is 20250",
                "year: 2025, from: 2026-01-07, to: 2026-01-06 | to must be after from",
                "year: 2025, follow: true | year repeats a finished file"
            })
    void aYearThatCannotStandInIsRefused(String keys, String message) {
        series("p.csv", "price", 60, 1);

        assertThatThrownBy(() -> read("prices: {file: p.csv, " + keys + "}")).hasMessageContaining(message);
    }
}
