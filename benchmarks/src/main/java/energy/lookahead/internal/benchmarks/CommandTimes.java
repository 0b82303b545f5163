package energy.lookahead.internal.benchmarks;

import java.nio.file.Path;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/** Whole commands, start-up included. */
final class CommandTimes {
    private CommandTimes() {}

    static void commands(Bench bench) {
        bench.write("year.yaml", "prices: {synthetic: da-1, days: 366}\nbatteries: [4h]");
        for (String command :
                List.of("run", "run --in-process", "run year.yaml", "reproduce", "reproduce --seeds 11")) {
            System.out.printf(
                    "%-22s %5.1f s%n", command, Bench.median(3, () -> bench.seconds("512m", command + " --out out")));
        }
    }

    /** In a warm JVM, since start-up would flatter the ratio. */
    static void scaling(Bench bench) {
        for (String battery : List.of("4h", "{preset: 2h, max_cycles_per_day: 1}")) {
            String resolution = battery.equals("4h") ? "5m" : "1h";
            IntToDoubleFunction seconds = days -> {
                Path file = bench.write(
                        "days.yaml",
                        "prices: {synthetic: {preset: da-1, mean: 20}, resolution: " + resolution + ", days: " + days
                                + "}\nbatteries: [" + battery + "]");
                return Bench.median(3, () -> Bench.seconds(() -> Bench.planning(file)));
            };
            double longer = seconds.applyAsDouble(370);
            double shorter = seconds.applyAsDouble(37);
            System.out.printf(
                    "%s at %s: 37 days %.2f s, 370 days %.2f s, ratio %.1f%n",
                    battery, resolution, shorter, longer, longer / shorter);
        }
    }
}
