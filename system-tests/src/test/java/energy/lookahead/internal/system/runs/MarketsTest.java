package energy.lookahead.internal.system.runs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.atIndex;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import energy.lookahead.internal.cli.sandbox.InSandbox;
import energy.lookahead.internal.cli.sandbox.Sandbox;
import energy.lookahead.internal.cli.sandbox.Scenarios;
import energy.lookahead.internal.scenario.ScenarioFile;
import energy.lookahead.internal.schemas.format.Versions;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Whole runs on several markets, on invented prices. */
class MarketsTest extends InSandbox {
    private static final ZoneId BERLIN = ZoneId.of("Europe/Berlin");
    private static final String BATTERY =
            "batteries: [{capacity_mwh: 4, initial_mwh: 2, charge_mw: 2, discharge_mw: 2, charge_efficiency: 0.9}]\n";

    private static Instant at(String local) {
        return LocalDateTime.parse(local).atZone(BERLIN).toInstant();
    }

    private static String rows(Instant from, Instant to, int minutes, ToDoubleFunction<Instant> value) {
        return Stream.iterate(from, to::isAfter, time -> time.plusSeconds(60L * minutes))
                .map(time -> time + "," + value.applyAsDouble(time) + "\n")
                .collect(Collectors.joining());
    }

    /** A daily wave with noise. */
    private static double price(Instant time) {
        return 60
                + 40 * Math.sin(time.getEpochSecond() / 43_200.0 * 2 * Math.PI)
                + new SplittableRandom(time.getEpochSecond()).nextDouble(-30, 30);
    }

    private double[] ledger(String column, Predicate<Instant> when) {
        return box.table("out/ledger.csv").stream()
                .filter(row -> when.test(Instant.parse(row.get("start"))))
                .mapToDouble(row -> Double.parseDouble(row.get(column)))
                .toArray();
    }

    @Test
    void theWorkedDayOfTheManualIsWhatIsPrinted() {
        String printed = Sandbox.execute(
                        "run",
                        Sandbox.ROOT.resolve("examples/worked-day.yaml"),
                        "--in-process",
                        "--out",
                        box.path("out"))
                .succeeded()
                .out();
        assertThat(new Sandbox(Sandbox.ROOT).read("docs/markets.md"))
                .contains(printed.substring(0, printed.indexOf("\nResults are in")));
        assertThat(box.summary("day_ahead_revenue")).containsExactly(100 - 20);
        assertThat(box.summary("intraday_revenue")).containsExactly(130 - 90);
        assertThat(box.summary("reserve_revenue")).containsExactly(4 * 5);
    }

    @Test
    void positionsNetAndRevenuesAddUpInEveryRowAndAReplayIsTheSame() {
        box.runRecorded(Scenarios.MARKETS).succeeded();
        assertThat(box.table("out/ledger.csv")).hasSize(12 * 288).allSatisfy(row -> {
            Function<String, BigDecimal> exact = column -> new BigDecimal(row.get(column));
            ToDoubleFunction<String> cell = column -> Double.parseDouble(row.get(column));
            assertThat(exact.apply("day_ahead_revenue")
                            .add(exact.apply("intraday_revenue"))
                            .add(exact.apply("reserve_revenue")))
                    .isEqualTo(exact.apply("revenue"));
            double auctionMwh = cell.applyAsDouble("day_ahead_mwh");
            double retradedMwh = cell.applyAsDouble("intraday_mwh");
            assertThat(auctionMwh + retradedMwh)
                    .isCloseTo(
                            cell.applyAsDouble("committed_export_mwh") - cell.applyAsDouble("committed_import_mwh"),
                            within(2e-9));
            assertThat(cell.applyAsDouble("day_ahead_revenue"))
                    .isCloseTo(
                            auctionMwh * cell.applyAsDouble("day_ahead_price") - 0.1 * Math.abs(auctionMwh),
                            within(2e-6));
            assertThat(cell.applyAsDouble("intraday_revenue"))
                    .isCloseTo(
                            retradedMwh * cell.applyAsDouble("price")
                                    - 0.5 * Math.abs(retradedMwh)
                                    - 0.3 * cell.applyAsDouble("committed_import_mwh"),
                            within(2e-6));
            assertThat(cell.applyAsDouble("fcr_mw") % 1).isZero();
        });
        assertThat(box.summary("impossible_actions")).containsOnly(0);
        assertThat(box.table("out/summary.csv")).allSatisfy(row -> {
            assertThat(row).containsEntry("perfect_foresight_kind", "sequential");
            assertThat(Double.parseDouble(row.get("reserve_revenue")) > 0)
                    .isEqualTo(!row.get("strategy").equals("threshold"));
            if (row.get("battery").equals("limited")) {
                assertThat(row)
                        .containsEntry("reserve_short_intervals", "0")
                        .containsEntry("imbalance_mwh", "0.000000000");
            } else if (row.get("strategy").equals("mpc")) {
                assertThat(Integer.parseInt(row.get("reserve_short_intervals"))).isPositive();
            }
        });
        assertThat(box.table("out/ledger.csv").stream()
                        .filter(row -> row.get("battery").equals("limited"))
                        .collect(Collectors.groupingBy(
                                row -> row.get("strategy")
                                        + LocalDate.ofInstant(Instant.parse(row.get("start")), BERLIN),
                                Collectors.summingDouble(row -> Double.parseDouble(row.get("export_mwh")))))
                        .values())
                .allMatch(drawnMwh -> drawnMwh < 10 + 1e-7)
                .anyMatch(drawnMwh -> drawnMwh > 10 - 1e-7);

        Sandbox.execute("replay", box.path("run.avro"), "--in-process", "--out", box.path("replayed"))
                .succeeded();
        box.assertSameResults("replayed", "out");
        Sandbox.execute(
                        "replay",
                        box.path("run.avro"),
                        "--scenario",
                        box.write("tiny.yaml", "batteries: [24h]"),
                        "--in-process",
                        "--out",
                        box.path("replayed"))
                .refused("step_mw of the reserve fcr");
    }

