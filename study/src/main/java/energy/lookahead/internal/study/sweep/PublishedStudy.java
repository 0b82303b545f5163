package energy.lookahead.internal.study.sweep;

import static java.util.Objects.requireNonNull;

import energy.lookahead.internal.core.assets.Battery;
import energy.lookahead.internal.core.assets.BatteryPresets;
import energy.lookahead.internal.core.markets.Intraday;
import energy.lookahead.internal.core.markets.SettlementTerms;
import energy.lookahead.internal.core.markets.Tariff;
import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.runs.Provenance;
import energy.lookahead.internal.core.runs.RunSettings;
import energy.lookahead.internal.core.strategies.Strategy;
import energy.lookahead.internal.core.text.Require;
import energy.lookahead.internal.publisher.Fleet;
import energy.lookahead.internal.publisher.MarketSettings;
import energy.lookahead.internal.publisher.faults.FeedFaults;
import energy.lookahead.internal.publisher.forecasts.ForecastSettings;
import energy.lookahead.internal.publisher.synthetic.DataSets;
import energy.lookahead.internal.study.Scenario;
import java.time.Duration;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.commons.math3.stat.correlation.SpearmansCorrelation;

/** The study of de-Miguel-Rodriguez et al. (arXiv:2604.15360), and how far a sweep of it agrees with their tables. */
public final class PublishedStudy {
    private static final List<Double> FACTORS = List.of(0.1, 1.0, 3.0, 6.0, 10.0);
    private static final int LONGEST_HORIZON_HOURS = 36;
    private static final int DAYS = 14;

    /** Tables 4 to 6: for each data set, the optimal horizons in hours, by battery and then factor. */
    private static final Map<String, String> OPTIMAL_HOURS = Map.of(
            "sine", "10 4 3 3 3, 19 5 3 3 3, 18 4 3 3 3, 5 3 3 3 3, 5 3 3 3 3, 22 11 4 4 4",
            "sine-da", "7 7 6 4 4, 9 9 7 6 6, 15 11 11 7 6, 21 14 10 9 7, 22 14 10 10 7, 28 12 7 10 5",
            "sine-mfrr", "6 6 5 4 4, 13 8 6 5 5, 15 25 7 7 8, 18 12 9 7 7, 18 12 9 7 5, 30 12 7 5 5",
            "da-0", "12 4 3 3 3, 12 6 3 3 3, 17 6 3 3 3, 22 6 3 3 3, 28 8 4 3 3, 22 9 4 4 4",
            "da-0.5", "15 18 5 5 4, 18 12 5 4 3, 24 11 5 3 3, 30 5 4 3 3, 28 6 4 3 3, 30 7 6 4 4",
            "da-1", "9 6 5 4 4, 11 9 8 9 5, 26 19 8 6 5, 29 9 11 5 5, 28 10 10 5 5, 28 15 9 8 6",
            "mfrr-0", "11 6 6 7 7, 12 9 5 3 3, 15 12 5 3 3, 26 7 4 3 3, 36 7 4 3 3, 29 12 5 3 3",
            "mfrr-0.5", "9 6 6 6 7, 12 10 6 8 3, 15 10 9 8 3, 27 10 7 4 3, 29 10 7 4 3, 31 12 9 8 3",
            "mfrr-1", "10 8 6 7 4, 15 11 9 6 8, 20 11 13 13 6, 30 15 10 9 6, 35 15 10 9 6, 35 12 9 9 4");

    /** Over the cells of one family of data sets, or of all. {@code biasHours} is positive where ours are longer. */
    public record Agreement(
            String family, int cells, double spearman, double meanAbsoluteErrorHours, double biasHours) {}

    private PublishedStudy() {}

    /** Horizons run from the stride, which is whole hours, to 36 hours. */
    public static Sweep sweep(Duration stride, int seeds) {
        Require.that(
                stride.toSeconds() % 3600 == 0 && stride.toHours() >= 1 && stride.toHours() < LONGEST_HORIZON_HOURS,
                "--every",
                "must be whole hours, under 36h; the paper uses 3h and 6h");
        Timeline timeline = new Timeline(
                DataSets.START, DataSets.START.plus(Duration.ofDays(DAYS)), Duration.ofHours(1), ZoneOffset.UTC);
        Fleet fleet = new Fleet(BatteryPresets.ALL, List.of(Strategy.fixed("mpc", stride)), Map.of());
        List<Scenario> dataSets = DataSets.all().entrySet().stream()
                .map(dataSet -> new Scenario(
                        new RunSettings(
                                dataSet.getKey(), timeline, Tariff.PAPER, SettlementTerms.DEFAULT, "EUR", List.of()),
                        1,
                        new MarketSettings(
                                dataSet.getValue(), ForecastSettings.DEFAULT.withEvery(stride), FeedFaults.NONE),
                        fleet,
                        List.of(),
                        new Provenance(
                                List.of(new Provenance.Origin(
                                        Intraday.KEY,
                                        Provenance.ForecastKind.INVENTED,
                                        "the paper's synthetic data sets",
                                        "the true prices plus noise, at uncertainty 1")),
                                List.of(),
                                ""),
                        () -> "",
                        false,
                        Optional.empty()))
                .toList();
        return new Sweep(
                dataSets,
                LongStream.rangeClosed(stride.toHours(), LONGEST_HORIZON_HOURS)
                        .mapToObj(Duration::ofHours)
                        .toList(),
                FACTORS,
                seeds,
                Sweep.DEFAULT_TOLERANCE);
    }

    /** The published optimal horizon of a cell of {@link #sweep}, at a stride of 3 hours. */
    public static double optimalHours(SweepCell cell) {
        int battery = BatteryPresets.ALL.stream().map(Battery::name).toList().indexOf(cell.battery());
        return Double.parseDouble(requireNonNull(OPTIMAL_HOURS.get(cell.dataSet()))
                .split("[ ,]+", -1)[battery * FACTORS.size() + FACTORS.indexOf(cell.factor())]);
    }

    /** For each family, and then for all. */
    public static List<Agreement> agreement(SweepResult result) {
        Map<String, List<SweepCell>> families = result.cells().stream()
                .collect(Collectors.groupingBy(
                        cell -> cell.dataSet().split("-", -1)[0], LinkedHashMap::new, Collectors.toList()));
        families.put("all", result.cells());
        return families.entrySet().stream()
                .map(family -> {
                    double[] ours = family.getValue().stream()
                            .mapToDouble(cell -> cell.optimalHours().median())
                            .toArray();
                    double[] theirs = family.getValue().stream()
                            .mapToDouble(PublishedStudy::optimalHours)
                            .toArray();
                    double[] errors = IntStream.range(0, ours.length)
                            .mapToDouble(i -> ours[i] - theirs[i])
                            .toArray();
                    return new Agreement(
                            family.getKey(),
                            ours.length,
                            new SpearmansCorrelation().correlation(ours, theirs),
                            Arrays.stream(errors).map(Math::abs).average().orElseThrow(),
                            Arrays.stream(errors).average().orElseThrow());
                })
                .toList();
    }
}
