package energy.lookahead.internal.optimiser.milp;

import energy.lookahead.internal.optimiser.model.Stages;
import energy.lookahead.internal.optimiser.simplex.LinearProgram.Answer;
import energy.lookahead.internal.optimiser.simplex.LinearProgram.Constraint;
import energy.lookahead.internal.optimiser.simplex.LinearProgram.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The part of the MILP that every window has: the level, the energy balance, the order of a step's segments, and the cycle
 * limit. Each segment of a step is a flow at the storage side, which goes down or up from the step's move nearest to none.
 * So the variable of a fall is what is left unfilled of its segment, and that of a rise is what is filled.
 */
final class BatteryConstraints {
    /** A place in a step at which the cost falls: the first segment after it. */
    private record Kink(int step, int segment) {}

    private final LinearModel model;
    private final Stages stages;
    private final Part part;
    private final Variable[] levels;
    private final Constraint[] balances;

    /** By segment, counted from the part's first. */
    private final Variable[] flows;

    private final List<Kink> kinks = new ArrayList<>();

    BatteryConstraints(LinearModel model, Stages stages, Part part) {
        this.model = model;
        this.stages = stages;
        this.part = part;
        levels = new Variable[part.to() - part.from() + 1];
        balances = new Constraint[levels.length - 1];
        flows = new Variable[stages.first()[part.to()] - stages.first()[part.from()]];
        levels[0] = edge(part.start(), -1);
        for (int step = part.from(); step < part.to(); step++) {
            levelBounds(step);
            energyBalance(step);
            piecesInOrder(step);
        }
        for (int day = 0; stages.hasBudgets() && day < stages.days(); day++) {
            if (stages.dayStart(day) >= part.from() && stages.dayEnds()[day] <= part.to()) {
                dailyCycleLimit(day);
            }
        }
    }

    private Variable edge(Part.Edge edge, int sign) {
        return model.earning(model.energy(edge.lowestMwh(), edge.highestMwh()), sign * edge.pricePerMwh());
    }

    private void levelBounds(int step) {
        levels[step + 1 - part.from()] = step == part.to() - 1
                ? edge(part.end(), 1)
                : model.energy(stages.floorsMwh()[step], stages.ceilingsMwh()[step]);
    }

    private void energyBalance(int step) {
        double restMwh = restMwh(step);
        Constraint balance = model.exactly(restMwh, List.of(), List.of());
        balance.plus(1, levelBefore(step + 1));
        balance.plus(-1, levelBefore(step));
        balances[step - part.from()] = balance;
        model.addFixedProfit(-stages.cost(step, restMwh));
        for (int segment = stages.first()[step]; segment < stages.last(step); segment++) {
            int sign = isFall(step, segment) ? 1 : -1;
            Variable flow = model.earning(model.energy(0, stages.lengthMwh(segment)), sign * stages.costs()[segment]);
            balance.plus(sign, flow);
            flows[segment - stages.first()[part.from()]] = flow;
        }
    }

    /**
     * What lies past a kink is cheaper, and may be used only once all before it is. The commonest kink is that of a
     * negative price, where this forbids charging and discharging at once.
     */
    private void piecesInOrder(int step) {
        int from = stages.first()[step];
        for (int kink = stages.nextKink(step, from); kink < stages.last(step); ) {
            int to = stages.nextKink(step, kink);
            Variable passed = model.program.whole(1);
            kinks.add(new Kink(step, kink));
            for (int segment = to - 1; segment >= from; segment--) {
                // Before the kink, filled >= length * passed. After the kink, filled <= length * passed.
                int sign = segment < kink ? -1 : 1;
                double lengthMwh = stages.lengthMwh(segment);
                boolean fall = isFall(step, segment);
                Constraint order = model.atMost(fall ? -sign * lengthMwh : 0, List.of(), List.of());
                order.plus(fall ? -sign : sign, flow(segment));
                order.plus(-sign * lengthMwh / model.unitMwh, passed);
            }
            from = kink;
            kink = to;
        }
    }

    private void dailyCycleLimit(int day) {
        List<LinearModel.Term> drawn = new ArrayList<>();
        double budgetMwh = stages.budgetsMwh()[day];
        for (int step = stages.dayStart(day); step < stages.dayEnds()[day]; step++) {
            for (int segment = stages.first()[step];
                    segment < stages.last(step) && isFall(step, segment) && stages.draws(step, segment);
                    segment++) {
                drawn.add(new LinearModel.Term(flow(segment), 1));
            }
            budgetMwh -= Math.max(0, stages.drawsBelowMwh()[step] - restMwh(step));
        }
        model.atMost(Math.max(0, budgetMwh), drawn, List.of());
    }

    /** The step's move that is nearest to none. */
    double restMwh(int step) {
        return stages.withinRange(step, 0);
    }

    private boolean isFall(int step, int segment) {
        return stages.movesMwh()[segment] < restMwh(step);
    }

    private Variable flow(int segment) {
        return flows[segment - stages.first()[part.from()]];
    }

    Variable levelBefore(int step) {
        return levels[step - part.from()];
    }

    List<Variable> falls(int step) {
        return flows(step, true);
    }

    List<Variable> rises(int step) {
        return flows(step, false);
    }

    private List<Variable> flows(int step, boolean falling) {
        List<Variable> found = new ArrayList<>(2);
        for (int segment = stages.first()[step]; segment < stages.last(step); segment++) {
            if (isFall(step, segment) == falling) {
                found.add(flow(segment));
            }
        }
        return found;
    }

    int binaries() {
        return kinks.size();
    }

    /** Whether the solution fills each step's pieces in order, which the relaxation does not demand. */
    boolean isWhole(Answer answer) {
        for (Kink kink : kinks) {
            double unfilledBefore = 0;
            double filledAfter = 0;
            for (int segment = stages.first()[kink.step]; segment < stages.last(kink.step); segment++) {
                Variable flow = flow(segment);
                double filled = isFall(kink.step, segment) ? flow.highest - answer.of(flow) : answer.of(flow);
                unfilledBefore += segment < kink.segment ? flow.highest - filled : 0;
                filledAfter += segment < kink.segment ? 0 : filled;
            }
            if (Math.min(unfilledBefore, filledAfter) >= LinearModel.NOISE) {
                return false;
            }
        }
        return true;
    }

    /** The solution's level before the part's first step and after each step, within its bounds. */
    double[] levelsMwh(Answer answer) {
        return Arrays.stream(levels)
                .mapToDouble(level -> Math.max(level.lowest, Math.min(level.highest, answer.of(level))) * model.unitMwh)
                .toArray();
    }

    /** Returns what one more MWh before each step would earn in the relaxation, or nothing if the answer does not tell. */
    double[] levelPrices(Answer answer) {
        return answer.duals().length == 0
                ? new double[0]
                : Arrays.stream(balances)
                        .mapToDouble(balance -> answer.duals()[balance.index])
                        .toArray();
    }
}