    @ParameterizedTest
    @CsvSource({"2025-03-30, 92, 3", "2025-10-26, 100, 5"})
    void productsAndBlocksFollowTheClockAndTheChangeToQuarters(LocalDate day, int quarters, int firstBlockHours) {
        Instant midnight = day.atStartOfDay(BERLIN).toInstant();
        Instant change = day.plusDays(1).atStartOfDay(BERLIN).toInstant();
        box.write(
                "da.csv",
                "start,price\n" + rows(midnight.minus(Duration.ofDays(1)), change, 60, MarketsTest::price)
                        + rows(change, change.plus(Duration.ofDays(2)), 15, MarketsTest::price));
        box.run(BATTERY + """
                markets:
                  day_ahead: {prices: {file: da.csv, zone: Europe/Berlin}, forecast: noisy}
                  reserves: [{name: fcr, product: de-fcr, max_mw: 1, forecast: perfect, prices: {synthetic: {mean: 6000}}}]
                """).succeeded();
        double[] hourly = ledger("day_ahead_mwh", time -> !time.isBefore(midnight) && time.isBefore(change));
        double[] quarterly = ledger("day_ahead_mwh", time -> !time.isBefore(change));
        assertThat(hourly).hasSize(quarters);
        assertThat(IntStream.range(0, quarters))
                .allMatch(i -> hourly[i] == hourly[i - i % 4])
                .anyMatch(i -> hourly[i] != 0);
        assertThat(IntStream.range(0, 96)).anyMatch(i -> quarterly[i] != quarterly[i - i % 4]);
        assertThat(ledger(
                        "reserve_revenue",
                        time -> !time.isBefore(midnight)
                                && time.isBefore(day.atTime(4, 0).atZone(BERLIN).toInstant())))
                .hasSize(4 * firstBlockHours)
                .containsOnly(6000.0 / (4 * firstBlockHours));
        assertThat(box.summary("reserve_revenue")).containsExactly(4 * 6 * 6000);
        assertThat(box.summary("impossible_actions")).containsOnly(0);
    }

