package energy.lookahead.internal.study.result;

import energy.lookahead.internal.core.strategies.Plan;
import energy.lookahead.internal.core.strategies.Strategy;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * How one pair planned.
 *
 * @param solvesByReason a solve with several reasons counts under each
 * @param unprovenSolves solves whose search was cut short
 * @param plansKept solves that promised less than {@code min_gain}
 * @param choices each change of horizon or correction, the first setting included; thinned if there are thousands
 */
public record Planning(
        int solves,
        Map<String, Integer> solvesByReason,
        int milpSolves,
        int unprovenSolves,
        int plansKept,
        long solveNanos,
        List<Choice> choices) {
    /** The horizon and correction in force from {@code start} on. */
    public record Choice(Instant start, Duration horizon, Strategy.Correction correction) {}

    /** Counts plans as they come. */
    static final class Tally {
        private static final int MOST_CHOICES = 2_000;

        private final Map<String, Integer> solvesByReason = new TreeMap<>();
        private final Sample<Choice> choices = new Sample<>(MOST_CHOICES);
        private @Nullable Choice last;
        private int solves;
        private int milpSolves;
        private int unprovenSolves;
        private int plansKept;
        private long solveNanos;

        void add(Instant start, Plan plan) {
            solves++;
            plan.reasons().forEach(reason -> solvesByReason.merge(reason, 1, Integer::sum));
            milpSolves += plan.solver().equals("milp") ? 1 : 0;
            unprovenSolves += plan.proven() ? 0 : 1;
            plansKept += plan.adopted() ? 0 : 1;
            solveNanos += plan.solveNanos();
            if (!plan.isBid()
                    && (last == null
                            || !last.horizon().equals(plan.horizon())
                            || last.correction() != plan.correction())) {
                last = new Choice(start, plan.horizon(), plan.correction());
                choices.offer(last);
            }
        }

        Planning total() {
            return new Planning(
                    solves, solvesByReason, milpSolves, unprovenSolves, plansKept, solveNanos, choices.items());
        }
    }
}
