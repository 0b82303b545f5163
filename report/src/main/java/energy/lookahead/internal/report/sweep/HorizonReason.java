package energy.lookahead.internal.report.sweep;

import energy.lookahead.internal.core.text.Decimals;
import energy.lookahead.internal.core.text.Durations;
import energy.lookahead.internal.report.Figures;
import energy.lookahead.internal.study.sweep.SweepCell;
import energy.lookahead.internal.study.sweep.SweepResult;

/** Why a battery's advised horizon is no longer than it is. */
record HorizonReason(SweepResult result, SweepCell cell) {
    /** In a word or two, for a table or the map. */
    String label() {
        return switch (result.bound(cell)) {
            case BATTERY -> "battery";
            case FORECAST_ERROR -> "forecast";
            case FORECAST_LENGTH -> "forecast's end";
            case RANGE -> "range tried";
            case NOTHING -> Figures.NONE;
        };
    }

    String sentence() {
        String advised = SweepTables.hours(cell.advisedHours());
        return switch (result.bound(cell)) {
            case BATTERY ->
                "The battery sets the horizon: it needs no more than " + advised
                        + ", since even true prices beyond that would add under "
                        + Decimals.percent(SweepResult.SMALL_GAIN) + " of perfect foresight.";
            case FORECAST_ERROR ->
                "The forecast sets the horizon: it is no good beyond " + advised
                        + ", although true prices would add profit up to "
                        + (result.effectiveIsLowerBound(cell) ? "at least " : "")
                        + SweepTables.hours(Math.max(
                                cell.advisedHours(), cell.effectiveHours().median())) + ".";
            case FORECAST_LENGTH ->
                "The forecast sets the horizon: the battery could use more than " + advised
                        + ", but the forecast reaches no further.";
            case RANGE ->
                "Neither the battery nor the forecast sets the horizon yet: try horizons longer than "
                        + SweepTables.hours(Durations.hours(result.sweep().longestHorizon())) + ".";
            case NOTHING ->
                "No horizon earns anything, because the prices never move by more than the battery's losses and costs.";
        };
    }
}
