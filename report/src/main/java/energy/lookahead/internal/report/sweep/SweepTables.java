package energy.lookahead.internal.report.sweep;

import energy.lookahead.internal.core.text.Decimals;
import energy.lookahead.internal.report.Figures;
import energy.lookahead.internal.report.TextTable;
import energy.lookahead.internal.study.sweep.ProvenHorizons;
import energy.lookahead.internal.study.sweep.Spread;
import energy.lookahead.internal.study.sweep.SweepCell;
import energy.lookahead.internal.study.sweep.SweepResult;
import java.util.List;

/** The two tables of a sweep, for the terminal and the page. Each has a row for each battery and uncertainty factor. */
final class SweepTables {
    private SweepTables() {}

    /** Which horizon to plan with, and what the predicted one does. */
    static TextTable advice(SweepResult result, int mostRows) {
        TextTable table = new TextTable(
                1,
                List.of(
                        "battery",
                        "uncertainty",
                        "advised",
                        "set by",
                        "profit",
                        "horizon cost",
                        "forecast cost",
                        "business",
                        "predicted",
                        "its profit"));
        for (SweepCell cell : result.cells().stream().limit(mostRows).toList()) {
            SweepCell.Shortfall shortfall = cell.advisedShortfall();
            table.add(List.of(
                    cell.battery(),
                    Decimals.plain(cell.factor()),
                    hours(cell.advisedHours()),
                    new HorizonReason(result, cell).label(),
                    Figures.formatted("%,.2f", shortfall.profit()),
                    share(shortfall.horizonCost(), cell),
                    share(shortfall.forecastCost(), cell),
                    hours(cell.advisedBusinessHours()),
                    hours(cell.predictedHours()),
                    Figures.formatted("%,.2f", cell.predictedProfit())));
        }
        return table;
    }

    /** The paper's measures, and the proven horizon beside the effective one. */
    static TextTable measures(SweepResult result, int mostRows) {
        TextTable table = new TextTable(
                1,
                List.of(
                        "battery",
                        "uncertainty",
                        "optimal",
                        "gap",
                        "loss past",
                        "effective",
                        "proven",
                        "for 90%",
                        "plans proven"));
        for (SweepCell cell : result.cells().stream().limit(mostRows).toList()) {
            String atLeast = result.effectiveIsLowerBound(cell) ? ">= " : "";
            Spread optimal = cell.optimalHours();
            ProvenHorizons proven = cell.proven();
            table.add(List.of(
                    cell.battery(),
                    Decimals.plain(cell.factor()),
                    hours(optimal.median())
                            + (cell.trials().size() == 1
                                    ? ""
                                    : " (" + Decimals.rounded(optimal.low(), 1) + "-"
                                            + Decimals.rounded(optimal.high(), 1) + ")"),
                    atLeast + hours(cell.uncertaintyGapHours()),
                    Figures.percent(cell.lossPastOptimum().median(), 1),
                    atLeast + hours(cell.effectiveHours().median()),
                    hours(proven.hoursWithin(0.5)),
                    hours(proven.hoursWithin(0.9)),
                    Figures.percent(proven.share(), 0)));
        }
        return table;
    }

    static String hours(double hours) {
        return Double.isNaN(hours) ? Figures.NONE : Decimals.rounded(hours, 2) + " h";
    }

    /** As a share of perfect foresight. */
    static String share(double amount, SweepCell cell) {
        double perfect = cell.shortfall().perfectForesight();
        return Figures.percent(perfect > 0 ? amount / perfect : Double.NaN, 1);
    }
}
