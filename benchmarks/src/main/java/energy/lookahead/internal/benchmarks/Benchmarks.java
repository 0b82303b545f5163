package energy.lookahead.internal.benchmarks;

import static java.util.Objects.requireNonNull;

import energy.lookahead.internal.benchmarks.profits.BidStudy;
import energy.lookahead.internal.benchmarks.profits.StrategyStudy;
import energy.lookahead.internal.benchmarks.training.HorizonStudy;
import energy.lookahead.internal.benchmarks.training.HorizonTraining;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Runs the benchmarks that are named, or else all the timed ones. */
public final class Benchmarks {
    private Benchmarks() {}

    public static void main(String[] arguments) {
        Map<String, Consumer<@Nullable Path>> studies =
                Map.of("strategies", StrategyStudy::run, "bid-profits", BidStudy::run, "horizons", HorizonStudy::run);
        if (arguments.length > 0 && studies.containsKey(arguments[0])) {
            studies.get(arguments[0]).accept(arguments.length > 1 ? Path.of(arguments[1]) : null);
            return;
        }
        if (List.of(arguments).equals(List.of("train-horizon"))) {
            HorizonTraining.run(Path.of(requireNonNull(System.getProperty("lookahead.launcher")))
                    .resolveSibling(""));
            return;
        }
        Map<String, BiConsumer<Bench, Path>> onData = Map.of(
                "cycle-limit",
                RealCycleLimit::run,
                "ideas",
                IdeaTimes::run,
                "life",
                LifeTimes::run,
                "whole-commands",
                WholeCommands::run);
        if (arguments.length == 2 && onData.containsKey(arguments[0])) {
            try (Bench bench = new Bench()) {
                onData.get(arguments[0]).accept(bench, Path.of(arguments[1]));
            }
            return;
        }
        Map<String, Consumer<Bench>> all = new LinkedHashMap<>();
        all.put("peer", Peer::run);
        all.put("solvers", bench -> SolverBenchmark.run());
        all.put("codecs", bench -> CodecBenchmark.run());
        all.put("commands", CommandTimes::commands);
        all.put("scaling", CommandTimes::scaling);
        all.put("markets", MarketTimes::run);
        all.put("solar-farm", MarketTimes::solarFarm);
        all.put("bids", BidTimes::run);
        all.put("explain", ExplainTimes::run);
        all.put("report", ReportOpening::run);
        all.put("latency", Latency::run);
        all.put("live", LiveTimes::run);
        all.put("recovery", Recovery::run);
        all.put("neighbours", Neighbours::run);
        all.put("fleet-command", FleetThroughput::wholeCommand);
        all.put("fleet", FleetThroughput::services);
        List<String> names = arguments.length == 0 ? List.copyOf(all.keySet()) : List.of(arguments);
        // This one needs data of the user's, so it runs only when it is named.
        all.put("sites", SiteTimes::run);
        if (!all.keySet().containsAll(names)) {
            System.err.println(
                    "error: the benchmarks are " + String.join(", ", all.keySet())
                            + ", strategies [DATA_FOLDER], bid-profits [DATA_FOLDER], horizons [DATA_FOLDER], train-horizon,  whole-commands DATA_FOLDER, cycle-limit DATA_FOLDER, life DATA_FOLDER and ideas DATA_FOLDER");
            System.exit(2);
        }
        for (String name : names) {
            System.out.println("\n== " + name);
            try (Bench bench = new Bench()) {
                requireNonNull(all.get(name)).accept(bench);
            }
        }
    }
}
