package energy.lookahead.internal.report.run;

import energy.lookahead.internal.core.events.Forecast;
import energy.lookahead.internal.core.ledger.Money;
import energy.lookahead.internal.core.markets.DayAhead;
import energy.lookahead.internal.core.markets.Markets;
import energy.lookahead.internal.core.markets.Reserve;
import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.text.Decimals;
import energy.lookahead.internal.report.TextTable;
import energy.lookahead.internal.report.html.Page;
import energy.lookahead.internal.study.result.PairResult;
import energy.lookahead.internal.study.result.Planning;
import energy.lookahead.internal.study.result.RunResult;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The data of a run's {@code report.html}, which {@code run.js} draws. Its size is bounded, whatever the run's. */
final class RunReport {
    /** A longer run is drawn in means of several intervals. A year at 15 minutes is not. */
    private static final int MOST_POINTS = 36_000;

    private static final int MOST_POINTS_OF_ALL_PAIRS = 300_000;
    private static final int SERIES_A_PAIR = 4;
    private static final int MOST_PAIRS = 60;
    private static final int MOST_FORECAST_POINTS = 288;
    private static final int MOST_CURVES_OF_ALL_PAIRS = 18_000;

    record Data(
            String scope,
            String answer,
            List<String> remarks,
            String currency,
            Instant start,
            long stepMillis,
            int intervalsPerStep,
            int totalPairs,
            TextTable.Cells table,
            TextTable.@Nullable Cells revenueTable,
            List<String> reserves,
            List<Double> dayAheadPrices,
            List<StrategyTotal> strategies,
            List<Double> prices,
            List<Outlook> forecasts,
            List<Course> pairs,
            Map<String, List<Double>> perfectForesight,
            boolean curvesSampled) {}

    record StrategyTotal(String name, double profit, long solves, double perfectForesight) {}

    record Outlook(Instant start, long stepMillis, List<Double> prices) {}

    /** {@code committedMw} is empty where it equals {@code deliveredMw}. Levels and profits are at each step's end. */
    record Course(
            String battery,
            String strategy,
            boolean proven,
            double initialMwh,
            List<Double> deliveredMw,
            List<Double> committedMw,
            List<Double> socMwh,
            List<Double> profit,
            List<Planning.Choice> choices,
            Map<String, Double> revenue,
            List<Double> dayAheadMw,
            List<List<Double>> reserveMw,
            List<ClearedCurve> curves) {}

    private final RunResult result;
    private final Timeline timeline;
    private final Markets markets;
    private final int intervalsPerStep;
    private final int steps;

    private RunReport(RunResult result) {
        this.result = result;
        timeline = result.settings().timeline();
        markets = result.settings().markets();
        intervalsPerStep = (timeline.intervals() + MOST_POINTS - 1) / MOST_POINTS;
        steps = (timeline.intervals() + intervalsPerStep - 1) / intervalsPerStep;
    }

    static void write(RunResult result, Path folder) {
        Page.write(folder, "run", new RunReport(result).data());
    }

    private Data data() {
        List<StrategyTotal> strategies = result.pairs().stream()
                .collect(Collectors.groupingBy(
                        pair -> pair.pair().strategy().name(), LinkedHashMap::new, Collectors.toList()))
                .entrySet()
                .stream()
                .map(group -> new StrategyTotal(
                        group.getKey(),
                        Money.amount(RunSummary.sum(
                                group.getValue(), pair -> pair.totals().profitMicros())),
                        RunSummary.sum(group.getValue(), pair -> pair.planning().solves()),
                        Money.amount(RunSummary.sum(group.getValue(), PairResult::perfectForesightMicros))))
                .toList();
        List<PairResult> charted = result.pairs().stream()
                .limit(Math.min(
                        MOST_PAIRS,
                        Math.max(
                                1,
                                MOST_POINTS_OF_ALL_PAIRS
                                        / steps
                                        * SERIES_A_PAIR
                                        / (SERIES_A_PAIR + markets.auctions().size()))))
                .toList();
        Map<String, List<Double>> perfect = new LinkedHashMap<>();
        charted.stream()
                .map(pair -> pair.pair().battery())
                .distinct()
                .forEach(battery -> perfect.put(
                        battery.name(), atEnds(result.perfectForesight(battery).cumulativeProfit())));
        long bidders =
                charted.stream().filter(pair -> pair.pair().strategy().bids()).count();
        int mostCurves = (int) (MOST_CURVES_OF_ALL_PAIRS / Math.max(1, bidders));
        return new Data(
                RunSummary.scope(result),
                answer(strategies),
                RunSummary.remarks(result),
                result.settings().currency(),
                timeline.start(),
                timeline.interval().toMillis() * intervalsPerStep,
                intervalsPerStep,
                result.pairs().size(),
                RunSummary.table(result).cells(),
                RunSummary.revenueTable(result).map(TextTable::cells).orElse(null),
                markets.reserves().stream().map(Reserve::name).toList(),
                markets.isSequential() ? means(result.pricesIn(DayAhead.KEY)) : List.of(),
                strategies,
                means(result.prices()),
                result.forecasts().stream().map(this::outlook).toList(),
                charted.stream().map(pair -> course(pair, mostCurves)).toList(),
                perfect,
                mostCurves < timeline.intervals());
    }

