package energy.lookahead.internal.benchmarks;

import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The same rolling horizon in PyPSA, as whole commands. The environment's {@code PYTHON} names a Python that has PyPSA and HiGHS. */
final class Peer {
    private Peer() {}

    static void run(Bench bench) {
        String python = Objects.requireNonNullElse(System.getenv("PYTHON"), "python3");
        if (!bench.succeeds(python, "-c", "import pypsa, highspy")) {
            System.out.println("skipped: " + python
                    + " has no PyPSA with HiGHS; install both, or set PYTHON to a Python that has them");
            return;
        }
        bench.write("invented.yaml", "prices: {synthetic: {preset: da-1, clip_min: 0.01}, days: 14}\nbatteries: [4h]");
        bench.seconds("512m", "run invented.yaml --in-process --out out");
        List<String> starts = bench.column("out/ledger.csv", "start");
        List<String> prices = bench.column("out/ledger.csv", "price");
        bench.write(
                "prices.csv",
                IntStream.range(0, prices.size())
                        .mapToObj(i -> starts.get(i) + "," + prices.get(i) + "\n")
                        .collect(Collectors.joining("", "start,price\n", "")));
        bench.write("peer.yaml", """
                prices: prices.csv
                forecast: {model: perfect, every: 3h}
                batteries: [{power_mw: 1, capacity_mwh: 2, charge_efficiency: 0.95, discharge_efficiency: 0.95, wear_cost_per_mwh: 8}]
                strategies: [{horizon: 72h}]
                """);
        double ours = Bench.median(
                3, () -> bench.cpuSeconds(Bench.launching(Bench.LAUNCHER, "run peer.yaml --in-process --out out")));
        double theirs = Bench.median(
                3,
                () -> bench.cpuSeconds(
                        python,
                        Bench.LAUNCHER
                                .resolveSibling("benchmarks/field/pypsa_peer.py")
                                .toString(),
                        "prices.csv"));
        double ourProfit =
                Double.parseDouble(bench.column("out/summary.csv", "profit").get(0));
        double theirProfit = Double.parseDouble(Pattern.compile("(?m)^profit (\\S+)$")
                .matcher(bench.read("log"))
                .results()
                .findFirst()
                .orElseThrow()
                .group(1));
        // Our ledger rounds the revenue and the wear of each interval to a millionth.
        if (Math.abs(ourProfit - theirProfit) > 1e-6 * prices.size()) {
            throw new IllegalStateException(
                    "the profits differ: ours is " + ourProfit + ", and PyPSA's " + theirProfit);
        }
        System.out.printf(
                "%s plans; Lookahead %.2f s of CPU and a profit of %.6f; PyPSA %.1f s and %.6f; ratio %.0f%n",
                bench.column("out/timings.csv", "solves").get(0), ours, ourProfit, theirs, theirProfit, theirs / ours);
    }
}
