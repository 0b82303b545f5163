package energy.lookahead.internal.benchmarks;

import java.nio.file.Path;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.descriptive.rank.Median;

/** The solving time of a year of hours with bids, over that of re-planning every hour. Prices are invented. */
final class BidTimes {
    private static final String MARKET = """
            prices: {synthetic: {mean: 40, waves: [{amplitude: 12, period_hours: 24}], noise: {ar: [0.7], variance: 60}}, days: 365}
            forecast: {model: profile, every: 24h}
            batteries: [4h]
            """;

    private BidTimes() {}

    static void run(Bench bench) {
        Path bids = bench.write("bids.yaml", MARKET + "strategies: [{horizon: 48h, bids: true}]");
        Path hourly = bench.write("hourly.yaml", MARKET + "strategies: [{horizon: 48h, triggers: [{every: 1h}]}]");
        compare("as a command", 7, bids, hourly, file -> inCommand(bench, file));
        compare("warming up", 11, bids, hourly, BidTimes::inThisProcess);
        compare("warm", 31, bids, hourly, BidTimes::inThisProcess);
    }

    /** In turns, so that both meet the same machine. */
    private static void compare(String how, int repeats, Path bids, Path hourly, ToDoubleFunction<Path> seconds) {
        double[] withBids = new double[repeats];
        double[] without = new double[repeats];
        for (int i = 0; i < repeats; i++) {
            withBids[i] = seconds.applyAsDouble(bids);
            without[i] = seconds.applyAsDouble(hourly);
        }
        double slow = new Median().evaluate(withBids);
        double quick = new Median().evaluate(without);
        System.out.printf("%s: bids %.3f s, every hour %.3f s, ratio %.1f%n", how, slow, quick, slow / quick);
    }

    private static double inCommand(Bench bench, Path file) {
        bench.seconds("512m", "run " + file.getFileName() + " --in-process --out out");
        return Double.parseDouble(
                bench.column("out/timings.csv", "solve_seconds").get(0));
    }

    private static double inThisProcess(Path file) {
        return Bench.planning(file).solveNanos() / 1e9;
    }
}
