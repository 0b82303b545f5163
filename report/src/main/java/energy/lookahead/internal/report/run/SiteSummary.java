package energy.lookahead.internal.report.run;

import energy.lookahead.internal.core.text.Decimals;
import energy.lookahead.internal.report.Figures;
import energy.lookahead.internal.report.TextTable;
import energy.lookahead.internal.report.Units;
import energy.lookahead.internal.study.result.PairResult;
import energy.lookahead.internal.study.result.RunResult;
import energy.lookahead.internal.study.result.SiteTotals;
import energy.lookahead.internal.study.result.Totals;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** A site's results in its owner's terms: bills, and not profit for each MW. */
final class SiteSummary {
    private SiteSummary() {}

    /** The site with no battery comes first. */
    static TextTable table(RunResult result, List<PairResult> pairs) {
        Units units = Units.of(result);
        SiteTotals bare = pairs.get(0).totals().bareSite();
        boolean costs = pairs.stream()
                .anyMatch(pair -> pair.totals().profitMicros() != pair.totals().revenueMicros());
        List<String> header = new ArrayList<>(List.of("battery", "strategy", "bill", "saving"));
        header.addAll(costs ? List.of("profit") : List.of());
        header.addAll(List.of("of perfect", "cycles"));
        List<String> first = new ArrayList<>(List.of("none", "", RunSummary.money(bare.billMicros())));
        first.addAll(Collections.nCopies(header.size() - first.size(), ""));
        header.addAll(bare.generationMwh() > 0 ? List.of("self-consumed", "self-sufficient") : List.of());
        header.add("peak " + units.power());
        TextTable table = new TextTable(2, header);
        table.add(withEnergy(first, bare, result, units));
        for (PairResult pair : pairs) {
            Totals totals = pair.totals();
            List<String> row = RunSummary.names(pair);
            row.addAll(List.of(RunSummary.money(totals.site().billMicros()), RunSummary.money(totals.revenueMicros())));
            row.addAll(costs ? List.of(RunSummary.money(totals.profitMicros())) : List.of());
            row.addAll(List.of(RunSummary.share(pair), Decimals.fixed(pair.cycles(), 1)));
            table.add(withEnergy(row, totals.site(), result, units));
        }
        return table;
    }

    private static List<String> withEnergy(List<String> row, SiteTotals site, RunResult result, Units units) {
        row.addAll(
                site.generationMwh() > 0
                        ? List.of(
                                Figures.percent(site.selfConsumption(), 0), Figures.percent(site.selfSufficiency(), 0))
                        : List.of());
        row.add(Decimals.fixed(
                units.factor() * site.peakMwh() / result.settings().timeline().intervalHours(), 2));
        return row;
    }

    /** What follows the name of the battery in a report's first sentence. */
    static String answer(RunResult result, PairResult pair) {

        // A site in markets mostly earns, so its owner thinks of a result, and not of a bill.
        boolean traded = result.settings().tradesTheSite();
        String what = traded ? "the site's result" : "the bill";
        long with = (traded ? -1 : 1) * pair.totals().site().billMicros();
        long without = (traded ? -1 : 1) * pair.totals().bareSite().billMicros();
        return (with == without
                        ? " left " + what + " at "
                        : (with < without ? " cut " : " raised ") + what + " from " + RunSummary.money(without)
                                + " to ")
                + (RunSummary.money(with) + " " + result.settings().currency()).strip() + " in "
                + Decimals.rounded(result.days(), 1) + (result.days() == 1 ? " day" : " days");
    }
}
