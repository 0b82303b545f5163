package energy.lookahead.internal.system.sites;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import energy.lookahead.api.Lookahead;
import energy.lookahead.api.Stepper;
import energy.lookahead.internal.cli.sandbox.InSandbox;
import energy.lookahead.internal.cli.sandbox.Outcome;
import energy.lookahead.internal.cli.sandbox.Sandbox;
import energy.lookahead.internal.cli.sandbox.Scenarios;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What must hold of any run on a site, and of the commands around it. */
class SiteRunsTest extends InSandbox {
    private static final Path HOUSE = Sandbox.ROOT.resolve("examples/house.csv");

    private static final String PLAIN = """
            tariff: {buy: {"00:00": 100, "06:00": 300}, sell: 50}
            site: {load: {file: house.csv, series: load, zone: Europe/Berlin, from: 2025-03-08, to: 2025-03-16}, generation: {file: house.csv, series: solar}}
            batteries: [{capacity_kwh: 5, power_kw: 2, round_trip_efficiency: 0.9}]
            """;

    @BeforeEach
    void bringTheHouse() throws IOException {
        Files.copy(HOUSE, box.path("house.csv"));
    }

    private Outcome command(String name, Object... more) {
        return Sandbox.execute(name, box.path("scenario.yaml"), List.of(more)).succeeded();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "site.curtail=true",
                "site.curtail=false",
                "site.peak_charge_per_mw_month=0",
                "site.grid_charging=false",
                "site.battery_export=false",
                "strategies.mpc.solver=milp"
            })
    void energyAndMoneyBalanceInEveryRow(String change) {
        box.write("scenario.yaml", Scenarios.SITE);
        command("run", "--in-process", "--set", change, "--out", box.path("out"));

        assertThat(box.table("out/ledger.csv")).hasSize(12 * 144).allSatisfy(row -> {
            ToDoubleFunction<String> cell = column -> Double.parseDouble(row.get(column));
            double netLoadMwh = cell.applyAsDouble("load_mwh") - cell.applyAsDouble("generation_mwh");
            double importMwh = cell.applyAsDouble("grid_import_mwh");
            double exportMwh = cell.applyAsDouble("grid_export_mwh");
            assertThat(importMwh - exportMwh)
                    .isCloseTo(
                            netLoadMwh
                                    + cell.applyAsDouble("curtailed_mwh")
                                    + cell.applyAsDouble("import_mwh")
                                    - cell.applyAsDouble("export_mwh"),
                            within(3e-9));
            assertThat(Math.min(importMwh, exportMwh)).isZero();
            assertThat(cell.applyAsDouble("curtailed_mwh"))
                    .isBetween(0.0, change.endsWith("curtail=false") ? 0 : cell.applyAsDouble("generation_mwh"));
            assertThat(row.get("flag").startsWith("over_")).isEqualTo(importMwh > 0.0015 || exportMwh > 0.002);
            assertThat(cell.applyAsDouble("site_cost"))
                    .isCloseTo(
                            cell.applyAsDouble("buy_price") * importMwh
                                    - cell.applyAsDouble("sell_price") * exportMwh
                                    + cell.applyAsDouble("peak_charge"),
                            within(1e-6));
            assertThat(new BigDecimal(row.get("site_cost")).add(new BigDecimal(row.get("revenue"))))
                    .isEqualTo(row.get("site_cost_without_battery"));
            if (change.contains("grid_charging")) {
                assertThat(cell.applyAsDouble("import_mwh")).isLessThanOrEqualTo(Math.max(0, -netLoadMwh) + 2e-9);
            } else if (change.contains("battery_export")) {
                assertThat(cell.applyAsDouble("export_mwh")).isLessThanOrEqualTo(Math.max(0, netLoadMwh) + 2e-9);
            }
        });
        assertThat(box.summary("impossible_actions")).containsOnly(0);
    }

    @ParameterizedTest
    @CsvSource({"profile, true", "persistence, true", "perfect, false"})
    void laterLoadAndSunChangeNothingBefore(String model, boolean honest) throws IOException {
        String scenario = PLAIN.replace(
                "site: {", "site: {peak_charge_per_kw_month: 1, forecast: {model: " + model + ", every: 1h}, ");
        box.run(scenario).succeeded();
        List<Map<String, String>> before = box.table("out/ledger.csv");
        // A night hour, in which the battery may charge for the coming day.
        int changed = 4 * 24 + 5;
        List<String> lines = Files.readAllLines(HOUSE);
        box.write(
                "house.csv",
                IntStream.range(0, lines.size())
                        .mapToObj(i -> i <= 7 * 24 + changed
                                ? lines.get(i)
                                : lines.get(i).replaceFirst(",.*", ",1.9,0"))
                        .collect(Collectors.joining("\n")));

        box.run(scenario).succeeded();

        List<Map<String, String>> after = box.table("out/ledger.csv");
        assertThat(after.subList(0, changed).equals(before.subList(0, changed))).isEqualTo(honest);
        assertThat(after.get(changed).get("load_mwh"))
                .isNotEqualTo(before.get(changed).get("load_mwh"));
    }

    @Test
    void aSitePlansEveryIntervalAndItsForecastHasAKind() {
        box.run(PLAIN).succeeded();
        assertThat(box.summary("solves")).containsExactly(8 * 24);
        assertThat(box.table("out/summary.csv").get(0)).containsEntry("forecast_kind", "learned");
        double learned = box.summary("profit")[0];

        assertThat(command(
                                "run",
                                "--in-process",
                                "--set",
                                "site.forecast={model: perfect, length: 8d}",
                                "--set",
                                "strategies.horizon=8d",
                                "--out",
                                box.path("out"))
                        .out())
                .contains("perfect: the true values");
        assertThat(box.summary("profit")[0])
                .isGreaterThan(learned)
                .isCloseTo(box.summary("perfect_foresight_profit")[0], within(1e-4));

        command(
                "run",
                "--in-process",
                "--set",
                "site.forecast=noisy",
                "--set",
                "strategies.triggers=[forecast]",
                "--out",
                box.path("out"));
        assertThat(box.table("out/summary.csv").get(0))
                .containsEntry("forecast_kind", "invented")
                .containsEntry("solves", "64");
    }

    @Test
    void aFixedTariffCannotBeLostOnTheWay() {
        box.run(PLAIN + "feed: {drop_share: 1}").succeeded();

        assertThat(box.summary("uncovered_intervals")).containsExactly(0);
    }

    @Test
    void aReplayAndTheResolvedScenarioGiveTheSameResultsAndAReplayTakesOtherRules() {
        box.runRecorded(Scenarios.SITE).succeeded();
        Sandbox.execute("replay", box.path("run.avro"), "--in-process", "--out", box.path("replayed"))
                .succeeded();
        box.assertSameResults("replayed", "out");
        Sandbox.execute("run", box.path("out/resolved-scenario.yaml"), "--in-process", "--out", box.path("again"))
                .succeeded();
        box.assertSameResults("again", "out");

        Sandbox.execute(
                        "replay",
                        box.path("run.avro"),
                        "--scenario",
                        box.write("other.yaml", "site: {grid_charging: false}"),
                        "--in-process",
                        "--out",
                        box.path("replayed"))
                .succeeded();
        command("run", "--in-process", "--set", "site.grid_charging=false", "--out", box.path("out"));
        box.assertSameResults("replayed", "out");
        assertThat(box.read("again/ledger.csv")).isNotEqualTo(box.read("out/ledger.csv"));
    }

    @Test
    void aComparisonAndASweepAgreeWithTheirRuns() {
        box.run(PLAIN).succeeded();
        Map<String, String> run = box.table("out/summary.csv").get(0);

        assertThat(command(
                                "compare",
                                "--vary",
                                "site.generation.scale=0,1",
                                "--vary",
                                "site.battery_export=false,true",
                                "--out",
                                box.path("compared"))
                        .out())
                .contains("a year")
                .doesNotContain("MW-year");
        assertThat(box.table("compared/comparison.csv").get(3)).containsAllEntriesOf(run);
        assertThat(box.column("compared/comparison.csv", "perfect_foresight_profit")[1])
                .isNotEqualTo(box.summary("perfect_foresight_profit")[0]);

        command("sweep", "--horizons", "1h,24h", "--seeds", 1, "--out", box.path("swept"));
        List<Map<String, String>> curve = box.table("swept/curves.csv");
        assertThat(curve.get(1))
                .containsEntry("profit", run.get("profit"))
                .containsEntry("perfect_foresight_profit", run.get("perfect_foresight_profit"));
        assertThat(box.column("swept/curves.csv", "perfect_information_profit")[1])
                .isGreaterThan(box.summary("profit")[0]);
    }

    @Test
    void aProgramThatFollowsTheNetLoadGetsTheRulesBill() {
        box.run(PLAIN + "strategies: [{policy: self_consumption}]").succeeded();

        try (Stepper run = Lookahead.step(energy.lookahead.api.Scenario.of(box.write("s.yaml", PLAIN)))) {
            while (!run.isDone()) {
                run.commit(run.loadMw() - run.generationMw());
            }
            assertThat(run.finish().profit().doubleValue())
                    .isPositive()
                    .isCloseTo(box.summary("profit")[0], within(1e-5));
        }
    }

    @Test
    void oneYearOfGenerationServesAnother() throws IOException {
        box.run(PLAIN).succeeded();
        double[] generationMwh = box.ledger("generation_mwh");
        box.write("old.csv", Files.readString(HOUSE).replace("2025-", "2019-"));
        String old = PLAIN.replace("house.csv, series: solar", "old.csv, series: solar");

        box.run(old).refused("site.generation does not overlap the run", "the key year");
        box.run(old.replace("solar", "solar, year: 2019")).succeeded();

        assertThat(box.ledger("generation_mwh")).containsExactly(generationMwh);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "site.load=bare.csv|has no unit of power or energy",
                "site.generation={file: bare.csv, unit: kW}|site.generation does not overlap the run",
                "site.generation.to=2025-03-10|site.generation does not cover the run",
                "site.generation.scale=-2|site.generation has the wrong sign: 100% of its energy is negative, and generation counts as positive; turn it with scale: 2",
                "site.load.scale=-1|site.load has the wrong sign",
                "site.generation.year=2020|year is 2020, but the file goes from 2025-03-01",
                "site.import_limit_kw=-1|import_limit_mw is -0.001 but must be 0 or more",
                "site.peak_charge_per_mw_month=3 EUR/kWh|is not a charge on power",
                "site.curtail=sometimes|curtail is 'sometimes'",
                "site.forecast=day_ahead|must be one of profile, perfect, persistence, noisy",
                "site.lod=house.csv|unknown key 'lod' in site; did you mean 'load'",
                "site={}|nothing says when the run is",
                "tariff.buy=null|needs the price of imports",
                "tariff.buy=30 kWh|which is not a price",
                "tariff.buy.24:00=3|must be the time of day at which a price starts",
                "tariff.buy.6:00=3|is given twice",
                "tariff={buy: 3 p/kWh, sell: 1 EUR/MWh}|sell is in EUR but the prices are in GBP",
                "forecast=stdin|a forecast of your own is for prices",
                "markets.day_ahead.prices=prices.csv|tariff may hold only buy_fee and sell_fee beside markets",
                "strategies.bids=true|a supplier's tariff takes no bids",
                "strategies=[{policy: self_consumption, horizon: 3h}]|horizon does not go with the policy self_consumption",
                "settlement.imbalance_price=5|cannot have an imbalance_price on a site"
            })
    void badInputGetsOneMessageThatNamesTheCause(String change, String cause) {
        box.prices(1, 2, 3);
        box.write("bare.csv", box.read("prices.csv").replace("price", "value"));

        Sandbox.execute("run", box.write("s.yaml", PLAIN), "--in-process", "--set", change, "--out", box.path("out"))
                .refused(cause);

        assertThat(box.path("out")).doesNotExist();
    }

    @Test
    void whatNeedsASiteOrOneMarketSaysSo() {
        String plain = box.prices(1, 2, 3) + "batteries: [4h]\n";
        box.run(plain + "strategies: [{policy: self_consumption}]").refused("needs a site");
        box.run("markets: {intraday: {prices: prices.csv}}\ntariff: {sell: 5}\nbatteries: [4h]")
                .refused("only buy_fee and sell_fee beside markets; remove sell");
        box.runRecorded(plain).succeeded();
        Sandbox.execute(
                        "replay",
                        box.path("run.avro"),
                        "--scenario",
                        box.write("s.yaml", PLAIN),
                        "--in-process",
                        "--out",
                        box.path("out"))
                .refused("the recording has no site");
        Sandbox.execute(
                        "init",
                        box.write(
                                "meter.csv",
                                "start,Consumption (kWh)\n" + Sandbox.hour(0) + ",1\n" + Sandbox.hour(1) + ",2\n"))
                .refused("docs/sites.md");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "tariff.sell=0.08|Warning: tariff.sell looks like a price per kWh",
                "batteries.capacity_mwh=10|Warning: battery-1 holds 10 MWh, which dwarfs this site",
                "site.load.zone=null|The tariff's times are read as UTC"
            })
    void aLikelySlipIsPointedOut(String change, String notice) {
        assertThat(box.run(PLAIN).succeeded().out()).doesNotContain(notice);
        assertThat(command("run", "--in-process", "--set", change, "--out", box.path("out"))
                        .out())
                .contains(notice);
    }

    @Test
    void autoSaysThatItCannotTuneItselfUnderAPeakCharge() {
        box.run(PLAIN).succeeded();
        List<Object> auto = List.of(
                "run",
                box.path("scenario.yaml"),
                "--in-process",
                "--set",
                "strategies.horizon=auto",
                "--out",
                box.path("out"));

        assertThat(Sandbox.execute(auto).succeeded().out()).doesNotContain("does not tune itself");
        assertThat(Sandbox.execute(auto, "--set", "site.peak_charge_per_kw_month=3")
                        .succeeded()
                        .out())
                .contains("does not tune itself under a peak charge, which no day's profit shows: auto is 72h");
    }

    @Test
    void aSitesTariffIsQuotedByTheKilowattHour() {
        assertThat(box.run(PLAIN).succeeded().out())
                .contains("0.1 from 00:00, 0.3 from 06:00, per kWh", "0.05, per kWh");
    }
}
