package energy.lookahead.internal.report.run;

import energy.lookahead.internal.core.ledger.Money;
import energy.lookahead.internal.study.result.RunResult;
import energy.lookahead.internal.study.result.SiteTotals;
import energy.lookahead.internal.study.result.Totals;
import java.util.List;
import java.util.stream.Stream;

/** What {@code summary.csv} and {@code monthly.csv} say of a site. Every cell is empty in a run that has none. */
final class SiteColumns {
    static final List<String> HEADER = List.of(
            "site_cost",
            "site_cost_without_battery",
            "self_consumption",
            "self_sufficiency",
            "peak_import_mw",
            "peak_import_mw_without_battery",
            "peak_charge",
            "load_mwh",
            "generation_mwh",
            "curtailed_mwh",
            "grid_import_mwh",
            "grid_export_mwh",
            "over_limit_intervals");

    private SiteColumns() {}

    /** Returns a file's other columns, followed by the site's. */
    static List<String> headerAfter(String... others) {
        return Stream.concat(Stream.of(others), HEADER.stream()).toList();
    }

    static String[] cellsAfter(RunResult result, Totals totals, String... others) {
        SiteTotals site = totals.site();
        double hours = result.settings().timeline().intervalHours();
        Stream<String> own = !result.hasSite()
                ? HEADER.stream().map(column -> "")
                : Stream.of(
                        Money.format(site.billMicros()),
                        Money.format(totals.bareSite().billMicros()),
                        RunFiles.orEmpty(site.selfConsumption()),
                        RunFiles.orEmpty(site.selfSufficiency()),
                        RunFiles.energy(site.peakMwh() / hours),
                        RunFiles.energy(totals.bareSite().peakMwh() / hours),
                        Money.format(site.peakMicros()),
                        RunFiles.energy(site.loadMwh()),
                        RunFiles.energy(site.generationMwh()),
                        RunFiles.energy(site.curtailedMwh()),
                        RunFiles.energy(site.importMwh()),
                        RunFiles.energy(site.exportMwh()),
                        String.valueOf(site.overLimitIntervals()));
        return Stream.concat(Stream.of(others), own).toArray(String[]::new);
    }
}
