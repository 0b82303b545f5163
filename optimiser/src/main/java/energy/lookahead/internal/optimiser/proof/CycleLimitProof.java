package energy.lookahead.internal.optimiser.proof;

import energy.lookahead.internal.optimiser.general.StageSolver;
import energy.lookahead.internal.optimiser.model.Effort;
import energy.lookahead.internal.optimiser.model.LevelValues;
import energy.lookahead.internal.optimiser.model.Outcome;
import energy.lookahead.internal.optimiser.model.Stages;
import energy.lookahead.internal.optimiser.model.StagesBuilder;
import energy.lookahead.internal.optimiser.model.WindowEnd;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * Proves kept steps under a cycle limit, where later prices also compete for a day's budget. At the next midnight only the level is handed on, so the
 * steps are proven if they start a best plan for every level that any later prices could call for at that midnight. Without kinks the problem is a
 * minimum-cost flow, in which those levels lie between two extremes: that of a plan that ends as full as it can, and that of a plan that ends as empty as it
 * can without drawing on the last day. The proof therefore stops at the first kink, which a negative price makes.
 */
final class CycleLimitProof {
    private static final int MOST_DP_BYTES = 32 << 20;

    /** A level, and the profit with which a plan reaches it. */
    private record Arrival(double levelMwh, double value) {}

    private final StageSolver solver = new StageSolver(MOST_DP_BYTES);
    private final KeptSteps kept;
    private final Stages stages;
    private final int midnight;

    CycleLimitProof(KeptSteps kept) {
        this.kept = kept;
        stages = kept.stages();
        midnight = stages.dayEnds()[dayOf(kept.to() - 1)];
    }

    private int dayOf(int step) {
        int day = 0;
        while (stages.dayEnds()[day] <= step) {
            day++;
        }
        return day;
    }

    /** Returns the first step, of at most {@code steps}, from which on no price matters. */
    OptionalInt firstCut(int steps) {
        int last = kept.from();
        while (last < steps && !stages.hasKink(last)) {
            last++;
        }
        LevelValues anyPlan = last < midnight ? null : atMidnight(kept.from(), 0);
        LevelValues withThem = anyPlan == null ? null : atMidnight(kept.to(), kept.value());
        if (anyPlan == null || withThem == null || !holds(withThem, anyPlan, last)) {
            return OptionalInt.empty();
        }
        for (int first = midnight; first < last; ) {
            int middle = (first + last) / 2;
            if (holds(withThem, anyPlan, middle)) {
                last = middle;
            } else {
                first = middle + 1;
            }
        }
        return OptionalInt.of(last);
    }

    private boolean holds(LevelValues withThem, LevelValues anyPlan, int cut) {
        Arrival fullest = solve(kept.from(), cut, overriding(cut), true);
        Arrival emptiest = solve(kept.from(), cut, -overriding(cut), stages.dayEnds()[dayOf(cut - 1)] == cut);
        return kept.areBest(
                withThem,
                anyPlan,
                emptiest == null ? anyPlan.lowestMwh() : emptiest.levelMwh(),
                fullest == null ? anyPlan.highestMwh() : fullest.levelMwh(),
                midnight);
    }

    /** A worth of stored energy that outweighs any chain of trades. A chain has at most two trades on each day, and one more. */
    private double overriding(int cut) {
        return 1 + 2.0 * (stages.days() + 1) * kept.dearest(cut);
    }

    /** The best profit by the level at midnight, of the plans that are free from step {@code start} on. Null if a solve fails. */
    private @Nullable LevelValues atMidnight(int start, double valueBefore) {
        if (start == midnight) {
            return new LevelValues(new double[] {kept.levelMwh(start)}, new double[] {valueBefore});
        }
        Arrival lowest = solve(start, midnight, -overriding(midnight), true);
        Arrival highest = solve(start, midnight, overriding(midnight), true);
        if (lowest == null || highest == null) {
            return null;
        }
        List<Arrival> bends = new ArrayList<>(List.of(lowest, highest));
        // The profit is concave in the level. So a bend between two others is the best plan at the worth that makes
        // those two tie.
        for (int i = 0; i + 1 < bends.size(); ) {
            Arrival low = bends.get(i);
            Arrival high = bends.get(i + 1);
            double widthMwh = high.levelMwh() - low.levelMwh();
            double worth = (low.value() - high.value()) / widthMwh;
            Arrival best = widthMwh > stages.roundingMwh() ? solve(start, midnight, worth, true) : low;
            if (best == null) {
                return null;
            } else if (best.levelMwh() > low.levelMwh()
                    && best.levelMwh() < high.levelMwh()
                    && best.value() - low.value() + worth * (best.levelMwh() - low.levelMwh())
                            > kept.tolerance(midnight) / 10) {
                bends.add(i + 1, best);
            } else {
                i++;
            }
        }
        return new LevelValues(
                bends.stream().mapToDouble(Arrival::levelMwh).toArray(),
                bends.stream().mapToDouble(bend -> valueBefore + bend.value()).toArray());
    }

    /** Where the best plan from step {@code start} up to {@code cut} stands at midnight, if each MWh left at the cut has this worth. Null if there is none. */
    private @Nullable Arrival solve(int start, int cut, double worth, boolean drawsOnTheLastDay) {
        Stages part = part(start, cut, worth, drawsOnTheLastDay);
        Outcome best = solver.solve(part, null, new Effort(StageSolver.EFFORT_A_STEP * part.steps()));
        if (best == null || !best.proven()) {
            return null;
        }
        double levelMwh = part.initialMwh();
        double value = 0;
        for (int step = start; step < midnight; step++) {
            levelMwh += best.plan()[step - start];
            value -= stages.cost(step, best.plan()[step - start]);
        }
        return new Arrival(levelMwh, value);
    }

    private Stages part(int start, int cut, double worth, boolean drawsOnTheLastDay) {
        StagesBuilder builder = new StagesBuilder(kept.levelMwh(start), cut - start + 1);
        for (int step = start; step < cut; step++) {
            int first = stages.first()[step];
            builder.account(
                    stages.movesMwh()[first],
                    stages.drawsBelowMwh()[step],
                    stages.floorsMwh()[step],
                    stages.ceilingsMwh()[step]);
            for (int segment = first; segment < stages.last(step); segment++) {
                builder.upTo(stages.movesMwh()[segment + 1], stages.costs()[segment]);
            }
        }
        int firstDay = dayOf(start);
        int endDay = dayOf(cut - 1) + 1;
        double[] budgetsMwh = Arrays.copyOfRange(stages.budgetsMwh(), firstDay, endDay);
        for (int step = stages.dayStart(firstDay); step < start; step++) {
            budgetsMwh[0] =
                    Math.max(0, budgetsMwh[0] - Math.max(0, stages.drawsBelowMwh()[step] - kept.movesMwh()[step]));
        }
        if (!drawsOnTheLastDay) {
            budgetsMwh[budgetsMwh.length - 1] = 0;
        }
        return builder.end(new WindowEnd(0, 0, worth, 0, 0), Double.POSITIVE_INFINITY)
                .build(
                        Arrays.stream(stages.dayEnds(), firstDay, endDay)
                                .map(end -> end - start)
                                .toArray(),
                        budgetsMwh);
    }
}
