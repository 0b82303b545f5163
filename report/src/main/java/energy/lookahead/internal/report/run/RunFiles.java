package energy.lookahead.internal.report.run;

import energy.lookahead.internal.core.events.PriceCorrected;
import energy.lookahead.internal.core.ledger.LedgerEntry;
import energy.lookahead.internal.core.ledger.Money;
import energy.lookahead.internal.core.ledger.Trades;
import energy.lookahead.internal.core.markets.DayAhead;
import energy.lookahead.internal.core.markets.Markets;
import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.text.Decimals;
import energy.lookahead.internal.report.CsvFile;
import energy.lookahead.internal.report.html.Page;
import energy.lookahead.internal.study.PerfectForesight;
import energy.lookahead.internal.study.files.OutputKind;
import energy.lookahead.internal.study.result.LedgerRow;
import energy.lookahead.internal.study.result.PairResult;
import energy.lookahead.internal.study.result.Planning;
import energy.lookahead.internal.study.result.PriceAmendment;
import energy.lookahead.internal.study.result.RunResult;
import energy.lookahead.internal.study.result.Totals;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The files of a run. All but {@code timings.csv} are the same, byte for byte, whenever the scenario is. */
public final class RunFiles {
    private static final int ENERGY_DECIMALS = 9;

    private static final List<String> LEDGER = List.of(
            "battery",
            "strategy",
            "start",
            "price",
            "import_mwh",
            "export_mwh",
            "soc_mwh",
            "revenue",
            "committed_import_mwh",
            "committed_export_mwh",
            "wear_cost",
            "imbalance_cost",
            "profit",
            "flag",
            "day_ahead_revenue",
            "intraday_revenue",
            "reserve_revenue",
            "day_ahead_price",
            "day_ahead_mwh",
            "intraday_mwh");

    private static final List<String> SUMMARY = List.of(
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
            "reserve_short_intervals");

    private static final String NO_MONEY = Money.format(0);
    private static final String NO_ENERGY = Decimals.fixed(0, ENERGY_DECIMALS);

    private static final List<String> CORRECTIONS = List.of("start", "known", "price", "applied");
    private static final List<String> TIMINGS =
            List.of("battery", "strategy", "solves", "milp_solves", "solve_seconds");

    private RunFiles() {}

    /** {@code bids} says that the run is known to have some. */
    public static Map<String, OutputKind> kinds(boolean bids) {
        OutputKind curves = OutputKind.table(BidsFile.HEADER);
        return Map.of(
                Page.FILE,
                Page.KIND,
                "ledger.csv",
                OutputKind.table(LEDGER),
                "summary.csv",
                OutputKind.table(SUMMARY),
                "corrections.csv",
                OutputKind.table(CORRECTIONS),
                "timings.csv",
                OutputKind.table(TIMINGS),
                BidsFile.NAME,
                bids ? curves : curves.occasionally());
    }

    public static void write(RunResult result, Path folder) {
        RunReport.write(result, folder);
        BidsFile.write(result, folder);
        Markets markets = result.settings().markets();
        CsvFile.write(
                folder.resolve("ledger.csv"),
                Stream.concat(
                                LEDGER.stream(),
                                markets.reserves().stream().map(reserve -> CsvFile.text(reserve.name() + "_mw")))
                        .toList(),
                rows -> ledger(result, rows));
        CsvFile.write(
                folder.resolve("summary.csv"),
                SUMMARY,
                rows -> result.pairs().forEach(pair -> rows.accept(summary(pair, markets))));
        CsvFile.write(
                folder.resolve("corrections.csv"),
                CORRECTIONS,
                rows -> result.amendments().forEach(amendment -> rows.accept(correction(amendment))));
        CsvFile.write(
                folder.resolve("timings.csv"),
                TIMINGS,
                rows -> result.pairs().forEach(pair -> rows.accept(timings(pair))));
    }

