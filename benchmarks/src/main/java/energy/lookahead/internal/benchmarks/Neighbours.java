package energy.lookahead.internal.benchmarks;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleSupplier;

/** A small run on a shared controller with one thread: alone, and beside a run whose MILP solves never let up. */
final class Neighbours {
    private Neighbours() {}

    static void run(Bench bench) {
        String kafka = " --bootstrap " + bench.startBrokerAndSettlement();
        bench.start("512m", "control" + kafka);
        bench.write("small.yaml", "prices: {synthetic: da-1}\nbatteries: [4h, {preset: 2h, max_cycles_per_day: 1}]");
        bench.write("slow.yaml", """
            prices: {synthetic: {waves: [{amplitude: 50, period_hours: 6}], mean: -5, step: 15m}, days: 365}
            forecast: {every: 1h, length: 24h}
            strategies: [{solver: milp}]
            """ + FleetThroughput.batteries(200));
        AtomicInteger runs = new AtomicInteger();
        DoubleSupplier small = () -> {
            String run = " --run-id small-" + runs.incrementAndGet() + kafka;
            return bench.seconds("512m", "publish small.yaml" + run) + bench.seconds("512m", "results --out out" + run);
        };
        var unused = small.getAsDouble();
        double alone = Bench.median(3, small);
        bench.seconds("512m", "publish slow.yaml --run-id slow" + kafka);
        double beside = Bench.median(3, small);
        System.out.printf(
                "alone %.1f s, beside the slow run %.1f s: %.2f times as long%n", alone, beside, beside / alone);
    }
}
