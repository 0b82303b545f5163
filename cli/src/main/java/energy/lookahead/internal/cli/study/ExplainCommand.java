package energy.lookahead.internal.cli.study;

import energy.lookahead.internal.cli.terminal.BaseCommand;
import energy.lookahead.internal.cli.terminal.Progress;
import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.runs.Pair;
import energy.lookahead.internal.core.text.BadInputException;
import energy.lookahead.internal.core.text.Times;
import energy.lookahead.internal.marketdata.text.Wording;
import energy.lookahead.internal.publisher.Feed;
import energy.lookahead.internal.report.ResolvedFile;
import energy.lookahead.internal.report.explain.ExplanationJson;
import energy.lookahead.internal.report.explain.ExplanationText;
import energy.lookahead.internal.report.explain.StoredLedger;
import energy.lookahead.internal.report.run.RunFiles;
import energy.lookahead.internal.scenario.ResolvedRun;
import energy.lookahead.internal.study.explain.Explainer;
import energy.lookahead.internal.study.explain.Explanation;
import energy.lookahead.internal.study.explain.KnownLedger;
import energy.lookahead.internal.study.recording.RecordingReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "explain",
        description = "Say why a battery did what it did in one interval of a run.",
        footer = {"", "Example:", "  lookahead explain results --at 2024-01-02T18:00"})
public final class ExplainCommand extends BaseCommand {
    private static final int MOST_NAMES = 10;

    @Parameters(paramLabel = "DIR", description = "The results folder of a run, or its recording.")
    private Path results = Path.of("");

    @Option(
            names = "--at",
            required = true,
            paramLabel = "TIME",
            description = "A time in the interval. With no offset, it is on the market's clock.")
    private String at = "";

    @Option(names = "--battery", paramLabel = "NAME", description = "Needed if the run has several batteries.")
    private @Nullable String battery;

    @Option(names = "--strategy", paramLabel = "NAME", description = "Needed if the run has several strategies.")
    private @Nullable String strategy;

    @Option(names = "--json", description = "Print one line of JSON in the place of the sentences.")
    private boolean json;

    @Override
    public void run() {
        Explanation explanation;
        try (Progress progress = new Progress()) {
            progress.waitFor("Running it again");
            boolean folder = Files.isDirectory(results);
            Feed feed = folder ? ResolvedRun.feed(resolvedScenario()) : RecordingReader.open(results);
            Timeline timeline = feed.settings().timeline();
            Instant time = Times.parse("--at", at, timeline.zone());
            Pair pair = chosenPair(feed);
            explanation = Explainer.explain(
                    feed, pair, time, folder ? StoredLedger.read(results, pair, timeline) : KnownLedger.NONE);
        }
        out().print(json ? ExplanationJson.of(explanation) : ExplanationText.of(explanation));
    }

    private Path resolvedScenario() {
        for (String name : List.of(RunFiles.LEDGER_NAME, ResolvedFile.NAME)) {
            if (!Files.isRegularFile(results.resolve(name))) {
                throw new BadInputException(results + " has no " + name
                        + "; give a folder that run, replay or results wrote, or a recording");
            }
        }
        return results.resolve(ResolvedFile.NAME);
    }

    private Pair chosenPair(Feed feed) {
        List<Pair> pairs =
                feed.shards().stream().flatMap(shard -> shard.pairs().stream()).toList();
        List<Pair> ofBattery =
                named(pairs, "--battery", battery, pair -> pair.battery().name());
        return named(ofBattery, "--strategy", strategy, pair -> pair.strategy().name())
                .get(0);
    }

    private static List<Pair> named(
            List<Pair> pairs, String option, @Nullable String wanted, Function<Pair, String> nameOf) {
        List<String> names = pairs.stream().map(nameOf).distinct().toList();
        if (wanted == null ? names.size() > 1 : !names.contains(wanted)) {
            throw BadInputException.forKey(
                    option,
                    (wanted == null ? "is needed" : "is '" + wanted + "'") + ", and the run has: "
                            + Wording.some(names, MOST_NAMES));
        }
        return pairs.stream()
                .filter(pair -> wanted == null || nameOf.apply(pair).equals(wanted))
                .toList();
    }
}
