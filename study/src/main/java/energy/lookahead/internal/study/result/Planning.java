package energy.lookahead.internal.study.result;

import energy.lookahead.internal.core.strategies.Horizon;
import energy.lookahead.internal.core.strategies.Plan;
import energy.lookahead.internal.core.strategies.Strategy;
import java.time.Duration;
import java.time.Instant;
import java.util.EnumMap;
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
 * @param untrained where a predicted horizon lay outside its model's training, for more than a twentieth of the plans
 */
public record Planning(
        int solves,
        Map<String, Integer> solvesByReason,
        int milpSolves,
        int unprovenSolves,
        int plansKept,
        long solveNanos,
        List<Choice> choices,
        List<Horizon.Untrained> untrained) {
    /** The horizon and correction in force from {@code start} on. */
    public record Choice(Instant start, Duration horizon, Strategy.Correction correction) {}

    /** Counts plans as they come. */
    public static final class Tally {
        private static final int MOST_CHOICES = 2_000;

        private final Map<String, Integer> solvesByReason = new TreeMap<>();
        private final Sample<Choice> choices = new Sample<>(MOST_CHOICES);
        private final Map<Horizon.Untrained, Integer> untrainedSolves = new EnumMap<>(Horizon.Untrained.class);
        private @Nullable Choice last;
        private int solves;
        private int milpSolves;
        private int unprovenSolves;
        private int plansKept;
        private long solveNanos;

        public void add(Instant start, Plan plan) {
            solves++;
            plan.reasons().forEach(reason -> solvesByReason.merge(reason, 1, Integer::sum));
            milpSolves += plan.solver().equals("milp") ? 1 : 0;
            unprovenSolves += plan.proven() ? 0 : 1;
            plansKept += plan.adopted() ? 0 : 1;
            solveNanos += plan.solveNanos();
            plan.untrained().forEach(subject -> untrainedSolves.merge(subject, 1, Integer::sum));
            if (!plan.isBid()
                    && (last == null
                            || !last.horizon().equals(plan.horizon())
                            || last.correction() != plan.correction())) {
                last = new Choice(start, plan.horizon(), plan.correction());
                choices.offer(last);
            }
        }

        public Planning total() {
            return new Planning(
                    solves,
                    solvesByReason,
                    milpSolves,
                    unprovenSolves,
                    plansKept,
                    solveNanos,
                    choices.items(),
                    untrainedSolves.entrySet().stream()
                            .filter(count -> count.getValue() > solves / 20)
                            .map(Map.Entry::getKey)
                            .toList());
        }
    }
}
