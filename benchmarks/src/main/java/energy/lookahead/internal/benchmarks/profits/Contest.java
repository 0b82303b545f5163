package energy.lookahead.internal.benchmarks.profits;

import energy.lookahead.internal.scenario.ScenarioFile;
import energy.lookahead.internal.study.InProcessRun;
import energy.lookahead.internal.study.ProgressListener;
import energy.lookahead.internal.study.result.PairResult;
import energy.lookahead.internal.study.result.ResultCollector;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Some strategies on one battery, beside the best fixed horizon as hindsight finds it. Money is in millionths. */
record Contest(double perfect, double bestFixed, String bestHorizon, double[] profits) {
    private static final int LONGEST_FIXED_HOURS = 72;

    /** {@code market} is the lines of a scenario in {@code folder}. */
    static Contest of(Path folder, String market, String battery, List<String> strategies) {
        Stream<String> fixed = IntStream.rangeClosed(1, LONGEST_FIXED_HOURS)
                .mapToObj(hours -> "{name: %dh, horizon: %dh}".formatted(hours, hours));
        String scenario = market + "\nbatteries: [" + battery + "]\nstrategies: "
                + Stream.concat(strategies.stream(), fixed).toList();
        try (ResultCollector collector = new ResultCollector(ProgressListener.NONE)) {
            InProcessRun.run(
                    ScenarioFile.parse(folder.resolve("study.yaml"), scenario).feed(), collector, () -> 0);
            List<PairResult> pairs = collector.result().pairs();
            PairResult best = pairs.stream()
                    .skip(strategies.size())
                    .max(Comparator.comparingLong(pair -> pair.totals().profitMicros()))
                    .orElseThrow();
            return new Contest(
                    best.perfectForesightMicros(),
                    best.totals().profitMicros(),
                    best.pair().strategy().name(),
                    pairs.stream()
                            .mapToDouble(pair -> pair.totals().profitMicros())
                            .toArray());
        }
    }

    double gapClosed(int strategy) {
        return 100 * (profits[strategy] - bestFixed) / (perfect - bestFixed);
    }
}
