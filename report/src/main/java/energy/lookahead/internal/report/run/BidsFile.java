package energy.lookahead.internal.report.run;

import energy.lookahead.internal.core.ledger.Clearing;
import energy.lookahead.internal.core.markets.BidCurve;
import energy.lookahead.internal.core.text.Decimals;
import energy.lookahead.internal.report.CsvFile;
import energy.lookahead.internal.study.result.PairResult;
import energy.lookahead.internal.study.result.RunResult;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/** {@code bids.csv}: a row for each step of each curve that was offered. */
final class BidsFile {
    static final String NAME = "bids.csv";
    static final List<String> HEADER =
            List.of("battery", "strategy", "start", "from_price", "to_price", "net_export_mwh", "cleared_at");

    private BidsFile() {}

    /** Only if a strategy bids. */
    static void write(RunResult result, Path folder) {
        List<PairResult> bidders = result.pairs().stream()
                .filter(pair -> pair.pair().strategy().bids())
                .toList();
        if (!bidders.isEmpty()) {
            CsvFile.write(folder.resolve(NAME), HEADER, rows -> bidders.forEach(pair -> write(result, pair, rows)));
        }
    }

    private static void write(RunResult result, PairResult pair, Consumer<String[]> rows) {
        String battery = RunFiles.battery(pair);
        String strategy = RunFiles.strategy(pair);
        result.forEachRow(pair.number(), row -> {
            Clearing clearing = row.clearing();
            if (clearing == null) {
                return;
            }
            BidCurve curve = clearing.curve();
            String start = result.settings().timeline().startOf(row.interval()).toString();
            int cleared = curve.stepAt(clearing.price());
            String from = "";
            for (int step = 0; step < curve.netExportMwh().length; step++) {
                String to = step < curve.prices().length ? Decimals.plain(curve.prices()[step]) : "";
                rows.accept(new String[] {
                    battery,
                    strategy,
                    start,
                    from,
                    to,
                    RunFiles.energy(curve.netExportMwh()[step]),
                    step == cleared ? Decimals.plain(clearing.price()) : ""
                });
                from = to;
            }
        });
    }
}
