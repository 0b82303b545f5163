package energy.lookahead.internal.system.sites;

import static org.assertj.core.api.Assertions.assertThat;

import energy.lookahead.internal.cli.sandbox.InSandbox;
import energy.lookahead.internal.cli.sandbox.Sandbox;
import energy.lookahead.internal.cli.sandbox.Scenarios;
import energy.lookahead.internal.scenario.ScenarioFile;
import energy.lookahead.internal.schemas.format.Versions;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The commands on a solar farm in markets. */
class SiteInMarketsRunsTest extends InSandbox {
    private static final Path FARM = Sandbox.ROOT.resolve("examples/solar-farm.yaml");
    private static final List<String> A_WEEK = List.of("--set", "markets.day_ahead.prices.to=2026-06-08");

    /** Worked by hand. The sun gives 3 MWh in the second hour, of which the connection takes 2. */
    private String worked(String more) {
        box.prices(-5, 30, 80);
        box.write(
                "sun.csv",
                "start,power (MW)\n" + Sandbox.hour(0) + ",2\n" + Sandbox.hour(1) + ",3\n" + Sandbox.hour(2) + ",0\n");
        return """
                site: {generation: sun.csv, forecast: perfect, export_limit_mw: 2, import_limit_mw: 0}
                markets: {day_ahead: {prices: prices.csv, forecast: perfect, fee_per_mwh: 1}}
                batteries: [{%s}]
                """.formatted(Sandbox.UNIT) + more;
    }

    @Test
    void withRightForecastsTheBatteryAddsWhatPerfectForesightDoes() {
        String printed = box.run(worked("")).succeeded().out();

        assertThat(box.ledger("day_ahead_mwh")).containsExactly(0, 2, 1);
        assertThat(box.summary("site_cost")).containsExactly(-(2 * 29 + 79));
        assertThat(box.summary("site_cost_without_battery")).containsExactly(-2 * 29);
        assertThat(box.summary("site_day_ahead_revenue_without_battery")).containsExactly(2 * 29);
        assertThat(box.summary("profit")).containsExactly(79);
        assertThat(box.summary("perfect_foresight_profit")).containsExactly(79);
        assertThat(box.summary("curtailed_mwh")).containsExactly(2);
        assertThat(box.summary("curtailed_mwh_without_battery")).containsExactly(3);
        assertThat(printed).contains("site's result", "saved MWh");
    }

    @Test
    void onlyARunThatNoReleaseCouldRunIsWrittenInVersionThree() {
        String oneMarket = box.prices(1, 2) + "site: {curtail: true}\nbatteries: [4h]\n";

        assertThat(Stream.of(oneMarket, oneMarket + "strategies: [{bids: true}]", worked("")))
                .map(text -> Versions.oldestFor(
                        ScenarioFile.read(box.write("s.yaml", text)).feed().shards()))
                .containsExactly(2, 3, 3);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "strategies: [{policy: self_consumption}]|when every gate has closed; give markets.intraday a gate of 0",
                "strategies: [{bids: true}]|cannot go to a day-ahead auction",
                "tariff: {sell: 80}|only buy_fee and sell_fee beside markets; remove sell"
            })
    void whatAMarketDoesNotAllowIsRefusedWithItsReason(String more, String reason) {
        box.run(worked(more)).refused(reason);
    }

    @Test
    void aReplayGivesTheSameResultsAndCanTryAnotherConnection() {
        box.runRecorded(Scenarios.SITE_IN_MARKETS).succeeded();
        Sandbox.execute("replay", box.path("run.avro"), "--in-process", "--out", box.path("replayed"))
                .succeeded();
        box.assertSameResults("replayed", "out");
        assertThat(box.summary("impossible_actions")).containsOnly(0);

        Sandbox.execute(
                        "replay",
                        box.path("run.avro"),
                        "--scenario",
                        box.write("wider.yaml", "site: {export_limit_mw: 30}"),
                        "--in-process",
                        "--out",
                        box.path("wider"))
                .succeeded();
        assertThat(box.column("wider/summary.csv", "site_cost_without_battery")[0])
                .isLessThan(box.summary("site_cost_without_battery")[0]);
    }

    @Test
    void compareAndSweepGiveTheProfitOfTheRun() {
        Sandbox.execute("run", FARM, A_WEEK, "--in-process", "--out", box.path("out"))
                .succeeded();
        Sandbox.execute("compare", FARM, A_WEEK, "--vary", "site.export_limit_mw=12,20", "--out", box.path("compared"))
                .succeeded();
        Sandbox.execute("sweep", FARM, A_WEEK, "--horizons", "3h,48h", "--out", box.path("swept"))
                .succeeded();

        double profit = box.summary("profit")[0];
        assertThat(box.column("compared/comparison.csv", "profit")).hasSize(2).containsOnlyOnce(profit);
        assertThat(box.column("swept/curves.csv", "profit")).hasSize(2).containsOnlyOnce(profit);
    }
}
