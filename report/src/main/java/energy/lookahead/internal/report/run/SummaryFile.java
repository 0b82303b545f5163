package energy.lookahead.internal.report.run;

import energy.lookahead.internal.core.assets.Battery;
import energy.lookahead.internal.core.ledger.Money;
import energy.lookahead.internal.core.markets.Markets;
import energy.lookahead.internal.core.runs.Provenance;
import energy.lookahead.internal.core.text.Decimals;
import energy.lookahead.internal.report.CsvFile;
import energy.lookahead.internal.study.PerfectForesight;
import energy.lookahead.internal.study.result.PairResult;
import energy.lookahead.internal.study.result.RunResult;
import energy.lookahead.internal.study.result.Totals;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;

/** {@code summary.csv}. */
public final class SummaryFile {
    static final String NAME = "summary.csv";
    public static final List<String> HEADER = SiteColumns.headerAfter(
            "battery",
            "strategy",
            "revenue",
            "profit",
            "perfect_foresight_profit",
            "solves",
            "perfect_foresight_kind",
            "cycles",
            "wear_cost",
            "imbalance_cost",
            "imbalance_mwh",
            "final_mwh",
            "final_shortfall_mwh",
            "uncovered_intervals",
            "impossible_actions",
            "plans_kept",
            "solves_by_trigger",
            "day_ahead_revenue",
            "intraday_revenue",
            "reserve_revenue",
            "reserve_short_intervals",
            "power_mw",
            "capacity_mwh",
            "profit_per_mw_year",
            "forecast_mae",
            "forecast_kind");

    private SummaryFile() {}

    static void write(RunResult result, Path folder) {
        CsvFile.write(
                folder.resolve(NAME),
                FadeColumns.headerAfter(
                        ActivationColumns.headerAfter(TradedSite.headerAfter(HEADER, result), result), result),
                rows -> result.pairs().forEach(pair -> rows.accept(allCells(result, pair))));
    }

    private static String[] allCells(RunResult result, PairResult pair) {
        String[] onASite = TradedSite.cellsAfter(cells(result, pair), result, pair.totals());
        return FadeColumns.cellsAfter(ActivationColumns.cellsAfter(onASite, result, pair.totals()), result, pair);
    }

    public static String[] cells(RunResult result, PairResult pair) {
        Markets markets = result.settings().markets();
        Battery battery = pair.pair().battery();
        Totals totals = pair.totals();
        return SiteColumns.cellsAfter(
                result,
                totals,
                RunFiles.battery(pair),
                RunFiles.strategy(pair),
                Money.format(totals.revenueMicros()),
                Money.format(totals.profitMicros()),
                Money.format(pair.perfectForesightMicros()),
                String.valueOf(pair.planning().solves()),
                PerfectForesight.kind(markets, pair.perfectForesightProven()),
                Decimals.fixed(pair.cycles(), 6),
                Money.format(totals.wearMicros()),
                Money.format(totals.imbalanceMicros()),
                RunFiles.energy(totals.imbalanceMwh()),
                RunFiles.energy(totals.finalMwh()),
                RunFiles.energy(pair.finalShortfallMwh()),
                String.valueOf(totals.uncoveredIntervals()),
                String.valueOf(totals.impossibleActions()),
                String.valueOf(pair.planning().plansKept()),
                pair.planning().solvesByReason().entrySet().stream()
                        .map(reason -> reason.getKey() + "=" + reason.getValue())
                        .collect(Collectors.joining(" ")),
                Money.format(totals.dayAheadMicros()),
                Money.format(totals.intradayMicros()),
                Money.format(totals.reserveMicros()),
                String.valueOf(totals.reserveShortIntervals()),
                Decimals.plain(battery.power().dischargeMw()),
                Decimals.plain(battery.storage().capacityMwh()),
                RunFiles.orEmpty(result.perMwYear(pair)),
                RunFiles.orEmpty(result.forecastError(markets.last()).atGate()),
                result.provenance()
                        .forecastKind()
                        .map(Provenance.ForecastKind::key)
                        .orElse(""));
    }
}
