package energy.lookahead.internal.optimiser.milp;

import static java.util.Objects.requireNonNull;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPObjective;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import energy.lookahead.internal.core.markets.Headroom;
import energy.lookahead.internal.optimiser.model.BatteryModel;
import energy.lookahead.internal.optimiser.model.Stages;
import energy.lookahead.internal.optimiser.window.Layout;
import energy.lookahead.internal.optimiser.window.Offer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * A part of a window with reserves on offer, as an OR-Tools model. As in {@link MilpModel}, flows are counted at the storage
 * side, in units of about one step at full power.
 */
final class ReserveModel implements AutoCloseable {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    /** In the model's units. */
    private static final double NOISE = 1e-9;

    /** A variable and its weight in a sum. */
    private record Term(MPVariable variable, double weight) {}

    private final Layout layout;
    private final Stages stages;
    private final BatteryModel storage;
    private final List<Offer> offers;
    private final Part part;
    private final MPSolver solver;
    private final MPObjective profit;
    private final double unitMwh;
    private final double unitMw;
    private final MPVariable[] levels;
    private final MPConstraint[] balances;
    private final List<List<MPVariable>> falls = new ArrayList<>();
    private final List<List<MPVariable>> rises = new ArrayList<>();
    private final List<Integer> kinks = new ArrayList<>();
    private final Map<Integer, MPVariable> sold = new TreeMap<>();
    private double fixedValue;

    /** With GLOP it is the relaxation, in which reserves come in any size and a step may both charge and discharge. */
    ReserveModel(Layout layout, Part part, MilpSolver.Backend backend) {
        this.layout = layout;
        this.part = part;
        stages = layout.stages();
        storage = layout.problem().window().storage();
        offers = layout.problem().offers();
        double stepMwh = Math.min(storage.maxMwh(), Math.max(storage.riseMwh(), storage.fallMwh()));
        unitMwh = stepMwh > 0 ? stepMwh : storage.maxMwh();
        unitMw = unitMwh / layout.problem().intervalHours();
        solver = Backends.create(backend);
        profit = solver.objective();
        profit.setMaximization();
        levels = new MPVariable[part.to() - part.from() + 1];
        balances = new MPConstraint[levels.length - 1];
        levels[0] = edge(part.start(), -1);
        for (int step = part.from(); step < part.to(); step++) {
            levelBounds(step);
            energyBalance(step);
            if (stages.hasKink(step)) {
                neverBothFlows(step);
            }
        }
        if (stages.hasBudgets()) {
            dailyCycleLimit();
        }
        reserves();
    }

    private MPVariable edge(Part.Edge edge, int sign) {
        MPVariable level = solver.makeNumVar(edge.lowestMwh() / unitMwh, edge.highestMwh() / unitMwh, "");
        profit.setCoefficient(level, sign * edge.pricePerMwh());
        return level;
    }

    private void levelBounds(int step) {
        levels[step + 1 - part.from()] = step == part.to() - 1
                ? edge(part.end(), 1)
                : solver.makeNumVar(stages.floorsMwh()[step] / unitMwh, stages.ceilingsMwh()[step] / unitMwh, "");
    }

    /** The move that is nearest to none. A variable for each segment goes down or up from there. */
    private double restMwh(int step) {
        return Math.max(stages.movesMwh()[stages.first()[step]], Math.min(0, stages.movesMwh()[stages.last(step)]));
    }

    private void energyBalance(int step) {
        int slot = step - part.from();
        double restMwh = restMwh(step);
        MPConstraint balance = solver.makeConstraint(restMwh / unitMwh, restMwh / unitMwh);
        balance.setCoefficient(levels[slot + 1], 1);
        balance.setCoefficient(levels[slot], -1);
        balances[slot] = balance;
        falls.add(new ArrayList<>(2));
        rises.add(new ArrayList<>(2));
        fixedValue -= stages.cost(step, restMwh);
        for (int segment = stages.first()[step]; segment < stages.last(step); segment++) {
            int sign = stages.movesMwh()[segment] < restMwh ? 1 : -1;
            MPVariable flow = solver.makeNumVar(0, stages.lengthMwh(segment) / unitMwh, "");
            balance.setCoefficient(flow, sign);
            profit.setCoefficient(flow, sign * stages.costs()[segment]);
            (sign > 0 ? falls : rises).get(slot).add(flow);
        }
    }