    /** The run starts on the 10th. Each position is named with the first interval that may know of the change. */
    @ParameterizedTest
    @CsvSource({
        // Day-ahead prices for the 13th come out on the 12th at 13:00, and those of FCR at 08:30, before the day-ahead
        // gate.
        "da, 2025-01-13T00:00, 2025-01-14T00:00, 2025-01-14T00:00, 2025-01-12T13:30",
        "fcr, 2025-01-13T00:00, 2025-01-13T00:00, 2025-01-14T00:00, 2025-01-12T12:30",
        "da, 2025-01-10T00:00, 2025-01-11T00:00, 2025-01-11T00:00, 2025-01-10T00:00",
        "fcr, 2025-01-10T00:00, 2025-01-11T00:00, 2025-01-11T00:00, 2025-01-10T08:30",
        "id, 2025-01-12T15:00, 2025-01-14T00:00, 2025-01-14T00:00, 2025-01-12T15:45",
        "imbalance, 2025-01-05T00:00, 2030-01-01T00:00, 2030-01-01T00:00, 2030-01-01T00:00"
    })
    void noPositionKnowsPricesThatWereNotPublicAtItsGate(
            String market, String changedFrom, String dayAheadFrom, String fcrFrom, String netFrom) {
        List<List<double[]>> runs = new ArrayList<>();
        List<String> ledgers = new ArrayList<>();
        for (String changed : List.of("", market)) {
            for (String file : List.of("da", "id", "fcr", "imbalance")) {
                box.write(
                        file + ".csv",
                        "start,price\n"
                                + rows(
                                        at("2025-01-05T00:00"),
                                        at("2025-01-16T00:00"),
                                        file.equals("fcr") ? 240 : 15,
                                        time -> file.equals(changed) && !time.isBefore(at(changedFrom))
                                                ? 600 - 5 * price(time)
                                                : price(time.plusSeconds(file.length()))));
            }
            box.run(BATTERY.replace(
                                    "}]",
                                    ", outages: [{at: 110h, for: 1h}, {at: 120h, for: 1h}, {at: 127h, for: 1h}]}]")
                            + """
                    markets:
                      day_ahead: {prices: {file: da.csv, zone: Europe/Berlin, from: 2025-01-10}}
                      intraday: {prices: id.csv, gate: 30m}
                      imbalance: {prices: imbalance.csv}
                      reserves: [{name: fcr, product: de-fcr, step_mw: 0, prices: fcr.csv}]
                    strategies: [{correction: last_error, triggers: [{every: 15m}]}]
                    """)
                    .succeeded();
            runs.add(List.of(
                    ledger("day_ahead_mwh", at(dayAheadFrom)::isAfter),
                    ledger("fcr_mw", at(fcrFrom)::isAfter),
                    ledger("committed_import_mwh", at(netFrom)::isAfter),
                    ledger("committed_export_mwh", at(netFrom)::isAfter)));
            ledgers.add(Arrays.toString(box.ledger(market.equals("imbalance") ? "imbalance_cost" : "soc_mwh")));
        }
        assertThat(runs.get(1)).containsExactlyElementsOf(runs.get(0));
        assertThat(Arrays.stream(runs.get(0).get(0)).anyMatch(mwh -> mwh != 0)
                        && Arrays.stream(runs.get(0).get(1)).anyMatch(mw -> mw != 0))
                .isTrue();
        assertThat(ledgers).doesNotHaveDuplicates();
    }

    @Test
    void anIntradayGateDelaysTheAnswerToAPrice() {
        box.prices(10, 10, 500, 500, 500, 500, 10, 10);
        box.write(
                "flat.csv",
                "issued,start,price\n"
                        + IntStream.range(0, 8)
                                .mapToObj(hour -> Sandbox.START + "," + Sandbox.hour(hour) + "," + (10 + hour) + "\n")
                                .collect(Collectors.joining()));
        for (int gate = 0; gate <= 2; gate++) {
            box.run("markets: {intraday: {prices: prices.csv, forecast: {file: flat.csv}, gate: " + gate
                            + "h}}\nbatteries: [{initial_mwh: 1, capacity_mwh: 1, charge_mw: 0, discharge_mw: 1}]\n"
                            + "strategies: [{triggers: [{price_error: 100}], correction: last_error}]")
                    .succeeded();
            assertThat(box.ledger("export_mwh")[3 + gate]).isEqualTo(1);
        }
    }

    @Test
    void withNoForecastThereIsNoPositionAndAnOutageAfterTheGateIsImbalance() {
        box.prices(IntStream.range(0, 48)
                .mapToDouble(hour -> hour % 24 == 2 ? 10 : hour % 24 == 20 ? 90 : 50)
                .toArray());
        box.run(
                        "markets: {day_ahead: {prices: prices.csv}, imbalance: {prices: {synthetic: {mean: 400}}}}\nbatteries: [{"
                                + Sandbox.UNIT + ", outages: [{at: 40h, for: 8h}]}]")
                .succeeded();
        assertThat(box.table("out/ledger.csv").stream()
                        .map(row -> row.get("flag"))
                        .toList())
                .isEqualTo(IntStream.range(0, 48)
                        .mapToObj(hour -> hour < 24 ? "no_forecast" : "")
                        .toList());
        assertThat(box.summary("day_ahead_revenue")).containsExactly(80);
        assertThat(box.summary("imbalance_cost")).containsExactly(400);
        assertThat(box.summary("perfect_foresight_profit")).containsExactly(160);
    }

