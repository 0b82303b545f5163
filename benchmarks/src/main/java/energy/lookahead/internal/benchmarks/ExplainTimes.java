package energy.lookahead.internal.benchmarks;

import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.runs.Pair;
import energy.lookahead.internal.scenario.ScenarioFile;
import energy.lookahead.internal.study.Scenario;
import java.nio.file.Path;
import java.util.List;

/** {@code explain} of a run's last day, beside the run itself. Both are whole commands. */
final class ExplainTimes {
    private ExplainTimes() {}

    static void run(Bench bench) {
        Path examples = Bench.LAUNCHER.resolveSibling("examples");
        bench.write(
                "year.yaml",
                "prices: {synthetic: da-1, resolution: 5m, days: 365}\nbatteries: [2h]\nstrategies: [{triggers: [{every: 5m}]}]");
        bench.write("gates.yaml", """
                markets:
                  day_ahead: {prices: {synthetic: da-1, days: 3}}
                  reserves: [{product: de-afrr-up, prices: {synthetic: {preset: da-1, mean: 8}}}]
                batteries: [2h]
                """);
        for (Path scenario : List.of(
                bench.path("year.yaml"),
                bench.path("gates.yaml"),
                examples.resolve("solar-farm.yaml"),
                examples.resolve("house.yaml"))) {
            Scenario read = ScenarioFile.read(scenario);
            Timeline timeline = read.settings().timeline();
            Pair pair = read.fleet().pairs().get(0);
            String explain = "explain out --at " + timeline.startOf(timeline.intervals() - 6) + " --battery "
                    + pair.battery().name() + " --strategy " + pair.strategy().name();
            double run = Bench.median(5, () -> bench.seconds("512m", "run " + scenario + " --in-process --out out"));
            double explained = Bench.median(5, () -> bench.seconds("512m", explain));
            System.out.printf(
                    "%-16s run %.2f s, explain %.2f s, ratio %.2f%n",
                    scenario.getFileName(), run, explained, explained / run);
        }
    }
}
