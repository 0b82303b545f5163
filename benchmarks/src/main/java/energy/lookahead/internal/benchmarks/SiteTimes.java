package energy.lookahead.internal.benchmarks;

import energy.lookahead.internal.scenario.ScenarioFile;
import energy.lookahead.internal.study.PerfectForesight;
import energy.lookahead.internal.study.Scenario;
import energy.lookahead.internal.study.SettledPrices;
import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleSupplier;

/** Perfect foresight and rolling years on the real sites of {@code benchmarks/sites}. */
final class SiteTimes {
    private SiteTimes() {}

    static void run(Bench bench) {
        Path folder = Bench.LAUNCHER.resolveSibling("benchmarks/sites");
        Scenario glasgow = ScenarioFile.read(folder.resolve("glasgow.yaml"));
        SettledPrices prices = glasgow.settledPrices();
        DoubleSupplier foresight = () -> Bench.seconds(() -> {
            if (!PerfectForesight.of(glasgow.fleet().batteries().get(0), glasgow.settings(), prices)
                    .proven()) {
                throw new IllegalStateException("perfect foresight was not proven");
            }
        });
        System.out.printf(
                "Glasgow, perfect foresight: %.2f s at first, then %.2f s%n",
                foresight.getAsDouble(), Bench.median(5, foresight));
        for (List<String> run : List.of(
                List.of("glasgow", "strategies.rule=null"),
                List.of("glasgow", "strategies.rule=null --set batteries.max_cycles_per_day=1"),
                List.of("glasgow", "strategies.rule=null --set site.peak_charge_per_kw_month=3"),
                List.of("steel-plant", "site.load.to=null"))) {
            String command =
                    "run " + folder.resolve(run.get(0) + ".yaml") + " --in-process --out out --set " + run.get(1);
            System.out.printf(
                    "%s with %s: %.1f s%n",
                    run.get(0), run.get(1), Bench.median(3, () -> bench.seconds("512m", command)));
        }
    }
}
