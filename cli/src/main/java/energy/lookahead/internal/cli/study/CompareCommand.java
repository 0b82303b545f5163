package energy.lookahead.internal.cli.study;

import energy.lookahead.internal.cli.options.OutOption;
import energy.lookahead.internal.cli.options.SetOption;
import energy.lookahead.internal.cli.options.StudyOptions;
import energy.lookahead.internal.cli.terminal.BaseCommand;
import energy.lookahead.internal.cli.terminal.Progress;
import energy.lookahead.internal.report.OutputFolder;
import energy.lookahead.internal.report.compare.ComparedRun;
import energy.lookahead.internal.report.compare.ComparisonFiles;
import energy.lookahead.internal.report.compare.ComparisonSummary;
import energy.lookahead.internal.report.compare.Findings;
import energy.lookahead.internal.scenario.ScenarioFile;
import energy.lookahead.internal.scenario.yaml.Assignment;
import energy.lookahead.internal.study.Scenario;
import energy.lookahead.internal.study.compare.Axis;
import energy.lookahead.internal.study.compare.Comparison;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "compare",
        description = "Run every combination of some keys' values, and say which differences are more than noise.",
        footer = {
            "",
            "Example:",
            "  lookahead compare examples/ideas.yaml \\",
            "    --vary batteries.hours=1..4 --seeds 10 --out results"
        })
public final class CompareCommand extends BaseCommand {
    @Parameters(paramLabel = "SCENARIO", description = "A scenario file.")
    private Path file = Path.of("");

    @Option(
            names = "--vary",
            required = true,
            paramLabel = "KEY=VALUES",
            description =
                    "A key as --set takes it, and its values or ranges, with commas: a.csv,b.csv or 10..40:10 or 6h..48h:6h. It can be repeated.")
    private List<String> varied = new ArrayList<>();

    @Mixin
    private SetOption changes;

    @Mixin
    private StudyOptions study;

    @Mixin
    private OutOption outOption;

    @Override
    public void run() {
        int threads = study.threads();
        List<Axis> axes = varied.stream().map(Axis::parse).toList();
        List<Assignment> fixed = changes.assignments();
        OutputFolder folder;
        Findings findings;
        try (Progress progress = new Progress()) {
            progress.waitFor("Reading");
            Function<List<Assignment>, Scenario> variants = ScenarioFile.variants(file);
            Comparison comparison = new Comparison(
                    axes,
                    study.seeds(),
                    texts -> variants.apply(Stream.concat(
                                    fixed.stream(), texts.stream().map(text -> Assignment.parse("--vary", text)))
                            .toList()),
                    (done, total) -> progress.show("Checking", done, total));
            folder = outOption.folder(ComparisonFiles.KINDS, comparison.inputs());
            List<List<ComparedRun>> runs =
                    comparison.run(threads, (done, total) -> progress.show("Running", done, total), ComparedRun::of);
            progress.waitFor("Comparing");
            findings = Findings.of(comparison, runs);
        }
        Path written = folder.write(staging -> ComparisonFiles.write(findings, staging));
        folder.warnings().forEach(sentence -> err().println("warning: " + sentence));
        out().print(ComparisonSummary.text(findings) + "\nResults are in " + written + "\n");
    }
}
