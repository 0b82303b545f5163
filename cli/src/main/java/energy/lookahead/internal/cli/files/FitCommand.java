package energy.lookahead.internal.cli.files;

import static java.util.Objects.requireNonNullElse;

import energy.lookahead.internal.cli.terminal.BaseCommand;
import energy.lookahead.internal.core.markets.PriceSeries;
import energy.lookahead.internal.core.text.Decimals;
import energy.lookahead.internal.core.text.Notices;
import energy.lookahead.internal.core.text.Times;
import energy.lookahead.internal.marketdata.layout.Purpose;
import energy.lookahead.internal.marketdata.series.Fill;
import energy.lookahead.internal.marketdata.series.History;
import energy.lookahead.internal.marketdata.series.Selection;
import energy.lookahead.internal.publisher.synthetic.PriceFit;
import energy.lookahead.internal.publisher.synthetic.Sarima;
import energy.lookahead.internal.report.OutputFolder;
import energy.lookahead.internal.report.TextTable;
import energy.lookahead.internal.scenario.FittedScenario;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "fit",
        description = "Fit a price generator to real prices, and write a scenario that makes look-alike ones.",
        footer = {
            "",
            "Example:",
            "  lookahead fit prices.csv --zone Europe/Tallinn \\",
            "    --from 2024-03-01 --to 2024-03-15 --out fitted.yaml"
        })
public final class FitCommand extends BaseCommand {
    @Mixin
    private PriceFileOptions files;

    @Option(names = "--from", paramLabel = "TIME", description = "The sample's start. Default: the file's.")
    private @Nullable String from;

    @Option(names = "--to", paramLabel = "TIME", description = "The sample's end, exclusive. Default: the file's.")
    private @Nullable String to;

    @Option(
            names = "--harmonics",
            paramLabel = "N",
            description = "How many sines make the backbone. Default: one for each day of the sample.")
    private @Nullable Integer harmonics;

    @Option(
            names = "--out",
            paramLabel = "PATH",
            description = "A .yaml file, or a folder for fitted.yaml. Default: a new folder under runs/.")
    private @Nullable Path out;

    @Override
    public void run() {
        Path named = out != null && out.toString().matches("(?i).*\\.ya?ml") ? out : null;
        String name = named == null ? "fitted.yaml" : String.valueOf(named.getFileName());
        OutputFolder folder = OutputFolder.at(
                named == null ? out : requireNonNullElse(named.getParent(), Path.of("")),
                Map.of(name, FittedScenario.KIND),
                files.paths());
        Notices notices = new Notices();
        History history = files.read(Purpose.PRICES, notices);
        ZoneId zone = history.description().zone();
        PriceSeries sample = history.series(
                new Selection(
                        from == null ? null : Times.parse("--from", from, zone),
                        to == null ? null : Times.parse("--to", to, zone),
                        null,
                        Fill.NONE),
                notices::add);
        PriceFit fit = PriceFit.of(sample, harmonics);
        Path written = folder.write(
                staging -> FittedScenario.write(staging.resolve(name), fit.model(), sample.timeline(zone)));
        notices.all().forEach(err()::println);
        out().print(table(fit) + "\nThe scenario is " + written.resolve(name) + "\n");
    }

    private static TextTable table(PriceFit fit) {
        Sarima noise = fit.model().noise();
        TextTable table = new TextTable(
                1, List.of("harmonics", String.valueOf(fit.model().waves().size())));
        BiConsumer<String, Double> add = (name, value) -> table.add(List.of(name, Decimals.fixed(value, 3)));
        add.accept("mean", fit.model().mean());
        add.accept("MAE", fit.meanAbsoluteError());
        add.accept("MSE", fit.meanSquaredError());
        add.accept("total variation", fit.totalVariationPerDay());
        add.accept("ar", noise.ar().get(0));
        add.accept("seasonal_ar", noise.seasonalAr().get(0));
        add.accept("variance", noise.variance());
        return table;
    }
}