    @Test
    void anActivationMovesTheLevelAndIsSettledAsImbalance() {
        box.prices(50, 50, 50, 50);
        box.write(
                "called.csv",
                "start,activation\n"
                        + rows(Sandbox.START, Sandbox.hour(4), 60, time -> time.equals(Sandbox.START) ? -0.5 : 0.5));
        box.run("""
                markets:
                  day_ahead: {prices: prices.csv, forecast: perfect}
                  imbalance: {prices: {synthetic: {mean: 100}}}
                  reserves: [{name: up, product: de-afrr-up, forecast: perfect, prices: {synthetic: {mean: 10}}, price_share: 0.7, activation: called.csv}]
                batteries: [{capacity_mwh: 2, initial_mwh: 2, final_mwh: 2, charge_mw: 1, discharge_mw: 1}]
                """).succeeded();
        assertThat(box.ledger("up_mw")).containsOnly(1);
        assertThat(box.ledger("soc_mwh")).containsExactly(2, 1.5, 1, 0.5);
        assertThat(box.ledger("imbalance_cost")).containsExactly(0, -50, -50, -50);
        assertThat(box.ledger("reserve_revenue")).containsExactly(7, 7, 7, 0);
        assertThat(box.table("out/ledger.csv").get(3)).containsEntry("flag", "reserve_short");
    }

    @ParameterizedTest
    // An intraday plan does not prepare midnight's level for reserves that are not sold yet.
    @CsvSource({"day_ahead, 08:00, 1e-5", "day_ahead, 15:00, 1e-5", "intraday, 08:00, 1"})
    void onPerfectForecastsEveryOrderOfGatesEarnsPerfectForesight(String market, String gate, double percent) {
        box.run(
                        BATTERY + "markets: {" + market
                                + ": {prices: {synthetic: da-1, days: 2}, forecast: perfect, fee_per_mwh: 1}, reserves: [{product: de-fcr, gate: '"
                                + gate
                                + "', step_mw: 0.5, forecast: perfect, prices: {synthetic: {mean: 12, waves: [{amplitude: 9, period_hours: 19}]}}}]}")
                .succeeded();
        assertThat(box.summary("reserve_revenue")[0]).isPositive().isLessThan(box.summary("revenue")[0] - 10);
        assertThat(box.summary("profit")[0])
                .isCloseTo(box.summary("perfect_foresight_profit")[0], withinPercentage(percent));
    }

    @Test
    void theLearnedForecastsWorkWithOneMarketAndKeepVersionOne() {
        List<Double> profits = new ArrayList<>();
        for (String model : List.of("profile", "day_ahead")) {
            box.run(
                            "prices: {synthetic: {mean: 60, waves: [{amplitude: 30, period_hours: 24}], noise: {variance: 200}}}\nforecast: "
                                    + model + "\nbatteries: [4h]")
                    .succeeded();
            profits.add(box.summary("profit")[0] / box.summary("perfect_foresight_profit")[0]);
            assertThat(box.summary("intraday_revenue")).containsExactly(box.summary("revenue"));
            assertThat(Versions.oldestFor(
                            ScenarioFile.read(box.path("scenario.yaml")).feed().shards()))
                    .isEqualTo(1);
        }
        assertThat(profits.get(0)).isBetween(0.5, 0.9);
        assertThat(profits.get(1)).isBetween(0.97, 1.0);
    }

    @Test
    void aSweepsRunIsThatOfRun() {
        String scenario = BATTERY + """
                markets:
                  day_ahead: {prices: {synthetic: da-1, days: 5}, forecast: noisy}
                  intraday: {prices: {synthetic: da-0.5}}
                  reserves: [{product: de-fcr, step_mw: 0, prices: {synthetic: {mean: 12}}}]
                """;
        box.run(scenario).succeeded();
        Sandbox.execute(
                        "sweep",
                        box.path("scenario.yaml"),
                        "--horizons",
                        "6h,48h",
                        "--uncertainty",
                        "1,5",
                        "--out",
                        box.path("swept"))
                .succeeded();
        assertThat(box.column("swept/curves.csv", "profit"))
                .doesNotHaveDuplicates()
                .contains(box.summary("profit")[0], atIndex(1));
        assertThat(box.column("swept/curves.csv", "perfect_foresight_profit"))
                .containsOnly(box.summary("perfect_foresight_profit"));
        assertThat(box.column("swept/curves.csv", "perfect_information_profit")[1])
                .isCloseTo(box.summary("perfect_foresight_profit")[0], withinPercentage(2));
    }
}
