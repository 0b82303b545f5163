package energy.lookahead.internal.benchmarks.profits;

import energy.lookahead.internal.core.text.Decimals;
import energy.lookahead.internal.report.TextTable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The figures of {@code docs/strategies.md}: each strategy against the best fixed horizon, chosen with hindsight. */
public final class StrategyStudy {
    /** No constant of the controller was chosen on these. It was tuned on seeds 101 to 105. */
    private static final int FIRST_SEED = 1001;

    private static final List<String> STRATEGIES = List.of(
            "{name: auto, horizon: auto, correction: auto}",
            "{name: auto horizon, horizon: auto}",
            "{name: learned, horizon: 36h, correction: learned}",
            "{name: decay, horizon: 36h, decay: 12h}",
            "{name: end value, horizon: 6h, end_value: recent}",
            "{name: fixed 24h}",
            "{name: daily, policy: daily}",
            "{name: threshold, policy: threshold}");

    private StrategyStudy() {}

    /** {@code data} holds the real forecasts that {@code docs/data.md} describes; without it they are left out. */
    public static void run(@Nullable Path data) {
        synthetic();
        if (data != null) {
            real(data);
        }
    }

    private static void synthetic() {
        System.out.println("Percent of the gap closed, on da-1 over 56 days; means of five seeds");
        TextTable table = table("battery", "uncertainty");
        List<Contest> all = new ArrayList<>();
        for (String battery : List.of("2h", "4h", "8h")) {
            for (int uncertainty : List.of(1, 3, 6)) {
                List<Contest> seeds = IntStream.range(FIRST_SEED, FIRST_SEED + 5)
                        .parallel()
                        .mapToObj(seed -> Contest.of(
                                Path.of(""),
                                "seed: " + seed + "\nprices: {synthetic: da-1, days: 56}\nforecast: {uncertainty: "
                                        + uncertainty + "}",
                                battery,
                                STRATEGIES))
                        .toList();
                all.addAll(seeds);
                table.add(gapRow(List.of(battery, String.valueOf(uncertainty)), seeds, DoubleStream::average));
            }
        }
        table.add(gapRow(List.of("all", "mean"), all, DoubleStream::average));
        table.add(gapRow(List.of("all", "worst run"), all, DoubleStream::min));
        System.out.println(table);
    }

    private static List<String> gapRow(
            List<String> labels, List<Contest> outcomes, Function<DoubleStream, OptionalDouble> summary) {
        return row(
                labels,
                strategy -> summary.apply(outcomes.stream().mapToDouble(outcome -> outcome.gapClosed(strategy)))
                        .orElseThrow());
    }

    private static void real(Path data) {
        System.out.println("Points of perfect foresight above the best fixed horizon, on real forecasts");
        TextTable table = table("forecasts", "battery", "best fixed");
        RealForecasts.SCENARIOS.forEach(market -> List.of("2h", "4h", "8h").parallelStream()
                .map(battery -> {
                    Contest outcome = Contest.of(data, market.getValue(), battery, STRATEGIES);
                    return row(
                            List.of(
                                    market.getKey(),
                                    battery,
                                    Decimals.fixed(100 * outcome.bestFixed() / outcome.perfect(), 1) + "% at "
                                            + outcome.bestHorizon()),
                            strategy -> 100 * (outcome.profits()[strategy] - outcome.bestFixed()) / outcome.perfect());
                })
                .forEachOrdered(table::add));
        System.out.println(table);
    }

    private static TextTable table(String... labels) {
        return new TextTable(
                labels.length,
                Stream.concat(
                                Stream.of(labels),
                                STRATEGIES.stream().map(strategy -> strategy.replaceAll("\\{name: ([^,}]+).*", "$1")))
                        .toList());
    }

    private static List<String> row(List<String> labels, IntToDoubleFunction byStrategy) {
        return Stream.concat(
                        labels.stream(),
                        IntStream.range(0, STRATEGIES.size())
                                .mapToObj(strategy -> Decimals.fixed(byStrategy.applyAsDouble(strategy), 1)))
                .toList();
    }
}
