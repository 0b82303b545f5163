package energy.lookahead.internal.benchmarks;

import energy.lookahead.internal.study.result.Planning;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** A year of real prices under a cycle limit, in a warm JVM: the solve times that {@code timings.csv} would give. */
final class RealCycleLimit {
    private static final List<Map.Entry<String, String>> MARKETS =
            List.of(Map.entry("entsoe-fi-2025.csv", "1h"), Map.entry("energy-charts-si-2025.csv", "15m"));

    private RealCycleLimit() {}

    static void run(Bench bench, Path data) {
        for (Map.Entry<String, String> market : MARKETS) {
            String prices =
                    "{file: '" + data.resolve("prices").resolve(market.getKey()).toAbsolutePath() + "', resolution: "
                            + market.getValue() + "}";
            double auto = Bench.median(15, () -> microsASolve(bench, prices, "auto"));
            double milp = microsASolve(bench, prices, "milp");
            System.out.printf(
                    "%s: auto %.1f us, milp %.0f us a solve: %.0f times as fast%n", market, auto, milp, milp / auto);
        }
    }

    private static double microsASolve(Bench bench, String prices, String solver) {
        Path scenario = bench.write(
                "limit.yaml",
                "prices: " + prices + "\nbatteries: [{preset: 2h, max_cycles_per_day: 1}]\n"
                        + "strategies: [{horizon: 72h, solver: " + solver + "}]");
        Planning planning = Bench.planning(scenario);
        return planning.solveNanos() / 1e3 / planning.solves();
    }
}
