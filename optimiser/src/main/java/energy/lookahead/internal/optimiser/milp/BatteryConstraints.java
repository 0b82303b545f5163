package energy.lookahead.internal.optimiser.milp;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPVariable;
import energy.lookahead.internal.optimiser.model.Stages;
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
    private final MPVariable[] levels;
    private final MPConstraint[] balances;

    /** By segment, counted from the part's first. */
    private final MPVariable[] flows;

    private final List<Kink> kinks = new ArrayList<>();

    BatteryConstraints(LinearModel model, Stages stages, Part part) {
        this.model = model;
        this.stages = stages;
        this.part = part;
        levels = new MPVariable[part.to() - part.from() + 1];
        balances = new MPConstraint[levels.length - 1];
        flows = new MPVariable[stages.first()[part.to()] - stages.first()[part.from()]];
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

    private MPVariable edge(Part.Edge edge, int sign) {
        return model.earning(model.energy(edge.lowestMwh(), edge.highestMwh()), sign * edge.pricePerMwh());
    }

    private void levelBounds(int step) {
        levels[step + 1 - part.from()] = step == part.to() - 1
                ? edge(part.end(), 1)
                : model.energy(stages.floorsMwh()[step], stages.ceilingsMwh()[step]);
    }

    private void energyBalance(int step) {
        double restMwh = restMwh(step);
        MPConstraint balance = model.solver.makeConstraint(restMwh / model.unitMwh, restMwh / model.unitMwh);
        balance.setCoefficient(levelBefore(step + 1), 1);
        balance.setCoefficient(levelBefore(step), -1);
        balances[step - part.from()] = balance;
        model.addFixedProfit(-stages.cost(step, restMwh));
        for (int segment = stages.first()[step]; segment < stages.last(step); segment++) {
            int sign = isFall(step, segment) ? 1 : -1;
            MPVariable flow = model.earning(model.energy(0, stages.lengthMwh(segment)), sign * stages.costs()[segment]);
            balance.setCoefficient(flow, sign);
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
            MPVariable passed = model.solver.makeBoolVar("");
            kinks.add(new Kink(step, kink));
            for (int segment = to - 1; segment >= from; segment--) {
                // Before the kink, filled >= length * passed. After the kink, filled <= length * passed.
                int sign = segment < kink ? -1 : 1;
                double lengthMwh = stages.lengthMwh(segment);
                boolean fall = isFall(step, segment);
                MPConstraint order = model.atMost(fall ? -sign * lengthMwh : 0, List.of(), List.of());
                order.setCoefficient(flow(segment), fall ? -sign : sign);
                order.setCoefficient(passed, -sign * lengthMwh / model.unitMwh);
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

    private MPVariable flow(int segment) {
        return flows[segment - stages.first()[part.from()]];
    }

    MPVariable levelBefore(int step) {
        return levels[step - part.from()];
    }

    List<MPVariable> falls(int step) {
        return flows(step, true);
    }

    List<MPVariable> rises(int step) {
        return flows(step, false);
    }

    private List<MPVariable> flows(int step, boolean falling) {
        List<MPVariable> found = new ArrayList<>(2);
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
    boolean isWhole() {
        for (Kink kink : kinks) {
            double unfilledBefore = 0;
            double filledAfter = 0;
            for (int segment = stages.first()[kink.step]; segment < stages.last(kink.step); segment++) {
                MPVariable flow = flow(segment);
                double filled = isFall(kink.step, segment) ? flow.ub() - flow.solutionValue() : flow.solutionValue();
                unfilledBefore += segment < kink.segment ? flow.ub() - filled : 0;
                filledAfter += segment < kink.segment ? 0 : filled;
            }
            if (Math.min(unfilledBefore, filledAfter) >= LinearModel.NOISE) {
                return false;
            }
        }
        return true;
    }

    /** The solution's level before the part's first step and after each step, within its bounds. */
    double[] levelsMwh() {
        return Arrays.stream(levels)
                .mapToDouble(level -> Math.max(level.lb(), Math.min(level.ub(), level.solutionValue())) * model.unitMwh)
                .toArray();
    }

    /** What one more MWh before each step would earn. Only a relaxation has these. */
    double[] levelPrices() {
        return Arrays.stream(balances).mapToDouble(MPConstraint::dualValue).toArray();
    }
}
