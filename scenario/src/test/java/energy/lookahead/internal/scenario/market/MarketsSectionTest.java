package energy.lookahead.internal.scenario.market;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import energy.lookahead.internal.core.markets.DayAhead;
import energy.lookahead.internal.core.markets.Headroom;
import energy.lookahead.internal.core.markets.Intraday;
import energy.lookahead.internal.core.markets.Markets;
import energy.lookahead.internal.core.markets.Reserve;
import energy.lookahead.internal.core.markets.ReserveCatalogue;
import energy.lookahead.internal.core.markets.ReserveProduct;
import energy.lookahead.internal.core.markets.TimeOfDay;
import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.text.BadInputException;
import energy.lookahead.internal.core.text.Notice;
import energy.lookahead.internal.publisher.forecasts.ForecastSettings;
import energy.lookahead.internal.publisher.prices.HistoricalPrices;
import energy.lookahead.internal.scenario.ScenarioFile;
import energy.lookahead.internal.study.Scenario;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MarketsSectionTest {
    private static final Instant START = Instant.parse("2025-03-01T23:00:00Z");
    private static final String DAY_AHEAD =
            "day_ahead: {prices: {file: hours.csv, zone: Europe/Berlin, from: 2025-03-03, to: 2025-03-05}";

    @TempDir
    Path folder;

    private void write(String name, String column, Instant start, int minutes, int days, IntToDoubleFunction value)
            throws IOException {
        Files.writeString(
                folder.resolve(name),
                IntStream.range(0, days * 1440 / minutes)
                        .mapToObj(i -> start.plusSeconds(60L * minutes * i) + "," + value.applyAsDouble(i))
                        .collect(Collectors.joining("\n", "start," + column + "\n", "\n")));
    }

    @BeforeEach
    void writeFiles() throws IOException {
        write("hours.csv", "price EUR/MWh", START, 60, 4, i -> 100 + i);
        write("two-hours.csv", "price EUR/MWh", START, 120, 4, i -> 100 + i);
        write("quarters.csv", "price", START, 15, 4, i -> 200 + i);
        write("sevens.csv", "price", START, 7, 4, i -> 50);
        write("blocks.csv", "price", START, 240, 4, i -> 30 + i);
        write("hourly-blocks.csv", "price [(EUR/MW)/h]", START, 240, 4, i -> 30);
        write("utc-blocks.csv", "price", START.plusSeconds(3600), 240, 4, i -> 30);
        write("dollars.csv", "price USD/MWh", START, 60, 4, i -> 50);
        write("short.csv", "price", START, 60, 2, i -> 50);
        write("later.csv", "price", START.plus(Duration.ofDays(30)), 60, 2, i -> 50);
        write("called.csv", "activation", START, 15, 4, i -> 0.01);
    }

    private Scenario read(String markets, String rest) {
        return ScenarioFile.parse(
                folder.resolve("s.yaml"),
                "markets: {" + markets.replace("DA", DAY_AHEAD) + "}\n" + (rest == null ? "" : rest)
                        + "\nbatteries: [4h]");
    }

    private static double[] values(Scenario scenario, String key) {
        return ((HistoricalPrices) scenario.market().series().stream()
                        .filter(series -> series.key().equals(key))
                        .findAny()
                        .orElseThrow()
                        .source())
                .series()
                .prices();
    }

    @Test
    void eachKeyReachesItsSetting() {
        Scenario scenario = read("""
                DA, gate: '11:00', published: '14:00', fee_per_mwh: 1, forecast: persistence},
                intraday: {prices: quarters.csv, gate: 30m, fee_per_mwh: 2},
                imbalance: {short: quarters.csv, long: {file: hours.csv}},
                reserves: [{product: de-fcr, prices: blocks.csv, step_mw: 0.5},
                  {name: own, gate: '7:00', block: 2h, price_per: block, up_mw_per_mw: 1, down_mw_per_mw: 0.5, up_hours: 2, down_hours: 3,
                   max_mw: 4, price_share: 0.7, prices: two-hours.csv, activation: called.csv, forecast: {model: noisy, uncertainty: 2}}]""", "");
        ReserveProduct fcr = ReserveCatalogue.ALL.get("de-fcr");
        Timeline timeline = scenario.settings().timeline();
        assertThat(timeline)
                .extracting(Timeline::interval, Timeline::intervals)
                .containsExactly(Duration.ofMinutes(15), 192);
        assertThat(scenario.settings().markets())
                .isEqualTo(new Markets(
                        new DayAhead(
                                TimeOfDay.of(11, 0),
                                TimeOfDay.of(14, 0),
                                1,
                                List.of(new DayAhead.Products(timeline.start(), Duration.ofHours(1)))),
                        new Intraday(Duration.ofMinutes(30), 2),
                        true,
                        List.of(
                                new Reserve(
                                        "de-fcr",
                                        new ReserveProduct(fcr.gate(), fcr.block(), fcr.pricePer(), 0.5, fcr.perMw()),
                                        null,
                                        1,
                                        false),
                                new Reserve(
                                        "own",
                                        new ReserveProduct(
                                                TimeOfDay.of(7, 0),
                                                Duration.ofHours(2),
                                                ReserveProduct.PricePer.BLOCK,
                                                0,
                                                new Headroom(1, 0.5, 2, 3)),
                                        4.0,
                                        0.7,
                                        true))));
        assertThat(scenario.market()
                        .forecasts()
                        .map(forecast -> forecast.model().name()))
                .containsExactly("DAY_AHEAD", "PERSISTENCE", "PROFILE", "NOISY");
        assertThat(values(scenario, DayAhead.KEY)).startsWith(124, 124, 124, 124, 125);
        assertThat(values(scenario, Markets.SHORT)).startsWith(296, 297);
        assertThat(values(scenario, Markets.LONG)).startsWith(124, 124);
        assertThat(values(scenario, "reserve/de-fcr")).startsWith(36).endsWith(47);
        assertThat(values(scenario, "activation/own")).containsOnly(0.01);
        assertThat(scenario.market().prices().past()).hasSize(96).endsWith(295);
        assertThat(scenario.fleet().strategies().get(0).horizon().longest()).hasHours(48);
        assertThat(scenario.settings().notices()).isEmpty();
    }

    @Test
    void aResolutionMakesLongerProductsOnAFinerGrid() {
        Scenario scenario = read(
                "day_ahead: {prices: {file: quarters.csv, zone: CET, resolution: 1h}}, intraday: {prices: quarters.csv}",
                "");
        assertThat(values(scenario, DayAhead.KEY)).startsWith(201.5, 201.5, 201.5, 201.5, 205.5);
        assertThat(scenario.settings()
                        .markets()
                        .dayAhead()
                        .productEnd(scenario.settings().timeline(), 1))
                .isEqualTo(4);
    }

    @Test
    void anIntradayMarketWithNoGateIsTheOneMarketOfOld() {
        Scenario scenario = read("intraday: {prices: hours.csv, gate: 0}", "");
        assertThat(scenario.settings().markets().isOne()).isTrue();
        assertThat(scenario.market().forecast().model()).isEqualTo(ForecastSettings.Model.PROFILE);
        assertThat(scenario.fleet().strategies().get(0).horizon().longest()).hasHours(24);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            day_ahead: {prices: hours.csv}                      |                                         | gates follow UTC
            DA}, intraday: {prices: hours.csv, gate: 30m}       |                                         | it counts as 1h
            DA}                                                 | strategies: [{triggers: [availability]}] | plans only at gates
            """)
    void whatIsNotQuiteAsWrittenGetsANotice(String markets, String rest, String words) {
        assertThat(read(markets, rest).settings().notices())
                .map(Notice::text)
                .singleElement()
                .asString()
                .contains(words);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            DA}                                                            | prices: hours.csv       | prices cannot stand beside markets
            DA}                                                            | forecast: perfect       | forecast cannot stand beside markets
            imbalance: {prices: hours.csv}                                 |                         | markets needs an energy market
            dayahead: {}                                                   |                         | did you mean 'day_ahead'
            day_ahead: {gate: '12:00'}                                     |                         | day_ahead needs the key prices
            DA, gate: '14:00'}                                             |                         | gate is 14:00 but must be before published
            DA, fee_per_mwh: -1}                                           |                         | fee_per_mwh is -1
            DA, forecast: day_ahead}                                       |                         | forecast day_ahead is for an intraday market
            intraday: {prices: hours.csv, forecast: day_ahead}             |                         | beside markets.day_ahead
            DA, forecast: {day_ahead_at: '10:00'}}                         |                         | day_ahead_at does not apply to an auction
            DA}, intraday: {prices: later.csv}                             |                         | markets.intraday.prices does not overlap the run
            DA}, imbalance: {prices: short.csv}                            |                         | markets.imbalance.prices does not cover the run
            DA}, intraday: {prices: {file: hours.csv, to: 2025-03-04}}     |                         | does not cover the run
            DA}, intraday: {prices: dollars.csv}                           |                         | markets.intraday.prices is in USD but markets.day_ahead.prices is in EUR
            DA}, intraday: {prices: sevens.csv}                            |                         | do not divide the 1h
            DA}, intraday: {prices: hours.csv, gate: 13h}                  |                         | gate is 13h
            DA}, imbalance: {short: hours.csv}                             |                         | imbalance needs either prices, or both short and long
            DA}, imbalance: {prices: hours.csv} | settlement: {imbalance_price: 5}                   | imbalance_price beside markets.imbalance
            DA}                                                            | tariff: {buy_factor: 2} | remove buy_factor
            DA}, reserves: [{prices: blocks.csv}]                          |                         | this reserve needs a product
            DA}, reserves: [{product: fcr, prices: blocks.csv}]            |                         | did you mean 'de-fcr'
            DA}, reserves: [{product: de-fcr, prices: blocks.csv, step_mw: 3}]           | | step_mw of the reserve de-fcr is 3, but the battery 4h can hold at most 2 MW
            DA}, reserves: [{product: de-fcr, prices: blocks.csv, up_hours: 20}]         | | step_mw of the reserve de-fcr is 1
            DA}, reserves: [{product: de-fcr, prices: blocks.csv, block: 5h}]            | | block is 5h but must divide the day
            DA}, reserves: [{product: de-fcr, prices: blocks.csv, block: 30m}]           | | block is 30m but must be a whole number
            DA}, reserves: [{product: de-fcr, prices: blocks.csv, price_share: 70}]      | | price_share is 70
            DA}, reserves: [{product: de-fcr, prices: blocks.csv, name: intraday}]       | | name is that of an energy market
            DA}, reserves: [{product: de-fcr, prices: blocks.csv, activation: hours.csv}] | | activation is 124 at 2025-03-03T00:00:00+01:00
            DA}, reserves: [{product: de-fcr, prices: hourly-blocks.csv}]                | | set price_per to hour
            DA}, reserves: [{product: de-fcr, prices: utc-blocks.csv}]                   | | count from midnight in Europe/Berlin
            DA}, reserves: [&r {product: de-fcr, prices: blocks.csv}, *r]                | | 'de-fcr' is already used in reserves
            """)
    void badInputGetsOneMessageThatNamesItsKey(String markets, String rest, String words) {
        assertThatThrownBy(() -> read(markets, rest))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("s.yaml, line ")
                .hasMessageContaining(words);
    }
}
