package energy.lookahead.internal.study.sweep;

import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.runs.Provenance;
import energy.lookahead.internal.core.runs.RunSettings;
import energy.lookahead.internal.core.strategies.Strategy;
import energy.lookahead.internal.core.text.Durations;
import energy.lookahead.internal.core.text.Notice;
import energy.lookahead.internal.core.text.Notices;
import energy.lookahead.internal.publisher.forecasts.ForecastSettings;
import energy.lookahead.internal.study.PerfectForesight;
import energy.lookahead.internal.study.Scenario;
import energy.lookahead.internal.study.TriggerTraps;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/**
 * The cells of a sweep, by data set, battery and factor.
 *
 * @param provenance of the first data set
 */
public record SweepResult(Sweep sweep, Provenance provenance, List<SweepCell> cells) {
    /** A curve has levelled off if it gains nothing over this last share of the longest horizon. */
    private static final double LEVEL_SHARE = 0.2;

    /** The settings of the first data set. */
    public RunSettings settings() {
        return sweep.dataSets().get(0).settings();
    }

    public Optional<PlanSpacing> planSpacing() {
        return PlanSpacing.of(sweep.dataSets().get(0));
    }

    /**
     * Whether true prices were still adding profit near the longest horizon tried, and a longer one could add more. The effective
     * horizon then says only where the tried range ended.
     */
    public boolean effectiveIsLowerBound(SweepCell cell) {
        Duration longest = sweep.longestHorizon();
        Timeline timeline = settings().timeline();
        int longestForecast = sweep.dataSets().get(0).market().longestForecastSteps(timeline);
        double perfect = cell.shortfall().perfectForesight();
        double leftToGain =
                perfect - cell.meanPerfectInformationProfit(sweep.horizons().size() - 1);
        return cell.effectiveHours().median() > (1 - LEVEL_SHARE) * Durations.hours(longest)
                && timeline.steps(longest) < longestForecast
                && leftToGain > sweep.tolerance() * Math.abs(perfect);
    }

    /** Whole sentences on what limits the answer; empty for most sweeps. */
    public List<Notice> remarks() {
        Notices remarks = new Notices();
        // The horizons are the sweep's own.
        remarks.addAll(provenance.notices().stream()
                .filter(notice -> !notice.key().equals("strategies"))
                .toList());
        remarks.addAll(settings().notices());
        Scenario scenario = sweep.dataSets().get(0);
        List<Strategy> strategies = scenario.fleet().strategies();
        if (strategies.size() > 1) {
            remarks.add("Only the first strategy, " + strategies.get(0).name() + ", is swept.");
        }
        remarks.addAll(TriggerTraps.of(
                settings(), strategies.subList(0, 1), scenario.settledPrices().prices()));
        planSpacing()
                .flatMap(spacing -> spacing.remark(sweep.horizons().get(0)))
                .ifPresent(remarks::add);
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
        if (cells.stream().anyMatch(this::effectiveIsLowerBound)) {
            remarks.add(
                    "An effective horizon marked >= is only a lower bound: true prices were still adding profit near "
                            + Durations.format(longest) + ", the longest tried.");
        }
        if (!cells.stream().allMatch(cell -> cell.shortfall().proven())) {
            remarks.add(
                    "Perfect foresight is a proven upper bound where the optimum itself was not proven; see horizons.csv.");
        }
        return remarks.all();
    }
}
