package energy.lookahead.internal.system.sites;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import energy.lookahead.internal.cli.sandbox.Outcome;
import energy.lookahead.internal.cli.sandbox.Sandbox;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Sites on which a proof would take the solvers minutes. The profits are those of searches that took that long. */
class HardSitesTest {
    private Sandbox box;

    @BeforeEach
    void open(@TempDir Path folder) {
        box = new Sandbox(folder);
    }

    private Outcome run(String name) {
        return Sandbox.execute("run", Sandbox.shared("faults/runs/" + name), "--in-process", "--out", box.path("out"))
                .succeeded();
    }

    @Test
    void aNightRateUnderTheExportRateEarnsTheOptimumWithoutTheMilpAndCountsItsUnprovenPlans() {
        Outcome outcome = run("slow-site-cycle-limit.yaml");

        assertThat(box.summary("profit")).containsExactly(new double[] {13.402705}, within(1e-4));
        assertThat(box.column("out/timings.csv", "milp_solves")).containsExactly(0);
        int unproven = (int) box.column("out/timings.csv", "unproven_solves")[0];
        assertThat(unproven).isBetween(1, 672 / 4);
        assertThat(outcome.out().replaceAll("\\s+", " ")).contains("cut short for " + unproven + " of 672 plans");
    }

    @Test
    void everyPlanUnderAPeakChargeIsProven() {
        run("site-peak-slow/scenario.yaml");

        assertThat(box.summary("profit")).containsExactly(new double[] {408.117101, 416.353377}, within(1e-4));
        assertThat(box.column("out/timings.csv", "unproven_solves")).containsExactly(0, 0);
    }

    /** SCIP finds a plan that earns 105,903, and cannot prove it the best either. */
    @Test
    void perfectForesightThatCannotBeProvenIsACloseUpperBound() {
        run("site-foresight-slow/scenario.yaml");

        assertThat(box.summary("perfect_foresight_profit")[0]).isBetween(105_903.0, 105_903 * 1.0005);
    }

    @Test
    void theTimingsOfAnEarlierReleaseAreReplaced() throws IOException {
        Files.createDirectory(box.path("out"));
        box.write("out/timings.csv", "battery,strategy,solves,milp_solves,solve_seconds\nb,mpc,1,0,0.000100\n");

        box.run(box.prices(1, 2) + "\nbatteries: [4h]").succeeded();

        assertThat(box.column("out/timings.csv", "unproven_solves")).containsExactly(0);
    }
}
