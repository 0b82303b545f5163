package energy.lookahead.internal.system.failures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import energy.lookahead.internal.system.support.Product;
import energy.lookahead.internal.system.support.WithProduct;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Ctrl-C while the native solvers are at work. */
class InterruptIT extends WithProduct {
    private Product.Child solving(Duration cpu, Object... arguments) {
        Product.Child child = product.startInterruptible(arguments);
        Path maps = Path.of("/proc/" + child.process().pid() + "/maps");
        Product.until("OR-Tools", () -> Files.readString(maps).contains("libjniortools"));
        Duration loaded = child.process().info().totalCpuDuration().orElseThrow();
        Product.until(
                "some solves",
                () -> child.process().info().totalCpuDuration().orElseThrow().compareTo(loaded.plus(cpu)) > 0);
        return child;
    }

    @Test
    void aRunThatIsInterruptedInScipResumes() {
        box.write("s.yaml", """
            prices: {synthetic: {waves: [{amplitude: 50, period_hours: 6}], mean: -5, step: 15m}, days: 30}
            batteries: [{preset: 1h, charge_efficiency: 0.85, max_cycles_per_day: 1.5}]
            strategies: [{horizon: 12h, solver: milp}]
            forecast: {every: 1h, length: 24h}
            """);
        List<String> run = List.of("run", "s.yaml", "--data", "data", "--out", "out");
        assertThat(solving(Duration.ofSeconds(1), run).signal("INT").finish().err())
                .contains("interrupted; the same command resumes");
        product.start(run).finish().succeeded();
        assertThat(box.ledger("price")).hasSize(2880);
    }

    @Test
    void aSweepStillHearsItAfterCbcHasSolvedOnTwoThreads() {
        box.write("s.yaml", """
            prices: {synthetic: {waves: [{amplitude: 50, period_hours: 8}], mean: 20}, days: 300}
            batteries: [{preset: 1h, charge_efficiency: 0.85}]
            strategies: [{solver: milp}]
            """);
        Product.Child sweep =
                solving(Duration.ofSeconds(3), "sweep", "s.yaml", "--threads", 2, "--seeds", 100, "--out", "out");
        // CBC holds the signal for a moment of each solve.
        await().atMost(Duration.ofSeconds(30))
                .pollInterval(Duration.ofSeconds(1))
                .until(() -> !sweep.trySignal("INT"));
        assertThat(sweep.finish().code()).isEqualTo(1);
        assertThat(box.path("out")).doesNotExist();
    }
}
