package energy.lookahead.internal.cli.files;

import static java.util.Objects.requireNonNullElse;

import energy.lookahead.internal.cli.terminal.BaseCommand;
import energy.lookahead.internal.core.markets.PriceSeries;
import energy.lookahead.internal.core.text.Decimals;
import energy.lookahead.internal.core.text.Durations;
import energy.lookahead.internal.core.text.Notices;
import energy.lookahead.internal.core.text.Times;
import energy.lookahead.internal.marketdata.layout.Purpose;
import energy.lookahead.internal.marketdata.series.Fill;
import energy.lookahead.internal.marketdata.series.History;
import energy.lookahead.internal.marketdata.series.Selection;
import energy.lookahead.internal.publisher.forecasts.ErrorModel;
import energy.lookahead.internal.publisher.forecasts.ForecastSettings;
import energy.lookahead.internal.publisher.synthetic.PriceFit;
import energy.lookahead.internal.publisher.synthetic.Sarima;
import energy.lookahead.internal.report.Figures;
import energy.lookahead.internal.report.OutputFolder;
import energy.lookahead.internal.report.TextTable;
import energy.lookahead.internal.scenario.FittedScenario;
import energy.lookahead.internal.study.fitting.ErrorFit;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "fit",
        description =
                "Fit a price generator to real prices, and write a scenario that makes look-alike ones. With --forecasts, fit their error too.",
        footer = {
            "",
            "Example:",
            "  lookahead fit prices.csv --zone Europe/Tallinn \\",
            "    --from 2024-03-01 --to 2024-03-15 --out fitted.yaml"
        })
public final class FitCommand extends BaseCommand {
    @Mixin
    private PriceFileOptions files;

    @ArgGroup(exclusive = false, heading = "Real forecasts:%n")
    private @Nullable ForecastFileOptions forecasts;

    @Option(
            names = "--resolution",
            paramLabel = "DURATION",
            description = "Put the prices on this grid, such as 1h. Default: the file's.")
    private @Nullable String resolution;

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
                Stream.concat(
                                files.paths().stream(),
                                Stream.ofNullable(forecasts).flatMap(given -> given.paths().stream()))
                        .toList());
        Notices notices = new Notices();
        History history = files.read(Purpose.PRICES, notices);
        ZoneId zone = history.description().zone();
        PriceSeries sample = history.series(
                new Selection(
                        from == null ? null : Times.parse("--from", from, zone),
                        to == null ? null : Times.parse("--to", to, zone),
                        resolution == null ? null : Durations.parse(resolution),
                        Fill.NONE),
                notices::add);
        PriceFit fit = PriceFit.of(sample, harmonics);
        Optional<ErrorFit> error = Optional.ofNullable(forecasts)
                .map(given -> ErrorFit.of(sample, zone, given.read(files, history, sample, notices)));
        Path written = folder.write(staging -> FittedScenario.write(
                staging.resolve(name), fit.model(), sample.timeline(zone), error.map(ErrorFit::forecast)));
        if (error.filter(ErrorFit::isPoor).isPresent()) {
            notices.warn(
                    "a battery earns more than 3 points more or less with the fitted error than with the real forecasts. That happens on a short sample, and where a few spikes decide the profit. Prefer the real forecasts there, and scale them with uncertainty.");
        }
        notices.all().forEach(err()::println);
        out().print(table(fit) + error.map(FitCommand::tables).orElse("") + "\nThe scenario is " + written.resolve(name)
                + "\n");
    }

    private static String tables(ErrorFit fit) {
        ForecastSettings forecast = fit.forecast();
        TextTable byLead = new TextTable(1, List.of("lead", "real error", "fitted error", "shrink", "sigma"));
        for (int i = 0; i < fit.bands().size(); i++) {
            ErrorFit.Band band = fit.bands().get(i);
            ErrorModel.Band model = forecast.error().byLead().get(i);
            byLead.add(List.of(
                    Decimals.rounded(Durations.hours(band.from()), 2) + " to "
                            + Decimals.rounded(Durations.hours(band.to()), 2) + " h",
                    Figures.fixed(band.realError(), 2),
                    Figures.fixed(band.fittedError(), 2),
                    Figures.fixed(model.shrink(), 2),
                    Figures.fixed(model.sigma(), 2)));
        }
        TextTable earned = new TextTable(1, List.of("battery", "real forecasts", "fitted error"));
        fit.earnings()
                .forEach(earning -> earned.add(List.of(
                        earning.batteryHours() + " h",
                        Figures.percent(earning.realShare(), 1),
                        Figures.percent(earning.fittedShare(), 1))));
        return "\nThe forecasts come every " + Durations.format(forecast.every()) + " and reach "
                + Durations.format(forecast.length())
                + " ahead. Their mean absolute error, per MWh:\n" + byLead
                + "\nWhat a battery earns on these prices, as a share of its profit with no error:\n" + earned;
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
