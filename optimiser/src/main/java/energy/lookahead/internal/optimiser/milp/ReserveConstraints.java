package energy.lookahead.internal.optimiser.milp;

import static java.util.Objects.requireNonNull;

import energy.lookahead.internal.core.markets.Headroom;
import energy.lookahead.internal.optimiser.model.BatteryModel;
import energy.lookahead.internal.optimiser.simplex.LinearProgram.Answer;
import energy.lookahead.internal.optimiser.simplex.LinearProgram.Constraint;
import energy.lookahead.internal.optimiser.simplex.LinearProgram.Variable;
import energy.lookahead.internal.optimiser.window.Layout;
import energy.lookahead.internal.optimiser.window.Offer;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** The part of the MILP that sells reserves, and keeps power and energy free for them. */
final class ReserveConstraints {
    /** A constraint that a step puts on the level before it, which is the constraint's first term. Steps count from the part's first. */
    private record Opening(int step, Constraint constraint) {}

    private final List<Opening> openings = new ArrayList<>();
    private final LinearModel model;
    private final BatteryConstraints battery;
    private final BatteryModel storage;
    private final List<Offer> offers;
    private final double hours;
    private final double unitMw;
    private final Map<Integer, Variable> sold = new TreeMap<>();

    /** The part's first interval, and the offers of each interval from there. */
    private final int first;

    private final List<List<Integer>> byInterval;

    /** Where blocks change within a product, each set of them is held through the whole product. */
    ReserveConstraints(LinearModel model, BatteryConstraints battery, Layout layout, Part part) {
        this.model = model;
        this.battery = battery;
        storage = layout.window().storage();
        offers = layout.window().offers();
        hours = layout.window().hours();
        unitMw = model.unitMwh / hours;
        int last = Math.min(part.to(), layout.products());
        first = layout.start(part.from());
        byInterval = Stream.<List<Integer>>generate(ArrayList::new)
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
        Layout.Room before = layout.room(0);
        for (int step = part.from(); step < last; step++) {
            Set<List<Integer>> sets =
                    new LinkedHashSet<>(byInterval.subList(layout.start(step) - first, layout.start(step + 1) - first));
            Layout.Room room = layout.room(step);
            boolean sameRoom = room.floorMwh().equals(before.floorMwh())
                    && room.ceilingMwh().equals(before.ceilingMwh());
            before = room;
            for (List<Integer> together : sets) {
                reservePower(step, room, together);
                reserveEnergy(step + 1, room, together);
                if (!together.equals(previous) || sets.size() > 1 || !sameRoom) {
                    int made = model.program.constraints().size();
                    reserveEnergy(step, room, together);
                    for (Constraint opening : model.program
                            .constraints()
                            .subList(made, model.program.constraints().size())) {
                        openings.add(new Opening(step - part.from(), opening));
                    }
                }
                if (layout.stages().hasKink(step)) {
                    noFlowMakesRoom(step, room, together);
                }
                previous = together;
            }
        }
    }

    private double sizeMw(Offer offer) {
        return offer.stepMw() > 0 ? offer.stepMw() : unitMw;
    }

    private Variable reserveSize(Offer offer) {
        return model.earning(
                offer.stepMw() > 0
                        ? model.program.whole(offer.mostSteps())
                        : model.program.continuous(0, offer.maxMw() / unitMw),
                offer.valuePerMw() * sizeMw(offer) / model.unitMwh);
    }

    /** The energy that these offers keep free, in the model's units. */
    private List<LinearModel.Term> needs(List<Integer> together, ToDoubleFunction<Headroom> mwhPerMw) {
        List<LinearModel.Term> terms = new ArrayList<>();
        for (int i : together) {
            Offer offer = offers.get(i);
            double weight = mwhPerMw.applyAsDouble(offer.perMw()) * sizeMw(offer) / model.unitMwh;
            if (weight > 0) {
                terms.add(new LinearModel.Term(requireNonNull(sold.get(i)), weight));
            }
        }
        return terms;
    }

