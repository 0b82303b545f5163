package energy.lookahead.internal.study.sweep;

import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.runs.Provenance;
import energy.lookahead.internal.core.runs.RunSettings;
import energy.lookahead.internal.core.strategies.Strategy;
import energy.lookahead.internal.core.text.Durations;
import energy.lookahead.internal.publisher.forecasts.ForecastSettings;
import energy.lookahead.internal.study.PerfectForesight;
import energy.lookahead.internal.study.Scenario;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/**
 * The cells of a sweep, by data set, battery and factor.
 *
 * @param provenance of the first data set
 */
public record SweepResult(Sweep sweep, Provenance provenance, List<SweepCell> cells) {
    /** Those of the first data set. */
    public RunSettings settings() {
        return sweep.dataSets().get(0).settings();
    }

    /** Whole sentences on what limits the answer; empty for most sweeps. */
    public List<String> remarks() {
        List<String> remarks = new ArrayList<>();
        // The horizons are the sweep's own.
        provenance.notices().stream()
                .filter(notice -> !notice.key().equals("strategies"))
                .forEach(notice -> remarks.add(notice.text()));
        remarks.addAll(settings().notices());
        Scenario scenario = sweep.dataSets().get(0);
        List<Strategy> strategies = scenario.fleet().strategies();
        if (strategies.size() > 1) {
            remarks.add("Only the first strategy, " + strategies.get(0).name() + ", is swept.");
        }
        Timeline timeline = settings().timeline();
        sweep.horizons().stream()
                .filter(horizon -> !timeline.divides(horizon))
                .findFirst()
                .ifPresent(horizon ->
                        remarks.add("A horizon such as " + Durations.format(horizon) + " is not a whole number of "
                                + Durations.format(timeline.interval()) + " intervals, and is rounded down."));
        Duration longest = sweep.longestHorizon();
        ForecastSettings forecast = scenario.market().forecast();
        if (forecast.model() != ForecastSettings.Model.FILE && longest.compareTo(forecast.length()) > 0) {
            remarks.add("Forecasts are " + Durations.format(forecast.length())
                    + " long, so longer horizons change nothing.");
        }
        if (!settings().markets().auctions().isEmpty()
                && sweep.horizons().get(0).toHours() < 24) {
            remarks.add("A plan at a gate spans at least its delivery day, whatever the horizon.");
        }
        if (settings().markets().isSequential()) {
            remarks.add(PerfectForesight.SEQUENTIAL);
        }
        if (sweep.horizons().size() > 1
                && cells.stream().anyMatch(cell -> cell.advisedHours() == Durations.hours(longest))) {
            remarks.add("Where the advised horizon is " + Durations.format(longest)
                    + ", the longest tried, a longer one may be better.");
        }
        if (!cells.stream().allMatch(cell -> cell.shortfall().proven())) {
            remarks.add(
                    "Perfect foresight is a proven upper bound where the optimum itself was not proven; see horizons.csv.");
        }
        return remarks;
    }
}
