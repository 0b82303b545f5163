package energy.lookahead.internal.benchmarks;

import java.nio.file.Path;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** {@code compare}, an expression and the Python client on a real year of hours, each beside a plain run. */
final class IdeaTimes {
    private IdeaTimes() {}

    static void run(Bench bench, Path data) {
        for (String forecast : List.of("profile", "noisy")) {
            bench.write(
                    "year.yaml",
                    "prices: {file: '"
                            + data.resolve("prices/entsoe-fi-2025.csv").toAbsolutePath()
                            + "', resolution: 1h}\nforecast: " + forecast
                            + "\nbatteries: [{power_mw: 10, hours: 2, round_trip_efficiency: 88%}]");
            ToDoubleFunction<String> seconds =
                    command -> Bench.median(5, () -> bench.seconds("512m", command + " --out out"));
            String run = "run year.yaml --in-process";
            double one = seconds.applyAsDouble(run);
            double hundred = seconds.applyAsDouble(
                    "compare year.yaml --vary batteries.hours=0.5..5:0.5 --vary strategies.horizon=6h..60h:6h");
            double builtIn = seconds.applyAsDouble(run + " --set strategies.triggers.price_error=20");
            double restated = seconds.applyAsDouble(run + " --set strategies.triggers.when=price_error>20");
            Path strategy = Bench.LAUNCHER.resolveSibling("examples/python/strategy.py");
            double stepped = Bench.median(
                    5, () -> bench.secondsOfProgram("512m", "python3", strategy.toString(), "year.yaml", "out"));
            System.out.printf(
                    "%s: run %.2f s; compare %.2f s, ratio %.1f; price_error %.2f s, as an expression %.2f s, ratio %.2f; Python client %.2f s%n",
                    forecast, one, hundred, hundred / one, builtIn, restated, restated / builtIn, stepped);
        }
    }
}