    /** The energy that the offers of one interval keep free at the meter, one way. */
    List<LinearModel.Term> needsIn(int interval, ToDoubleFunction<Headroom> mwPerMw) {
        return needs(byInterval.get(interval - first), perMw -> mwPerMw.applyAsDouble(perMw) * hours);
    }

    private void reservePower(int step, Layout.Room room, List<Integer> together) {
        List<LinearModel.Term> up = needs(together, perMw -> perMw.upMw() * room.hours());
        if (!up.isEmpty()) {
            model.atMost(room.exportMwh(), LinearModel.times(storage.dischargeEfficiency(), battery.falls(step)), up);
        }
        List<LinearModel.Term> down = needs(together, perMw -> perMw.downMw() * room.hours());
        if (!down.isEmpty()) {
            model.atMost(
                    room.importMwh(), LinearModel.times(1 / storage.chargeEfficiency(), battery.rises(step)), down);
        }
    }

    /** Bounds the level before this step. */
    private void reserveEnergy(int step, Layout.Room room, List<Integer> together) {
        keepsFree(room.floorMwh(), -1, battery.levelBefore(step), upEnergy(together));
        keepsFree(room.ceilingMwh(), 1, battery.levelBefore(step), downEnergy(together));
    }

    private List<LinearModel.Term> upEnergy(List<Integer> together) {
        return needs(together, perMw -> perMw.upMwh() / storage.dischargeEfficiency());
    }

    private List<LinearModel.Term> downEnergy(List<Integer> together) {
        return needs(together, perMw -> perMw.downMwh() * storage.chargeEfficiency());
    }

    /** Where what is sold already cannot be held, nothing more is sold. */
    private void keepsFree(OptionalDouble boundMwh, int sign, Variable level, List<LinearModel.Term> needs) {
        if (boundMwh.isEmpty()) {
            needs.forEach(term -> term.variable().highest = 0);
        } else if (!needs.isEmpty()) {
            model.atMost(sign * boundMwh.getAsDouble(), List.of(new LinearModel.Term(level, sign)), needs);
        }
    }

    /** The binaries imply that neither flow makes room for the other. Saying so tightens the relaxation, with no reserves too. */
    private void noFlowMakesRoom(int step, Layout.Room room, List<Integer> together) {
        room.ceilingMwh()
                .ifPresent(ceilingMwh -> model.atMost(
                                ceilingMwh, LinearModel.times(1, battery.falls(step)), downEnergy(together))
                        .plus(1, battery.levelBefore(step + 1)));
        room.floorMwh()
                .ifPresent(floorMwh -> model.atMost(
                                -floorMwh, LinearModel.times(1, battery.rises(step)), upEnergy(together))
                        .plus(-1, battery.levelBefore(step + 1)));
    }

    /** Energy before a step is also worth the reserves that it lets the step hold. Adds that to the prices, if there are any, and returns them. */
    double[] addLevelPrices(double[] prices, Answer answer) {
        for (Opening opening : prices.length == 0 ? List.<Opening>of() : openings) {
            prices[opening.step] -= opening.constraint.weight(0) * answer.duals()[opening.constraint.index];
        }
        return prices;
    }

    /** Whether the solution sells whole steps, which the relaxation does not demand. */
    boolean isWhole(Answer answer) {
        return sold.entrySet().stream().allMatch(size -> {
            double amount = answer.of(size.getValue());
            return offers.get(size.getKey()).stepMw() == 0 || Math.abs(amount - Math.rint(amount)) < LinearModel.NOISE;
        });
    }

    /** By the offer's place in the window. */
    Map<Integer, Double> soldMw(Answer answer) {
        Map<Integer, Double> soldMw = new TreeMap<>();
        sold.forEach((i, size) -> {
            Offer offer = offers.get(i);
            double amount = answer.of(size);
            soldMw.put(
                    i,
                    offer.stepMw() > 0
                            ? offer.sizeMw((int) Math.round(amount))
                            : amount < LinearModel.NOISE ? 0 : Math.min(offer.maxMw(), amount * unitMw));
        });
        return soldMw;
    }
}
