package energy.lookahead.internal.core.runs;

import energy.lookahead.internal.core.markets.Intraday;
import energy.lookahead.internal.core.strategies.Strategy;

/**
 * A strategy's latency and the intraday gate, counted in intervals from the boundary at which a plan is started.
 *
 * @param leadSteps how many intervals ahead the net position is frozen
 * @param delaySteps how many further whole intervals the plan misses because of its latency
 * @param oldShare the share of time for which the old plan still runs in the first interval that the new plan can change
 * @param waitSteps how many intervals pass before the next plan can be started
 */
public record PlanTiming(int leadSteps, int delaySteps, double oldShare, int waitSteps) {
    public static PlanTiming of(Strategy strategy, RunSettings settings) {
        Intraday intraday = settings.markets().intraday();
        if (intraday == null) {
            return new PlanTiming(0, 0, 0, 0);
        }
        long intervalMillis = settings.timeline().interval().toMillis();
        long latencyMillis = strategy.latency().toMillis();
        int gateSteps = intraday.leadSteps(settings.timeline());
        int readySteps = roundedUp(intraday.gate().toMillis() + latencyMillis, intervalMillis);
        int waitSteps = roundedUp(latencyMillis, intervalMillis);
        if (strategy.bids()) {
            // Every interval needs a curve, so each curve is started early enough to make its gate.
            return new PlanTiming(readySteps, 0, 0, 0);
        }
        return gateSteps > 0
                ? new PlanTiming(gateSteps, readySteps - gateSteps, 0, waitSteps)
                : new PlanTiming(
                        0,
                        (int) (latencyMillis / intervalMillis),
                        (double) (latencyMillis % intervalMillis) / intervalMillis,
                        waitSteps);
    }

    /** How many intervals ahead lies the first interval that a new plan can change. */
    public int missedSteps() {
        return leadSteps + delaySteps;
    }

    private static int roundedUp(long millis, long intervalMillis) {
        return (int) ((millis + intervalMillis - 1) / intervalMillis);
    }
}
