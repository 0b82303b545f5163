package energy.lookahead.internal.benchmarks;

import energy.lookahead.internal.cli.Main;
import energy.lookahead.internal.core.text.Decimals;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;

/** Whole commands, start-up included. */
final class CommandTimes {
    private static final String SMALL_HEAP = "128m";

    private CommandTimes() {}

    static void commands(Bench bench) {
        bench.write("year.yaml", "prices: {synthetic: da-1, days: 366}\nbatteries: [4h]");
        for (String command : List.of("run", "run --in-process", "run year.yaml", "reproduce")) {
            System.out.printf(
                    "%-22s %5.1f s%n", command, Bench.median(3, () -> bench.seconds("512m", command + " --out out")));
        }
    }

    /** Times are taken in a warm JVM, since start-up would flatter the ratio. The larger work must then also run as a command in a small heap. */
    static void scaling(Bench bench) {
        String prices = "prices: {synthetic: {preset: da-1, mean: 20}, ";
        scale(
                bench,
                "days of 4h at 5m",
                37,
                "run",
                days -> prices + "resolution: 5m, days: " + days + "}\nbatteries: [4h]");
        scale(
                bench,
                "days of 2h with a cycle limit",
                370,
                "run",
                days -> prices + "days: " + days + "}\nbatteries: [{preset: 2h, max_cycles_per_day: 1}]");
        scale(bench, "batteries", 300, "run", count -> prices + "days: 14}\n" + FleetThroughput.batteries(count));
        scale(bench, "combinations", 200, "compare", count -> prices + "days: 28}\nbatteries: [4h]");
    }

    private static void scale(Bench bench, String what, int size, String command, IntFunction<String> scenario) {
        IntFunction<String> line = count -> {
            bench.write("scaled.yaml", scenario.apply(count));
            return command + " " + bench.path("scaled.yaml") + " --out " + bench.path(command)
                    + (command.equals("run")
                            ? " --in-process"
                            : " --vary batteries.wear_cost_per_mwh=" + Decimals.plain(20.0 / count) + "..20:"
                                    + Decimals.plain(20.0 / count));
        };
        IntToDoubleFunction seconds = count -> {
            String[] words = line.apply(count).split(" ", -1);
            PrintWriter silent = new PrintWriter(Writer.nullWriter());
            return Bench.median(
                    3,
                    () -> Bench.seconds(() -> {
                        if (Main.execute(silent, silent, words) != 0) {
                            throw new IllegalStateException(String.join(" ", words) + " failed");
                        }
                    }));
        };
        double longer = seconds.applyAsDouble(10 * size);
        double shorter = seconds.applyAsDouble(size);
        bench.seconds(SMALL_HEAP, line.apply(10 * size));
        System.out.printf(
                "%,d %s %.2f s, ten times as many %.2f s, ratio %.1f; those run in a heap of %s%n",
                size, what, shorter, longer, longer / shorter, SMALL_HEAP);
    }
}
