package energy.lookahead.internal.core.runs;

import static energy.lookahead.internal.core.strategies.Strategy.SolverChoice.MOST_MILP_STEPS;

import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.strategies.Strategy;
import energy.lookahead.internal.core.text.BadInputException;
import energy.lookahead.internal.core.text.Require;
import java.time.Duration;
import java.util.List;
import java.util.Locale;

/** What a run may ask of a controller, which other runs share. */
public final class Workload {
    public static final int MOST_BATTERIES = 200_000;
    public static final int MOST_PAIRS = 500_000;
    public static final int MOST_PAIRS_IN_A_SHARD = 1_000;

    /** The steps of all the plans that are held at one time. */
    public static final long MOST_STEPS_IN_A_SHARD = 1_000_000;

    public static final long MOST_STEPS = 100_000_000;

    private Workload() {}

    public static void requireBatteries(long batteries) {
        Require.that(
                batteries <= MOST_BATTERIES,
                "batteries",
                "are over the limit of " + count(MOST_BATTERIES)
                        + " in one run; split the fleet over several scenarios, or let one large battery stand for many alike");
    }

    public static void requirePairs(long pairs) {
        Require.that(
                pairs <= MOST_PAIRS,
                "strategies",
                "times batteries make " + count(pairs) + " pairs, over the limit of " + count(MOST_PAIRS)
                        + " in one run; split it into several scenarios");
    }

    /**
     * Refuses a shard that is too large, or that shows its run to be.
     *
     * @param forecastSteps the longest that a forecast is; no plan is longer
     * @return the steps of all the plans that the shard holds
     */
    public static long require(List<Pair> shard, int totalPairs, Timeline timeline, int forecastSteps) {
        requirePairs(totalPairs);
        Require.that(
                shard.size() <= MOST_PAIRS_IN_A_SHARD,
                "batteries",
                "make " + count(shard.size()) + " pairs in one shard, over the limit of " + count(MOST_PAIRS_IN_A_SHARD)
                        + "; deal them into more shards");
        long steps = 0;
        for (Pair pair : shard) {
            List<Duration> horizons = pair.strategy().horizonsPlanned();
            int longest = Math.min(forecastSteps, timeline.steps(horizons.get(0)));
            if (longest > MOST_MILP_STEPS && pair.strategy().solver() == Strategy.SolverChoice.MILP) {
                throw tooLong("windows of " + count(longest) + " intervals for the MILP", MOST_MILP_STEPS);
            }
            for (Duration horizon : horizons) {
                steps += Math.min(forecastSteps, timeline.steps(horizon));
            }
        }
        if (steps > MOST_STEPS_IN_A_SHARD) {
            throw tooLong("plans of " + count(steps) + " intervals in one shard", MOST_STEPS_IN_A_SHARD);
        }
        if (steps * totalPairs / shard.size() > MOST_STEPS) {
            throw tooLong(
                    "plans of " + count(steps * totalPairs / shard.size()) + " intervals over the whole fleet",
                    MOST_STEPS);
        }
        return steps;
    }

    private static BadInputException tooLong(String what, long limit) {
        return BadInputException.forKey(
                "strategies",
                "need " + what + ", over the limit of " + count(limit)
                        + "; shorten the horizon, use a coarser resolution, or split the run");
    }

    private static String count(long number) {
        return String.format(Locale.ROOT, "%,d", number);
    }
}
