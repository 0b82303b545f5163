package energy.lookahead.internal.report.sweep;

import energy.lookahead.internal.core.runs.Pair;
import energy.lookahead.internal.core.runs.Provenance;
import energy.lookahead.internal.core.text.Decimals;
import energy.lookahead.internal.core.text.Durations;
import energy.lookahead.internal.core.text.Notice;
import energy.lookahead.internal.core.text.Notices;
import energy.lookahead.internal.report.Assumptions;
import energy.lookahead.internal.report.UntrainedWarning;
import energy.lookahead.internal.study.Scenario;
import energy.lookahead.internal.study.result.ForecastError;
import energy.lookahead.internal.study.sweep.Sweep;
import energy.lookahead.internal.study.sweep.SweepCell;
import energy.lookahead.internal.study.sweep.SweepResult;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** The account of a sweep that its command ends with, and its report opens with. */
public final class SweepSummary {
    private static final int MOST_ROWS = 60;

    private SweepSummary() {}

    public static String text(SweepResult result) {
        List<Notice> remarks = new ArrayList<>(remarks(result));
        if (result.cells().size() > MOST_ROWS) {
            remarks.add(
                    0, Notice.note("", "And " + (result.cells().size() - MOST_ROWS) + " more rows; see horizons.csv."));
        }
        return scope(result) + "\n" + answer(result) + "\n"
                + (headline(result).size() == 1
                        ? new HorizonReason(result, headline(result).get(0)).sentence() + "\n"
                        : "")
                + "\n" + Assumptions.text(assumptions(result)) + "\n"
                + SweepTables.advice(result, MOST_ROWS) + "\n" + SweepTables.measures(result, MOST_ROWS)
                + (remarks.isEmpty() ? "" : "\n" + Notice.lines(remarks));
    }

    static List<Notice> remarks(SweepResult result) {
        Notices remarks = new Notices();
        remarks.addAll(result.remarks());
        result.untrained().forEach(subject -> remarks.add("Here " + UntrainedWarning.of(subject)));
        return remarks.all();
    }

    /** The forecast's error has a table of its own. */
    static List<Assumptions.Line> assumptions(SweepResult result) {
        Scenario scenario = result.sweep().dataSets().get(0);
        Provenance provenance = result.provenance();
        String factors = result.sweep().factors().stream().map(Decimals::plain).collect(Collectors.joining(", "));
        List<Provenance.Origin> origins = provenance.origins().stream()
                .map(origin -> result.sweep()
                                .factors()
                                .equals(List.of(scenario.market().uncertainty()))
                        ? origin
                        : origin.atUncertainty(factors))
                .toList();
        List<Assumptions.Line> lines = new ArrayList<>(Assumptions.of(
                result.settings(),
                new Provenance(origins, List.of(), ""),
                market -> new ForecastError(Double.NaN, Double.NaN),
                scenario.fleet().batteries().stream()
                        .map(battery ->
                                new Pair(battery, scenario.fleet().strategies().get(0)))
                        .toList()));
        result.planSpacing().ifPresent(spacing -> lines.add(new Assumptions.Line("plans", spacing.inWords())));
        return lines;
    }

    public static String scope(SweepResult result) {
        Sweep sweep = result.sweep();
        return String.format(
                Locale.ROOT,
                "%s: %,d runs, horizons %s to %s, %s",
                sweep.dataSets().size() == 1
                        ? result.settings().title()
                        : sweep.dataSets().size() + " data sets",
                (long) result.cells().size() * sweep.seeds() * sweep.horizons().size(),
                Durations.format(sweep.horizons().get(0)),
                Durations.format(sweep.longestHorizon()),
                sweep.seeds() == 1 ? "one seed" : sweep.seeds() + " seeds");
    }

    /** The cells at the uncertainty factor nearest to 1. */
    static List<SweepCell> headline(SweepResult result) {
        double factor = result.sweep().factors().stream()
                .min(Comparator.comparingDouble(each -> Math.abs(each - 1)))
                .orElseThrow();
        return result.cells().stream().filter(cell -> cell.factor() == factor).toList();
    }

    /** In one sentence, on the {@link #headline} cells. */
    public static String answer(SweepResult result) {
        List<SweepCell> cells = headline(result);
        String opening = result.sweep().factors().size() == 1
                ? "Plan "
                : "At uncertainty " + Decimals.plain(cells.get(0).factor()) + ", plan ";
        if (cells.size() == 1) {
            SweepCell cell = cells.get(0);
            double business = cell.advisedBusinessHours();
            return opening + SweepTables.hours(cell.advisedHours()) + " ahead"
                    + (cell.shortfall().perfectForesight() > 0
                            ? " to earn "
                                    + SweepTables.share(cell.advisedShortfall().profit(), cell)
                                    + " of perfect foresight"
                            : "")
                    + (business < cell.advisedHours()
                            ? "; " + SweepTables.hours(business) + " is enough to come within 1% of that."
                            : ".");
        }
        List<SweepCell> sorted = cells.stream()
                .sorted(Comparator.comparingDouble(SweepCell::advisedHours))
                .toList();
        SweepCell shortest = sorted.get(0);
        SweepCell longest = sorted.get(sorted.size() - 1);
        String least = SweepTables.hours(shortest.advisedHours());
        String most = SweepTables.hours(longest.advisedHours());
        return opening
                + (least.equals(most)
                        ? least + " ahead for every battery."
                        : least + " ahead for the battery " + shortest.battery() + ", and " + most + " for "
                                + longest.battery() + (cells.size() > 2 ? "; the others lie between." : "."));
    }
}
