package energy.lookahead.internal.report.run;

import static java.util.Objects.requireNonNull;

import energy.lookahead.internal.core.events.Forecast;
import energy.lookahead.internal.core.ledger.Money;
import energy.lookahead.internal.core.markets.DayAhead;
import energy.lookahead.internal.core.markets.Markets;
import energy.lookahead.internal.core.markets.Reserve;
import energy.lookahead.internal.core.markets.Tariff;
import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.runs.Pair;
import energy.lookahead.internal.core.sites.Retail;
import energy.lookahead.internal.core.sites.Site;
import energy.lookahead.internal.core.text.Decimals;
import energy.lookahead.internal.core.text.Notice;
import energy.lookahead.internal.report.Assumptions;
import energy.lookahead.internal.report.TextTable;
import energy.lookahead.internal.report.Units;
import energy.lookahead.internal.report.html.MarketClock;
import energy.lookahead.internal.report.html.Page;
import energy.lookahead.internal.study.result.PairResult;
import energy.lookahead.internal.study.result.RunResult;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The data of a run's {@code report.html}, which the scripts under {@code run} draw. Its size is bounded, whatever the run's. */
final class RunReport {
    private static final int MOST_POINTS_OF_ALL_PAIRS = 400_000;
    private static final int MOST_DAYS_OF_ALL_PAIRS = 60_000;

    private static final int MOST_PAIRS = 60;
    private static final int MOST_FORECAST_POINTS = 288;
    private static final int MOST_CURVES_OF_ALL_PAIRS = 18_000;

    /** {@code pairs} are the best ones, the best first. {@code needsRecording} says that the results alone cannot repeat the run. */
    record Data(
            String scope,
            String answer,
            List<Assumptions.Line> assumptions,
            List<Notice> remarks,
            String currency,
            MarketClock clock,
            Instant start,
            double days,
            long stepMillis,
            long profitStepMillis,
            int intervalsPerStep,
            int totalPairs,
            boolean hasTriggers,
            TextTable.Cells table,
            TextTable.@Nullable Cells revenueTable,
            List<String> reserves,
            List<Double> dayAheadPrices,
            List<Double> prices,
            List<Outlook> forecasts,
            List<Earnings> pairs,
            Map<String, List<Double>> perfectForesight,
            boolean curvesSampled,
            Units units,
            List<Double> buyPrices,
            List<Double> sellPrices,
            List<Double> load,
            List<Double> generation,
            boolean needsRecording) {}

    record Outlook(Instant start, long stepMillis, List<Double> prices) {}

    private RunReport() {}

    static void write(RunResult result, Path folder) {
        Page.write(folder, "run/report.js", data(result));
    }