    /** Fees are never negative, so the only kink that a step can have lies between charging and discharging. */
    private void neverBothFlows(int step) {
        int slot = step - part.from();
        double maxFall = -stages.movesMwh()[stages.first()[step]] / unitMwh;
        double maxRise = stages.movesMwh()[stages.last(step)] / unitMwh;
        MPVariable charging = solver.makeBoolVar("");
        kinks.add(slot);
        atMost(0, rises.get(slot), 1, List.of(new Term(charging, -maxRise)));
        atMost(maxFall, falls.get(slot), 1, List.of(new Term(charging, maxFall)));
    }

    private void dailyCycleLimit() {
        for (int day = 0; day < stages.days(); day++) {
            if (stages.dayStart(day) < part.from() || stages.dayEnds()[day] > part.to()) {
                continue;
            }
            List<MPVariable> drawn = new ArrayList<>();
            double budgetMwh = stages.budgetsMwh()[day];
            for (int step = stages.dayStart(day); step < stages.dayEnds()[day]; step++) {
                List<MPVariable> fallen = falls.get(step - part.from());
                for (int i = 0; i < fallen.size() && stages.draws(step, stages.first()[step] + i); i++) {
                    drawn.add(fallen.get(i));
                }
                budgetMwh -= Math.max(0, stages.drawsBelowMwh()[step] - restMwh(step));
            }
            atMost(Math.max(0, budgetMwh) / unitMwh, drawn, 1, List.of());
        }
    }

    /** Where blocks change within a product, each set of them is held through the whole product. */
    private void reserves() {
        int last = Math.min(part.to(), layout.products());
        int first = layout.start(part.from());
        List<List<Integer>> byInterval = Stream.<List<Integer>>generate(ArrayList::new)
                .limit(layout.start(last) - first)
                .toList();
        for (int i = 0; i < offers.size(); i++) {
            Offer offer = offers.get(i);
            if (offer.from() >= first && offer.to() <= layout.start(last) && offer.valuePerMw() > 0) {
                sold.put(i, reserveSize(offer));
                for (int interval = offer.from(); interval < offer.to(); interval++) {
                    byInterval.get(interval - first).add(i);
                }
            }
        }
        List<Integer> previous = List.of();
        Layout.Room before = null;
        for (int step = part.from(); step < last; step++) {
            Set<List<Integer>> sets =
                    new LinkedHashSet<>(byInterval.subList(layout.start(step) - first, layout.start(step + 1) - first));
            Layout.Room room = layout.room(step);
            boolean sameRoom = before != null
                    && Double.compare(room.floorMwh(), before.floorMwh()) == 0
                    && Double.compare(room.ceilingMwh(), before.ceilingMwh()) == 0;
            before = room;
            for (List<Integer> together : sets) {
                int slot = step - part.from();
                reservePower(slot, room, together);
                reserveEnergy(levels[slot + 1], room, together);
                if (!sameRoom || !together.equals(previous) || sets.size() > 1) {
                    reserveEnergy(levels[slot], room, together);
                }
                if (stages.hasKink(step)) {
                    noFlowMakesRoom(slot, room, together);
                }
                previous = together;
            }
        }
    }

    private double sizeMw(Offer offer) {
        return offer.stepMw() > 0 ? offer.stepMw() : unitMw;
    }

    private MPVariable reserveSize(Offer offer) {

        MPVariable size = offer.stepMw() > 0
                ? solver.makeIntVar(0, offer.mostSteps(), "")
                : solver.makeNumVar(0, offer.maxMw() / unitMw, "");
        profit.setCoefficient(size, offer.valuePerMw() * sizeMw(offer) / unitMwh);
        return size;
    }

    /** The energy that these offers keep free, in the model's units. */
    private List<Term> needs(List<Integer> together, ToDoubleFunction<Headroom> mwhPerMw) {
        List<Term> terms = new ArrayList<>();
        for (int i : together) {
            Offer offer = offers.get(i);
            double weight = mwhPerMw.applyAsDouble(offer.perMw()) * sizeMw(offer) / unitMwh;
            if (weight > 0) {
                terms.add(new Term(requireNonNull(sold.get(i)), weight));
            }
        }
        return terms;
    }