    private static void ledger(RunResult result, Consumer<String[]> rows) {
        Timeline timeline = result.settings().timeline();
        // A fleet repeats these two cells for every pair; a lone long ledger is not worth holding in memory.
        int cached = result.pairs().size() > 1 ? Math.min(timeline.intervals(), 200_000) : 0;
        String[] starts = IntStream.range(0, cached)
                .mapToObj(i -> timeline.startOf(i).toString())
                .toArray(String[]::new);
        String[] prices = IntStream.range(0, cached)
                .mapToObj(i -> Decimals.plain(result.prices()[i]))
                .toArray(String[]::new);
        double @Nullable [] dayAhead =
                result.settings().markets().dayAhead() == null ? null : result.pricesIn(DayAhead.KEY);
        for (PairResult pair : result.pairs()) {
            String battery = battery(pair);
            String strategy = strategy(pair);
            result.forEachRow(pair.number(), row -> {
                int i = row.interval();
                Trades trades = row.trades();
                String revenue = money(row.revenueMicros());
                String[] cells = {
                    battery,
                    strategy,
                    i < cached ? starts[i] : timeline.startOf(i).toString(),
                    i < cached ? prices[i] : Decimals.plain(row.price()),
                    energy(row.importMwh()),
                    energy(row.exportMwh()),
                    energy(row.socMwh()),
                    revenue,
                    energy(row.committedImportMwh()),
                    energy(row.committedExportMwh()),
                    money(row.wearMicros()),
                    money(row.imbalanceMicros()),
                    money(row.profitMicros()),
                    flag(row),
                    money(trades.dayAheadMicros()),
                    row.intradayMicros() == row.revenueMicros() ? revenue : money(row.intradayMicros()),
                    money(trades.reserveMicros()),
                    dayAhead == null ? "" : Decimals.plain(dayAhead[i]),
                    energy(trades.dayAheadMwh()),
                    energy(row.intradayMwh())
                };
                rows.accept(
                        trades.reserveMw().isEmpty()
                                ? cells
                                : Stream.concat(
                                                Arrays.stream(cells),
                                                trades.reserveMw().stream().map(RunFiles::energy))
                                        .toArray(String[]::new));
            });
        }
    }

    private static String flag(LedgerRow row) {
        LedgerEntry.Violation violation = row.violation();
        return violation != null
                ? violation.name().toLowerCase(Locale.ROOT)
                : row.trades().reserveShort() ? "reserve_short" : row.covered() ? "" : "no_forecast";
    }

    private static String[] summary(PairResult pair, Markets markets) {
        Totals totals = pair.totals();
        return new String[] {
            battery(pair),
            strategy(pair),
            Money.format(totals.revenueMicros()),
            Money.format(totals.profitMicros()),
            Money.format(pair.perfectForesightMicros()),
            String.valueOf(pair.planning().solves()),
            PerfectForesight.kind(markets, pair.perfectForesightProven()),
            Decimals.fixed(pair.cycles(), 6),
            Money.format(totals.wearMicros()),
            Money.format(totals.imbalanceMicros()),
            energy(totals.imbalanceMwh()),
            energy(totals.finalMwh()),
            energy(pair.finalShortfallMwh()),
            String.valueOf(totals.uncoveredIntervals()),
            String.valueOf(totals.impossibleActions()),
            String.valueOf(pair.planning().plansKept()),
            pair.planning().solvesByReason().entrySet().stream()
                    .map(reason -> reason.getKey() + "=" + reason.getValue())
                    .collect(Collectors.joining(" ")),
            money(totals.dayAheadMicros()),
            money(totals.intradayMicros()),
            money(totals.reserveMicros()),
            String.valueOf(totals.reserveShortIntervals())
        };
    }

    private static String[] correction(PriceAmendment amendment) {
        PriceCorrected correction = amendment.correction();
        return new String[] {
            correction.start().toString(),
            correction.known().toString(),
            Decimals.plain(correction.price()),
            String.valueOf(amendment.applied())
        };
    }

    private static String[] timings(PairResult pair) {
        Planning planning = pair.planning();
        return new String[] {
            battery(pair),
            strategy(pair),
            String.valueOf(planning.solves()),
            String.valueOf(planning.milpSolves()),
            Decimals.fixed(planning.solveNanos() / 1e9, 6)
        };
    }

    static String battery(PairResult pair) {
        return CsvFile.text(pair.pair().battery().name());
    }

    static String strategy(PairResult pair) {
        return CsvFile.text(pair.pair().strategy().name());
    }

    /** Most cells of a ledger are 0. */
    private static String money(long micros) {
        return micros == 0 ? NO_MONEY : Money.format(micros);
    }

    static String energy(double mwh) {
        return mwh == 0 ? NO_ENERGY : Decimals.fixed(mwh, ENERGY_DECIMALS);
    }
}
