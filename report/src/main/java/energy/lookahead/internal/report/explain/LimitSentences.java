package energy.lookahead.internal.report.explain;

import energy.lookahead.internal.core.assets.Battery;
import energy.lookahead.internal.core.assets.Power;
import energy.lookahead.internal.core.decisions.Limit;
import energy.lookahead.internal.core.decisions.PlanReading;
import energy.lookahead.internal.study.explain.Explanation;
import java.util.List;

/** The limits that a plan had reached, each as a sentence. */
record LimitSentences(Explanation explanation, Phrases words) {
    List<String> of(PlanReading reading) {
        double stepMwh = reading.stepOf(explanation.interval());
        return reading.limits().stream().map(limit -> sentence(limit, stepMwh)).toList();
    }

    private String sentence(Limit limit, double stepMwh) {
        Battery battery = explanation.pair().battery();
        return switch (limit) {
            case POWER -> power(battery.power(), stepMwh);
            case LATENCY -> "The plan used all the power that it had in the rest of the interval.";
            case FULL ->
                (stepMwh == 0 ? "The plan had the battery full, at " : "The step fills the battery, to ")
                        + words.energy(battery.storage().maxMwh()) + ".";
            case EMPTY ->
                (stepMwh == 0
                                ? "The plan had the battery at its lowest level, "
                                : "The step takes the battery to its lowest level, ")
                        + words.energy(battery.storage().minMwh()) + ".";
            case CYCLES -> "The plan used up the day's cycle budget (max_cycles_per_day).";
            case FINAL_LEVEL -> "The plan was bound by the level at which the run must end (final_mwh).";
            case RESERVE_POWER -> "The reserves took up the rest of the power.";
            case RESERVE_LEVEL -> "The level was at the bound that the reserves need.";
            case POSITION -> "The plan kept to the day-ahead position, since no change was worth the intraday fee.";
            case IMPORT_LIMIT -> "The connection was at its import limit.";
            case EXPORT_LIMIT -> "The connection was at its export limit.";
            case GRID_CHARGING -> "The battery may not charge from the grid, and the site had no further surplus.";
            case BATTERY_EXPORT -> "The battery may not export, and the site had no further load to cover.";
            case PEAK -> "The site's import was at the month's peak, so any more would have raised the peak charge.";
            case NET_LOAD ->
                stepMwh < 0
                        ? "The step stores exactly the site's surplus."
                        : "The step covers exactly the site's deficit.";
        };
    }

    private String power(Power power, double stepMwh) {
        double hours = explanation.settings().timeline().intervalHours();
        Double connectionMw = stepMwh < 0 ? power.importLimitMw() : power.exportLimitMw();
        if (stepMwh == 0) {
            return power.importMw(1) == 0 || power.exportMw(1) == 0
                    ? "The battery cannot " + (power.importMw(1) == 0 ? "charge." : "discharge.")
                    : "An outage had left the battery no power when the plan was made.";
        } else if (connectionMw != null && words.readAlike(Math.abs(stepMwh), connectionMw * hours)) {
            return "The connection was at its " + (stepMwh < 0 ? "import" : "export") + " limit.";
        }
        return words.readAlike(Math.abs(stepMwh), (stepMwh < 0 ? power.chargeMw() : power.dischargeMw()) * hours)
                ? "The step is at the battery's full power."
                : "The step is at all the power that an outage left.";
    }
}
