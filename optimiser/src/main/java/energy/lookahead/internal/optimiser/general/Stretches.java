package energy.lookahead.internal.optimiser.general;

import energy.lookahead.internal.optimiser.model.Effort;
import energy.lookahead.internal.optimiser.model.Outcome;
import energy.lookahead.internal.optimiser.model.Stages;
import energy.lookahead.internal.optimiser.model.StagesBuilder;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.stream.IntStream;

/**
 * Mends the best {@link Flow} of many days where it charges and discharges at once. Each such stretch of days is solved
 * twice: between the flow's levels, which gives a plan that fits, and with its ends free at {@link MidnightPrices},
 * which gives a bound. Where the two differ, the stretch grows.
 */
final class Stretches {
    private static final int MOST_DAYS = 12;

    /** The days {@code from} to {@code to}, exclusive, and which of their ends would rather lie elsewhere. */
    private record Stretch(int from, int to, double[] plan, double gap, boolean startStrains, boolean endStrains) {}

    private final StageSolver solver;
    private final Flow flow;
    private final Stages whole;
    private final double[] netted;
    private final double[] prices;
    private final Effort effort;

    private Stretches(BudgetedFlow relaxed, StageSolver solver, Effort effort) {
        this.solver = solver;
        this.effort = effort;
        flow = relaxed.flow;
        whole = flow.stages;
        netted = flow.plan();
        prices = MidnightPrices.of(relaxed);
    }

    static Outcome from(BudgetedFlow relaxed, StageSolver solver, Effort effort) {
        return new Stretches(relaxed, solver, effort).mend();
    }

    private Outcome mend() {
        double tolerance = whole.tolerance();
        Deque<Stretch> done = new ArrayDeque<>();
        for (int day = 0; day < whole.days(); day = done.getLast().to()) {
            Stretch stretch = asItFlows(day, day + 1);
            if (stretch.gap() > tolerance / whole.days()) {
                stretch = solved(day, day + 1);
            }
            while (stretch.gap() > 0 && (stretch.startStrains() || stretch.endStrains())) {
                int from = stretch.startStrains() ? done.getLast().from() : stretch.from();
                int to = stretch.to() + (stretch.endStrains() ? 1 : 0);
                if (to - from > MOST_DAYS || effort.isSpent()) {
                    break;
                } else if (from < stretch.from()) {
                    done.removeLast();
                }
                stretch = solved(from, to);
            }
            done.addLast(stretch);
        }
        double[] plan = new double[whole.steps()];
        double gap = 0;
        for (Stretch stretch : done) {
            System.arraycopy(stretch.plan(), 0, plan, whole.dayStart(stretch.from()), stretch.plan().length);
            gap += stretch.gap();
        }
        return Outcome.of(plan, gap, tolerance);
    }

    private Stretch asItFlows(int from, int to) {
        int start = whole.dayStart(from);
        int end = whole.dayStart(to);
        return new Stretch(from, to, Arrays.copyOfRange(netted, start, end), flow.loss(start, end), false, false);
    }

    private Stretch solved(int from, int to) {
        Stages free = cut(from, to, false);
        Outcome bound = effort.isSpent() ? null : solver.solveShort(free, effort);
        if (bound == null) {
            return asItFlows(from, to);
        }
        int last = free.steps() - 1;
        boolean startStrains = from > 0 && Math.abs(bound.plan()[0] - levelAtStartMwh(from)) > whole.roundingMwh();
        boolean endStrains =
                to < whole.days() && Math.abs(bound.plan()[last] + levelAtStartMwh(to)) > whole.roundingMwh();
        Outcome fitting = startStrains || endStrains ? solver.solveShort(cut(from, to, true), effort) : bound;
        if (fitting == null) {
            return asItFlows(from, to);
        }
        double gap = free.value(bound.plan()) + bound.gap() - free.value(fitting.plan());
        return new Stretch(
                from,
                to,
                Arrays.copyOfRange(fitting.plan(), 1, last),
                gap > 2 * free.tolerance() ? gap : 0,
                startStrains,
                endStrains);
    }

    private double levelAtStartMwh(int day) {
        return day == 0 ? whole.initialMwh() : flow.levelsMwh[whole.dayStart(day) - 1];
    }

    /** The days as a problem of their own, which buys its first level and sells its last. */
    private Stages cut(int from, int to, boolean pinned) {
        int start = whole.dayStart(from);
        int end = whole.dayStart(to);
        StagesBuilder cut = new StagesBuilder(0, end - start + 2);
        double floorMwh = pinned || from == 0 ? levelAtStartMwh(from) : whole.floorsMwh()[start - 1];
        double ceilingMwh = pinned || from == 0 ? floorMwh : whole.ceilingsMwh()[start - 1];
        cut.account(floorMwh, Double.NEGATIVE_INFINITY, floorMwh, ceilingMwh).upTo(ceilingMwh, prices[from]);
        for (int step = start; step < end; step++) {
            cut.account(
                    whole.movesMwh()[whole.first()[step]],
                    whole.drawsBelowMwh()[step],
                    whole.floorsMwh()[step],
                    whole.ceilingsMwh()[step]);
            for (int segment = whole.first()[step]; segment < whole.last(step); segment++) {
                cut.upTo(whole.movesMwh()[segment + 1], whole.costs()[segment]);
            }
        }
        boolean endPinned = pinned && to < whole.days();
        floorMwh = endPinned ? levelAtStartMwh(to) : whole.floorsMwh()[end - 1];
        ceilingMwh = endPinned ? floorMwh : whole.ceilingsMwh()[end - 1];
        cut.account(-ceilingMwh, Double.NEGATIVE_INFINITY, 0, 0).upTo(-floorMwh, prices[to]);
        return cut.build(
                IntStream.range(from, to)
                        .map(day -> whole.dayEnds()[day] - start + 1)
                        .toArray(),
                Arrays.copyOfRange(whole.budgetsMwh(), from, to));
    }
}
