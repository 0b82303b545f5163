package energy.lookahead.internal.controller;

import static java.util.Objects.requireNonNull;

import energy.lookahead.internal.controller.solver.Solvers;
import energy.lookahead.internal.controller.solver.Window;
import energy.lookahead.internal.core.Durations;
import energy.lookahead.internal.core.Strategy;
import energy.lookahead.internal.core.Timeline;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Decides what to plan on: turns a strategy and the market into a window, and solves it. */
final class Planner {
    /** A solved window, with the raw forecast behind it and the settings that were in force. */
    record Proposal(
            Window window,
            double[] forecast,
            Solvers.Solution solution,
            Duration horizon,
            Strategy.Correction correction) {}

    private final Strategy strategy;
    private final Timeline timeline;
    private final Windows windows;
    private final Solvers solvers;

    Planner(Strategy strategy, Timeline timeline, Windows windows, Solvers solvers) {
        this.strategy = strategy;
        this.timeline = timeline;
        this.windows = windows;
        this.solvers = solvers;
    }

    /** Returns null if no forecast covers {@code now}. */
    @Nullable
    Proposal propose(int now, MarketView market, Measurement measured) {
        Duration horizon = requireNonNull(strategy.horizon());
        double[] forecast = market.forecastFrom(now, timeline.steps(horizon));
        if (forecast.length == 0) {
            return null;
        }
        double[] prices = strategy.correction() == Strategy.Correction.LAST_ERROR
                ? shifted(forecast, market.lastError())
                : forecast;
        Window window = windows.at(
                now, prices, measured, strategy.soft(), strategy.soft().endValue());
        return new Proposal(window, forecast, solvers.solve(window, strategy.solver()), horizon, strategy.correction());
    }

    private double[] shifted(double[] forecast, double error) {
        double fade = StrictMath.pow(0.5, timeline.intervalHours() / Durations.hours(strategy.correctionHalfLife()));
        double[] prices = new double[forecast.length];
        double shift = error;
        for (int step = 0; step < prices.length; step++) {
            shift *= fade;
            prices[step] = forecast[step] + shift;
        }
        return prices;
    }
}
