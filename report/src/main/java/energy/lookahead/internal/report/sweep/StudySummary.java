package energy.lookahead.internal.report.sweep;

import energy.lookahead.internal.core.text.Decimals;
import energy.lookahead.internal.core.text.Durations;
import energy.lookahead.internal.core.text.Notice;
import energy.lookahead.internal.core.text.Notices;
import energy.lookahead.internal.publisher.forecasts.ForecastSettings;
import energy.lookahead.internal.report.Assumptions;
import energy.lookahead.internal.report.Figures;
import energy.lookahead.internal.report.TextTable;
import energy.lookahead.internal.study.sweep.PublishedStudy;
import energy.lookahead.internal.study.sweep.SweepCell;
import energy.lookahead.internal.study.sweep.SweepResult;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The account of {@code reproduce}: our optimal horizons beside the published ones. */
public final class StudySummary {
    private StudySummary() {}

    public static String text(SweepResult result) {
        List<Double> factors = result.sweep().factors();
        TextTable cells = new TextTable(
                2,
                Stream.concat(
                                Stream.of("data set", "battery"),
                                factors.stream().map(factor -> "u = " + Decimals.plain(factor)))
                        .toList());
        for (int first = 0; first < result.cells().size(); first += factors.size()) {
            List<SweepCell> row = result.cells().subList(first, first + factors.size());
            cells.add(Stream.concat(
                            Stream.of(row.get(0).dataSet(), row.get(0).battery()),
                            row.stream()
                                    .map(cell -> String.format(
                                            Locale.ROOT,
                                            "%s /%3.0f",
                                            Decimals.plain(cell.optimalHours().median()),
                                            PublishedStudy.optimalHours(cell))))
                    .toList());
        }
        return SweepSummary.scope(result) + "\n\n" + Assumptions.text(SweepSummary.assumptions(result))
                + "\nOptimal horizon in hours, ours (the median over the seeds) / published:\n" + cells + "\n"
                + agreement(result) + "\n" + answer(result) + "\n" + Notice.lines(remarks(result));
    }

    public static String answer(SweepResult result) {
        List<PublishedStudy.Agreement> families = PublishedStudy.agreement(result);
        PublishedStudy.Agreement all = families.get(families.size() - 1);
        return String.format(
                Locale.ROOT,
                "Against the %d published horizons, ours have %s and are %.1f h off on average.",
                all.cells(),
                Double.isNaN(all.spearman())
                        ? "no rank correlation"
                        : "a rank correlation of " + Decimals.fixed(all.spearman(), 2),
                all.meanAbsoluteErrorHours());
    }

    public static List<Notice> remarks(SweepResult result) {
        Duration stride = result.sweep().horizons().get(0);
        Notices remarks = new Notices();
        remarks.add("The error model is calibrated on the sine family alone, and the mfrr backbone is a stand-in.");
        if (!stride.equals(ForecastSettings.DEFAULT.every())) {
            remarks.add(
                    "The published tables are for a stride of 3h; this study has " + Durations.format(stride) + ".");
        }
        return remarks.all();
    }

    public static TextTable agreement(SweepResult result) {
        TextTable table = new TextTable(1, List.of("family", "cells", "Spearman", "mean absolute error", "bias"));
        PublishedStudy.agreement(result)
                .forEach(family -> table.add(List.of(
                        family.family(),
                        String.valueOf(family.cells()),
                        Figures.fixed(family.spearman(), 3),
                        Decimals.fixed(family.meanAbsoluteErrorHours(), 2) + " h",
                        Decimals.fixed(family.biasHours(), 2) + " h")));
        return table;
    }
}
