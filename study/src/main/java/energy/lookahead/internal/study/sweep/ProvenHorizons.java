package energy.lookahead.internal.study.sweep;

import energy.lookahead.internal.controller.planning.Planner;
import energy.lookahead.internal.controller.trading.Desk;
import energy.lookahead.internal.controller.trading.Witness;
import energy.lookahead.internal.core.assets.Battery;
import energy.lookahead.internal.core.strategies.Horizon;
import energy.lookahead.internal.core.strategies.Plan;
import energy.lookahead.internal.core.strategies.SoftHorizon;
import energy.lookahead.internal.core.strategies.Strategy;
import energy.lookahead.internal.optimiser.Solvers;
import energy.lookahead.internal.optimiser.proof.ProvenHorizon;
import energy.lookahead.internal.publisher.Feed;
import energy.lookahead.internal.publisher.Fleet;
import energy.lookahead.internal.study.LocalShard;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The proven horizons of the plans of some runs on true prices. The steps that a plan keeps are those up to the next plan.
 *
 * @param proven how many plans are proven, by the length of their proven horizon in intervals
 * @param unproven how many are not, by the length of their window
 */
public record ProvenHorizons(
        SortedMap<Integer, Integer> proven, SortedMap<Integer, Integer> unproven, double intervalHours) {
    /** A proof may look this far ahead, or as far as the longest horizon of its sweep. */
    private static final Duration LONGEST = Duration.ofHours(72);

    /** Proves each plan as the next one comes. With an intraday market, the plans at gates do not count. */
    private static final class Prover implements Witness {
        final SortedMap<Integer, Integer> proven = new TreeMap<>();
        final SortedMap<Integer, Integer> unproven = new TreeMap<>();
        private Planner.@Nullable Proposal last;
        private int lastStart;

        @Override
        public void solved(Desk desk, int now, Plan plan, int start, Planner.Proposal proposal) {
            if (plan.isBid() && desk.retrades()) {
                return;
            }
            if (last != null && start > lastStart) {
                int steps = last.window().steps();
                ProvenHorizon.end(last.window(), last.solution(), 0, Math.min(steps, start - lastStart))
                        .ifPresentOrElse(
                                end -> proven.merge(end, 1, Integer::sum),
                                () -> unproven.merge(steps, 1, Integer::sum));
            }
            last = proposal;
            lastStart = start;
        }
    }

    /** Runs the battery on the market's true prices, with the triggers of the swept strategy and nothing that would change a price or keep an old plan. */
    static ProvenHorizons of(Market informed, Battery battery, Duration longestTried) {
        Fleet fleet = informed.scenario().fleet();
        Strategy swept = fleet.strategies().get(0);
        Strategy plain = new Strategy(
                swept.name(),
                Strategy.Policy.MPC,
                Horizon.of(Collections.max(List.of(LONGEST, longestTried))),
                Strategy.SolverChoice.AUTO,
                Strategy.Correction.NONE,
                Strategy.DEFAULT_HALF_LIFE,
                swept.triggers(),
                swept.minGap(),
                0,
                SoftHorizon.NONE,
                false,
                false,
                swept.latency());
        Prover prover = new Prover();
        // No plan under a peak charge can be proven, and those plans are slow to make.
        if (!informed.scenario().settings().retail().hasPeakCharge()) {
            Feed feed = informed.feed(new Fleet(List.of(battery), List.of(plain), fleet.outages()));
            LocalShard shard = new LocalShard(feed.shards().get(0), new Solvers(), () -> 0, (run, event) -> {});
            shard.watchedBy(prover);
            feed.observedBy(shard::take).drain();
        }
        return new ProvenHorizons(
                prover.proven, prover.unproven, informed.timeline().intervalHours());
    }

    ProvenHorizons plus(ProvenHorizons other) {
        return new ProvenHorizons(sum(proven, other.proven), sum(unproven, other.unproven), intervalHours);
    }

    private static SortedMap<Integer, Integer> sum(SortedMap<Integer, Integer> one, SortedMap<Integer, Integer> other) {
        SortedMap<Integer, Integer> both = new TreeMap<>(one);
        other.forEach((steps, plans) -> both.merge(steps, plans, Integer::sum));
        return both;
    }

    private static double count(SortedMap<Integer, Integer> plans) {
        return plans.values().stream().mapToDouble(count -> count).sum();
    }

    /** The share of the plans that are proven. */
    public double share() {
        return proven.isEmpty() ? 0 : count(proven) / (count(proven) + count(unproven));
    }

    /**
     * The horizon within which this share of the plans is proven, or NaN if the windows are too short to show that. All that is known of an unproven plan
     * is that its horizon is longer than its window, and the Kaplan-Meier estimate counts it so.
     */
    public double hoursWithin(double share) {
        double left = 1;
        for (Map.Entry<Integer, Integer> at : proven.entrySet()) {
            left *= 1 - at.getValue() / (count(proven.tailMap(at.getKey())) + count(unproven.tailMap(at.getKey())));
            if (1 - left >= share - 1e-12) {
                return at.getKey() * intervalHours;
            }
        }
        return Double.NaN;
    }
}
