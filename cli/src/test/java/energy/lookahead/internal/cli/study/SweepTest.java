package energy.lookahead.internal.cli.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import energy.lookahead.internal.cli.sandbox.InSandbox;
import energy.lookahead.internal.cli.sandbox.Outcome;
import energy.lookahead.internal.cli.sandbox.Sandbox;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SweepTest extends InSandbox {
    private Outcome sweep(String scenario, String out, Object... options) {
        return Sandbox.execute("sweep", box.write("s.yaml", scenario), "--out", box.path(out), List.of(options));
    }

    @Test
    void theHorizonsOfAMarketThatCanBeWorkedByHand() {
        // Buying at 0 pays only for a plan that sees 50, two hours on, or 100, four hours on.
        Outcome outcome = sweep(
                        box.prices(0, 0.001, 50, 50, 100, 0) + "forecast: {model: perfect, every: 6h}\nbatteries: [{"
                                + Sandbox.UNIT + "}]",
                        "out",
                        "--horizons",
                        "1h,3h,5h..6h")
                .succeeded();
        assertThat(box.column("out/curves.csv", "profit")).containsExactly(0, 100, 100, 100);
        assertThat(box.table("out/horizons.csv"))
                .singleElement()
                .satisfies(row -> assertThat(row)
                        .containsEntry("optimal_horizon_h", "3")
                        .containsEntry("effective_horizon_h", "3")
                        .containsEntry("forecast_cost", "0"));
        assertThat(outcome.out()).contains("Plan 3 h ahead to earn 100.0% of perfect foresight");
        assertThat(box.column("out/forecast_quality.csv", "mae")).containsOnly(0);
    }

    @Test
    void aSweepOfAFilesErrorsTellsWhatABetterForecastIsWorth() {
        // The forecast has the cheap hour and the dear one the wrong way round.
        box.write(
                "f.csv",
                "issued,start,price\n" + Sandbox.hour(0) + "," + Sandbox.hour(0) + ",60\n" + Sandbox.hour(0) + ","
                        + Sandbox.hour(1) + ",40\n");
        String scenario = box.prices(10, 90) + "batteries: [{" + Sandbox.UNIT + "}]\nforecast: {file: f.csv";
        assertThat(sweep(scenario + "}", "out", "--horizons", "2h", "--uncertainty", "0.5,1")
                        .succeeded()
                        .out())
                .contains("invented: f.csv, with the real errors scaled to uncertainty 0.5, 1");
        assertThat(box.column("out/horizons.csv", "advised_profit")).containsExactly(80, 0);
        assertThat(box.column("out/forecast_quality.csv", "mae")).containsExactly(25, 25, 50, 50);

        assertThat(box.run(scenario + ", uncertainty: 0.5}").succeeded().out())
                .contains("Its real errors are multiplied by 0.5");
        assertThat(box.table("out/summary.csv").get(0)).containsEntry("forecast_kind", "invented");
        box.run(box.read("out/resolved-scenario.yaml")).succeeded();
        assertThat(box.summary("profit")).containsExactly(80);
    }

    @Test
    void resultsDoNotDependOnTheThreadCount() {
        String scenario = "prices: {synthetic: da-1, days: 7}\nbatteries: [2h, 8h]";
        for (int threads : new int[] {1, 7}) {
            sweep(scenario, "t" + threads, "--uncertainty", "0.1,3", "--seeds", 3, "--threads", threads)
                    .succeeded();
        }
        for (String file : List.of("curves.csv", "horizons.csv", "forecast_quality.csv", "report.html")) {
            assertThat(box.path("t1/" + file)).hasSameBinaryContentAs(box.path("t7/" + file));
        }
        assertThat(box.table("t1/curves.csv")).hasSize(2 * 2 * 3 * 34);
    }

    @Test
    void badOptionsAreRefused() {
        String scenario = "prices: {synthetic: sine}\nbatteries: [4h]\n";
        sweep(scenario, "out", "--horizons", "9h..3h").refused("must rise");
        sweep(scenario, "out", "--horizons", "30m").refused("at least one interval");
        sweep(scenario + "forecast: {model: perfect}", "out", "--uncertainty", 2)
                .refused("noisy forecasts and to those from a file");
        sweep(scenario.replace("sine", "sine, days: endless"), "out").refused("endless");
    }

    @Test
    void thePublishedStudyIsReproduced() {
        Sandbox.execute("reproduce", "--seeds", 11, "--out", box.path("out")).succeeded();
        double[] ours = box.column("out/horizons.csv", "optimal_horizon_h");
        double[] published = box.column("out/horizons.csv", "published_horizon_h");
        assertThat(ours).hasSize(270);
        assertThat(new org.apache.commons.math3.stat.correlation.SpearmansCorrelation().correlation(ours, published))
                .isGreaterThanOrEqualTo(0.85);
        assertThat(IntStream.range(0, 270)
                        .mapToDouble(i -> Math.abs(ours[i] - published[i]))
                        .average()
                        .orElseThrow())
                .isLessThanOrEqualTo(3.5);
    }

    @Test
    void theAdviceEarnsWhatIsShown() {
        String printed = sweep("prices: {synthetic: da-1, days: 14}\nbatteries: [8h]", "out", "--seeds", 11)
                .succeeded()
                .out();
        Map<String, Double> means = box.table("out/curves.csv").stream()
                .collect(Collectors.groupingBy(
                        row -> row.get("horizon_h"),
                        Collectors.averagingDouble(row -> Double.parseDouble(row.get("profit")))));
        Map.Entry<String, Double> best = Collections.max(means.entrySet(), Map.Entry.comparingByValue());
        assertThat(printed)
                .contains("Plan " + best.getKey() + " h ahead", String.format(Locale.ROOT, "%,.2f", best.getValue()))
                .doesNotContain("2,081.45");
        assertThat(box.table("out/horizons.csv").get(0))
                .containsEntry("advised_horizon_h", best.getKey())
                .containsEntry("optimal_horizon_h", "28");
        assertThat(box.column("out/horizons.csv", "advised_profit")[0]).isCloseTo(best.getValue(), within(1e-5));
        assertThat(box.column("out/horizons.csv", "profit")[0]).isCloseTo(2_081.45, within(0.005));
    }
}