    private static Data data(RunResult result) {
        Timeline timeline = result.settings().timeline();
        Markets markets = result.settings().markets();
        Steps steps = Steps.of(timeline);
        Steps totals = Steps.ofTotals(timeline);
        int pointsAPair = ((result.hasSite() ? 3 : 2) + markets.auctions().size()) * steps.count() + 3 * totals.count();
        List<PairResult> listed = RunSummary.ranked(result).stream()
                .limit(Math.max(1, Math.min(MOST_PAIRS, MOST_DAYS_OF_ALL_PAIRS / DailyProfit.days(timeline))))
                .toList();
        List<PairResult> charted = listed.stream()
                .limit(Math.max(1, MOST_POINTS_OF_ALL_PAIRS / pointsAPair))
                .toList();
        Map<String, double[]> perfectProfits = new LinkedHashMap<>();
        charted.forEach(pair -> perfectProfits.computeIfAbsent(
                pair.pair().battery().name(),
                name -> result.perfectForesight(pair.pair().battery()).cumulativeProfit()));
        Map<String, List<Double>> perfect = new LinkedHashMap<>();
        perfectProfits.forEach((name, profit) -> perfect.put(name, totals.atEnds(profit)));
        long bidders =
                charted.stream().filter(pair -> pair.pair().strategy().bids()).count();
        int mostCurves = (int) (MOST_CURVES_OF_ALL_PAIRS / Math.max(1, bidders));
        Units units = Units.of(result);
        Function<PairResult, Course> course = pair -> Course.of(
                result,
                pair,
                units,
                mostCurves,
                requireNonNull(perfectProfits.get(pair.pair().battery().name())));
        Retail retail = result.settings().retail();
        Tariff tariff = result.settings().tariff();
        BiFunction<String, DoubleUnaryOperator, List<Double>> series = (key, shown) ->
                steps.means(Arrays.stream(result.pricesIn(key)).map(shown).toArray());
        DoubleUnaryOperator power = mwh -> mwh * units.factor() / timeline.intervalHours();
        return new Data(
                RunSummary.scope(result),
                answer(result, listed.get(0)),
                RunSummary.assumptions(result),
                RunSummary.remarksWithFade(result),
                result.settings().currency(),
                MarketClock.of(timeline, timeline.start(), requireNonNull(timeline.end())),
                timeline.start(),
                result.days(),
                timeline.interval().toMillis() * steps.length(),
                timeline.interval().toMillis() * totals.length(),
                steps.length(),
                result.pairs().size(),
                RunSummary.hasTriggers(result),
                RunSummary.table(result, true).cells(),
                RunSummary.revenueTable(result).map(TextTable::cells).orElse(null),
                markets.reserves().stream().map(Reserve::name).toList(),
                markets.isSequential() ? steps.means(result.pricesIn(DayAhead.KEY)) : List.of(),
                steps.means(result.prices()),
                result.forecasts().stream()
                        .map(forecast -> outlook(forecast, timeline))
                        .toList(),
                IntStream.range(0, listed.size())
                        .mapToObj(i -> Earnings.of(
                                result, listed.get(i), units, i < charted.size() ? course.apply(listed.get(i)) : null))
                        .toList(),
                perfect,
                mostCurves < timeline.intervals(),
                units,
                result.settings().isRetail() ? series.apply(retail.buyKey(), tariff::buy) : List.of(),
                result.settings().isRetail() ? series.apply(retail.sellKey(), tariff::sell) : List.of(),
                result.hasSite() ? series.apply(Site.LOAD, power) : List.of(),
                result.hasSite() ? series.apply(Site.GENERATION, power) : List.of(),
                result.settings().live()
                        || result.provenance().scenario().isEmpty()
                        || listed.get(0).pair().strategy().stepped());
    }

    private static String answer(RunResult result, PairResult best) {
        Pair pair = best.pair();
        long strategies = result.pairs().stream()
                .map(each -> each.pair().strategy().name())
                .distinct()
                .count();
        String who = result.pairs().size() == 1
                ? "The battery"
                : strategies == 1
                        ? "The best battery, “" + pair.battery().name() + "”,"
                        : strategies == result.pairs().size()
                                ? "The best strategy, “" + pair.strategy().name() + "”,"
                                : "The best, “" + pair.battery().name() + "” under “"
                                        + pair.strategy().name() + "”,";
        return who + (result.hasSite() ? SiteSummary.answer(result, best) : earned(result, best))
                + result.provenance()
                        .forecastKind()
                        .filter(kind -> pair.strategy().policy().plans())
                        .map(kind -> switch (kind) {
                            case INVENTED -> ", on an invented forecast";
                            case PERFECT -> ", on a perfect forecast";
                            case LEARNED, GIVEN -> "";
                        })
                        .orElse("")
                + ".";
    }

    private static String earned(RunResult result, PairResult best) {
        double perMwYear = result.perMwYear(best);
        double amount = Double.isNaN(perMwYear) ? Money.amount(best.totals().profitMicros()) : perMwYear;
        OptionalDouble share = best.share();
        return (amount < 0 ? " lost " : " earned ")
                + (String.format(Locale.ROOT, "%,.0f ", Math.abs(amount))
                                + result.settings().currency())
                        .strip()
                + (Double.isNaN(perMwYear) ? "" : " per MW-year")
                + (amount > 0 && share.isPresent()
                        ? ", " + (best.perfectForesightProven() ? "" : "at least ")
                                + Decimals.fixed(100 * share.getAsDouble(), 1) + "% of perfect foresight"
                        : "");
    }

    private static Outlook outlook(Forecast forecast, Timeline timeline) {
        int spacing = (forecast.prices().length + MOST_FORECAST_POINTS - 1) / MOST_FORECAST_POINTS;
        return new Outlook(
                forecast.start(),
                timeline.interval().toMillis() * spacing,
                Page.numbers(forecast.prices().length / spacing, i -> forecast.prices()[i * spacing]));
    }
}