    private String answer(List<StrategyTotal> strategies) {
        StrategyTotal best = strategies.stream()
                .max(Comparator.comparingDouble(StrategyTotal::profit))
                .orElseThrow();
        int batteries = result.pairs().size() / strategies.size();
        String who = batteries == 1 ? "the battery" : String.format(Locale.ROOT, "the %,d batteries", batteries);
        String days = Decimals.rounded(timeline.intervals() * timeline.intervalHours() / 24, 2);
        boolean proven = result.pairs().stream().allMatch(PairResult::perfectForesightProven);
        return (strategies.size() == 1 ? "In " : "The best strategy is “" + best.name() + "”: in ")
                + days
                + (days.equals("1") ? " day " : " days ")
                + who
                + (best.profit() < 0 ? " lost " : " earned ")
                + (String.format(
                                        Locale.ROOT,
                                        Math.abs(best.profit()) < 1_000 ? "%,.2f " : "%,.0f ",
                                        Math.abs(best.profit()))
                                + result.settings().currency())
                        .strip()
                + (best.profit() > 0 && best.perfectForesight() > 0
                        ? ", " + (proven ? "" : "at least ")
                                + Decimals.fixed(100 * best.profit() / best.perfectForesight(), 1)
                                + "% of what perfect foresight would."
                        : ".");
    }

    private Outlook outlook(Forecast forecast) {
        int spacing = (forecast.prices().length + MOST_FORECAST_POINTS - 1) / MOST_FORECAST_POINTS;
        return new Outlook(
                forecast.start(),
                timeline.interval().toMillis() * spacing,
                Page.numbers(forecast.prices().length / spacing, i -> forecast.prices()[i * spacing]));
    }

    private Course course(PairResult pair, int mostCurves) {
        double[] deliveredMw = new double[timeline.intervals()];
        double[] committedMw = new double[deliveredMw.length];
        double[] socMwh = new double[deliveredMw.length];
        double[] profit = new double[deliveredMw.length];
        double[] dayAheadMw = new double[deliveredMw.length];
        double[][] reserveMw = new double[markets.reserves().size()][deliveredMw.length];
        Map<String, Double> revenue = new LinkedHashMap<>();
        MarketRevenue.of(markets)
                .forEach(part ->
                        revenue.put(part.name(), Money.amount(part.ofTotals().applyAsLong(pair.totals()))));
        result.forEachRow(pair.number(), row -> {
            int i = row.interval();
            dayAheadMw[i] = row.trades().dayAheadMwh() / timeline.intervalHours();
            for (int reserve = 0; reserve < reserveMw.length; reserve++) {
                reserveMw[reserve][i] = row.trades().reserveMw().get(reserve);
            }
            deliveredMw[i] = (row.exportMwh() - row.importMwh()) / timeline.intervalHours();
            committedMw[i] = (row.committedExportMwh() - row.committedImportMwh()) / timeline.intervalHours();
            socMwh[i] = row.socMwh();
            profit[i] = (i == 0 ? 0 : profit[i - 1]) + Money.amount(row.profitMicros());
        });
        return new Course(
                pair.pair().battery().name(),
                pair.pair().strategy().name(),
                pair.perfectForesightProven(),
                pair.pair().battery().storage().initialMwh(),
                means(deliveredMw),
                pair.totals().imbalanceMwh() > 0 ? means(committedMw) : List.of(),
                atEnds(socMwh),
                atEnds(profit),
                pair.planning().choices(),
                revenue,
                markets.isSequential() ? means(dayAheadMw) : List.of(),
                Arrays.stream(reserveMw).map(this::means).toList(),
                pair.pair().strategy().bids() ? ClearedCurve.sample(result, pair, mostCurves) : List.of());
    }

    private List<Double> means(double[] values) {
        return Page.numbers(
                steps,
                step -> Arrays.stream(values, step * intervalsPerStep, end(step))
                        .average()
                        .orElseThrow());
    }

    private List<Double> atEnds(double[] values) {
        return Page.numbers(steps, step -> values[end(step) - 1]);
    }

    private int end(int step) {
        return Math.min(timeline.intervals(), (step + 1) * intervalsPerStep);
    }
}
