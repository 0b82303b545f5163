package energy.lookahead.internal.system.sites;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import energy.lookahead.internal.cli.sandbox.InSandbox;
import energy.lookahead.internal.cli.sandbox.Sandbox;
import energy.lookahead.internal.core.text.Decimals;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Values that others published, or that HiGHS found, on real sites. Money is rounded in each interval, which adds up to 0.0002 a year. */
class RealSitesTest extends InSandbox {
    private void run(String name, String... changes) {
        assertThat(Sandbox.shared("data/sites")).isDirectory();
        Sandbox.execute(
                        "run",
                        Sandbox.ROOT.resolve("benchmarks/sites/" + name + ".yaml"),
                        "--in-process",
                        "--out",
                        box.path("out"),
                        Stream.of(changes)
                                .flatMap(change -> Stream.of("--set", change))
                                .toList())
                .succeeded();
        assertThat(box.summary("impossible_actions")).containsOnly(0);
        assertThat(box.table("out/summary.csv").get(0)).containsEntry("perfect_foresight_kind", "optimum");
    }

    private double bare() {
        return box.summary("site_cost_without_battery")[0];
    }

    /** The bill and the wear. */
    private double withPerfectForesight() {
        return bare() - box.summary("perfect_foresight_profit")[0];
    }

    @Test
    void theSolarHomeControlBench() {
        run("solar-home");

        assertThat(bare() / 30).isCloseTo(1.624747, within(2e-6));
        assertThat(box.summary("site_cost")[1] / 30).isCloseTo(0.563307, within(1e-6));
        assertThat(withPerfectForesight() / 30).isCloseTo(0.353734, within(1e-6));
        assertThat(box.summary("site_cost")[0] / 30).isLessThanOrEqualTo(0.53);
        assertThat(box.summary("over_limit_intervals")).containsOnly(0);
        assertThat(box.summary("grid_export_mwh")).containsOnly(0);
        assertThat(new Sandbox(Sandbox.ROOT).read("docs/sites.md"))
                .contains(Decimals.fixed(box.summary("site_cost")[0] / 30, 6));
    }

    @Test
    void aHouseInGlasgow() {
        run("glasgow");

        assertThat(bare()).isCloseTo(693.2969, within(1e-4));
        assertThat(box.summary("site_cost")[1]).isCloseTo(492.3755, within(1e-4));
        assertThat(bare() - box.summary("profit")[1]).isCloseTo(629.9937, within(1e-4));
        assertThat(withPerfectForesight()).isLessThan(513.2089);
        assertThat(box.summary("profit")[0]).isGreaterThan(2 * box.summary("profit")[1]);
        assertThat(box.column("out/timings.csv", "milp_solves")).containsOnly(0);
    }

    @ParameterizedTest
    @CsvSource({"grid_charging, 574.1178", "battery_export, 513.2089"})
    void thatHouseUnderARestriction(String restriction, double cost) {
        run("glasgow", "site." + restriction + "=false", "strategies.mpc=null");

        assertThat(withPerfectForesight()).isCloseTo(cost, within(2e-4));
    }

    @Test
    void aSteelPlantsPeak() {
        run("steel-plant", "site.forecast={model: perfect, length: 31d}", "strategies=[{horizon: 31d, triggers: []}]");

        assertThat(bare()).isCloseTo(18_749.43, within(0.005));
        assertThat(withPerfectForesight()).isCloseTo(17_758.07, within(0.005));
        assertThat(box.summary("site_cost")[0]).isCloseTo(17_758.07, within(0.005));
        assertThat(box.summary("peak_import_mw_without_battery")).containsExactly(0.61256);
        assertThat(box.summary("peak_import_mw")).containsExactly(0.51256);
    }

    @Test
    void onItsOwnForecastThePlantStillShavesMostOfAYearsPeaks() {
        run("steel-plant", "site.load.to=null");

        assertThat(box.summary("load_mwh")).containsExactly(new double[] {959.63671}, within(1e-6));
        assertThat(box.summary("profit")[0]).isGreaterThan(0.8 * box.summary("perfect_foresight_profit")[0]);
        assertThat(box.column("out/timings.csv", "milp_solves"))
                .as("its steps are convex")
                .containsExactly(0);
    }
}
