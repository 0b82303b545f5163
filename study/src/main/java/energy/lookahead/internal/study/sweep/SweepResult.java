package energy.lookahead.internal.study.sweep;

import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.runs.Provenance;
import energy.lookahead.internal.core.runs.RunSettings;
import energy.lookahead.internal.core.strategies.Horizon;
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

    /** A gain under this share of perfect foresight is no reason to look further. */
    public static final double SMALL_GAIN = 0.01;

    /** What keeps the advised horizon from being longer. In lower case, a constant is the word for it in {@code horizons.csv}. */
    public enum Bound {
        /** Not even true prices would add much further ahead. */
        BATTERY,
        /** True prices would, but the forecast is too wrong there. */
        FORECAST_ERROR,
        /** True prices might, but the forecast ends. */
        FORECAST_LENGTH,
        /** True prices might, but no longer horizon was tried. */
        RANGE,
        /** There is nothing to earn at any horizon. */
        NOTHING
    }

    public Bound bound(SweepCell cell) {
        SweepCell.Shortfall shortfall = cell.advisedShortfall();
        double small = SMALL_GAIN * shortfall.perfectForesight();
        if (small <= 0) {
            return Bound.NOTHING;
        } else if (cell.gainOfSeeingFurther() > small) {
            return Bound.FORECAST_ERROR;
        } else if (shortfall.horizonCost() <= small) {
            return Bound.BATTERY;
        } else if (effectiveIsLowerBound(cell)) {
            return Bound.RANGE;
        }
        // What is missing may also be lost to outages, a latency or a gate, which no horizon wins back.
        boolean usesTheWholeForecast = cell.effectiveHours().median()
                > (1 - LEVEL_SHARE)
                        * longestForecastSteps()
                        * settings().timeline().intervalHours();
        return usesTheWholeForecast ? Bound.FORECAST_LENGTH : Bound.BATTERY;
    }

    private int longestForecastSteps() {
        return sweep.dataSets().get(0).market().longestForecastSteps(settings().timeline());
    }

    /** Where the predicted horizon lay outside its model's training, in any run. */
    public List<Horizon.Untrained> untrained() {
        return cells.stream()
                .flatMap(cell -> cell.trials().stream())
                .flatMap(trial -> trial.prediction().untrained().stream())
                .distinct()
                .sorted()
                .toList();
    }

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

        double perfect = cell.shortfall().perfectForesight();
        double leftToGain =
                perfect - cell.meanPerfectInformationProfit(sweep.horizons().size() - 1);
        return cell.effectiveHours().median() > (1 - LEVEL_SHARE) * Durations.hours(longest)
                && timeline.steps(longest) < longestForecastSteps()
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