    private void reservePower(int slot, Layout.Room room, List<Integer> together) {
        List<Term> up = needs(together, perMw -> perMw.upMw() * room.hours());
        if (!up.isEmpty()) {
            atMost(room.exportMwh() / unitMwh, falls.get(slot), storage.dischargeEfficiency(), up);
        }
        List<Term> down = needs(together, perMw -> perMw.downMw() * room.hours());
        if (!down.isEmpty()) {
            atMost(room.importMwh() / unitMwh, rises.get(slot), 1 / storage.chargeEfficiency(), down);
        }
    }

    private void reserveEnergy(MPVariable level, Layout.Room room, List<Integer> together) {
        keepsFree(-room.floorMwh(), List.of(level), -1, upEnergy(together));
        keepsFree(room.ceilingMwh(), List.of(level), 1, downEnergy(together));
    }

    private List<Term> upEnergy(List<Integer> together) {
        return needs(together, perMw -> perMw.upMwh() / storage.dischargeEfficiency());
    }

    private List<Term> downEnergy(List<Integer> together) {
        return needs(together, perMw -> perMw.downMwh() * storage.chargeEfficiency());
    }

    /** Where what is sold already cannot be held, nothing more is sold. */
    private void keepsFree(double limitMwh, List<MPVariable> level, int sign, List<Term> needs) {
        if (Double.isNaN(limitMwh)) {
            needs.forEach(term -> term.variable().setUb(0));
        } else if (!needs.isEmpty()) {
            atMost(limitMwh / unitMwh, level, sign, needs);
        }
    }

    /** Implied by the binary, but it tightens the relaxation: neither flow may make room for the other. */
    private void noFlowMakesRoom(int slot, Layout.Room room, List<Integer> together) {
        if (!Double.isNaN(room.ceilingMwh())) {
            atMost(room.ceilingMwh() / unitMwh, falls.get(slot), 1, downEnergy(together))
                    .setCoefficient(levels[slot + 1], 1);
        }
        if (!Double.isNaN(room.floorMwh())) {
            atMost(-room.floorMwh() / unitMwh, rises.get(slot), 1, upEnergy(together))
                    .setCoefficient(levels[slot + 1], -1);
        }
    }

    /** {@code weight * sum(variables) + sum(terms) <= limit}. */
    private MPConstraint atMost(double limit, List<MPVariable> variables, double weight, List<Term> terms) {
        MPConstraint constraint = solver.makeConstraint(-INFINITY, limit);
        variables.forEach(variable -> constraint.setCoefficient(variable, weight));
        terms.forEach(term -> constraint.setCoefficient(term.variable(), term.weight()));
        return constraint;
    }

    MPSolver solver() {
        return solver;
    }

    /** Whether the solution keeps the rules that the relaxation drops. */
    boolean isWhole() {
        return kinks.stream().allMatch(slot -> Math.min(sum(falls.get(slot)), sum(rises.get(slot))) < NOISE)
                && sold.entrySet().stream()
                        .allMatch(size -> offers.get(size.getKey()).stepMw() == 0
                                || Math.abs(size.getValue().solutionValue()
                                                - Math.rint(size.getValue().solutionValue()))
                                        < NOISE);
    }

    private static double sum(List<MPVariable> variables) {
        return variables.stream().mapToDouble(MPVariable::solutionValue).sum();
    }

    /** Of the relaxation. */
    double[] levelPrices() {
        return Arrays.stream(balances).mapToDouble(MPConstraint::dualValue).toArray();
    }

    /** {@code proven} says whether the search ran to its end. */
    Part.Solved solution(boolean proven, double[] levelPrices) {
        Map<Integer, Double> soldMw = new TreeMap<>();
        sold.forEach((i, size) -> {
            Offer offer = offers.get(i);
            double amount = size.solutionValue();
            soldMw.put(
                    i,
                    offer.stepMw() > 0
                            ? offer.sizeMw((int) Math.round(amount))
                            : amount < NOISE ? 0 : Math.min(offer.maxMw(), amount * unitMw));
        });
        double value = fixedValue + profit.value() * unitMwh;
        return new Part.Solved(
                Arrays.stream(levels)
                        .mapToDouble(
                                level -> Math.max(level.lb(), Math.min(level.ub(), level.solutionValue())) * unitMwh)
                        .toArray(),
                soldMw,
                value,
                proven ? value : fixedValue + profit.bestBound() * unitMwh,
                levelPrices);
    }

    @Override
    public void close() {
        solver.delete();
    }
}
