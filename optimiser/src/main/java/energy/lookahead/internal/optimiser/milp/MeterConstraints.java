package energy.lookahead.internal.optimiser.milp;

import energy.lookahead.internal.core.markets.Headroom;
import energy.lookahead.internal.core.sites.GridPrice;
import energy.lookahead.internal.core.sites.Meter;
import energy.lookahead.internal.optimiser.model.BatteryModel;
import energy.lookahead.internal.optimiser.simplex.LinearProgram.Answer;
import energy.lookahead.internal.optimiser.simplex.LinearProgram.Constraint;
import energy.lookahead.internal.optimiser.simplex.LinearProgram.Variable;
import energy.lookahead.internal.optimiser.window.Layout;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * The part of the MILP in which reserves on offer share a limited connection with a site. Each interval has its import, its
 * export and its curtailment, and the meter keeps room for what is sold. The part is empty in any other window.
 */
final class MeterConstraints {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    /** Two sets of flows of which only one may run. */
    private record Exclusion(List<Variable> one, List<Variable> other) {}

    private final LinearModel model;
    private final BatteryConstraints battery;
    private final ReserveConstraints reserves;
    private final Layout layout;
    private final BatteryModel storage;
    private final List<Exclusion> exclusions = new ArrayList<>();

    /** By step of the part, the variables that earn or cost, each with its price. */
    private final List<List<LinearModel.Term>> earnings = new ArrayList<>();

    MeterConstraints(
            LinearModel model, BatteryConstraints battery, ReserveConstraints reserves, Layout layout, Part part) {
        this.model = model;
        this.battery = battery;
        this.reserves = reserves;
        this.layout = layout;
        storage = layout.window().storage();
        int last = layout.window().sharesTheConnection() ? Math.min(part.to(), layout.products()) : 0;
        double excessPrice = last == 0 ? 0 : layout.window().excessPrice();
        for (int step = part.from(); step < last; step++) {
            earnings.add(new ArrayList<>());
            if (storage.chargeEfficiency() * storage.dischargeEfficiency() < 1) {
                neverBoth(battery.rises(step), battery.falls(step));
            }
            for (int interval = layout.start(step); interval < layout.start(step + 1); interval++) {
                add(step, interval, excessPrice);
            }
        }
    }

    private void add(int step, int interval, double excessPrice) {
        Meter meter = layout.window().meter(interval);
        GridPrice price = layout.gridPrice(interval);
        double mostMwh =
                Math.abs(meter.netLoadMwh()) + meter.curtailableMwh(0) + storage.importMwh() + storage.exportMwh();
        Variable imported = earning(mostMwh, -price.buy());
        Variable exported = earning(mostMwh, price.sell());
        Variable curtailed = model.energy(0, meter.curtailableMwh(0));
        List<LinearModel.Term> netExport =
                List.of(new LinearModel.Term(exported, 1), new LinearModel.Term(imported, -1));
        meterBalance(step, meter, netExport, curtailed);
        if (price.feePerMwh() > 0) {
            feeOnTheDifference(price, netExport);
        }
        if (price.buy() < price.sell()) {
            neverBoth(List.of(imported), List.of(exported));
        }
        if (meter.site().hasPeakCharge() && price.buy() < price.feePerMwh()) {
            neverBoth(List.of(imported), List.of(curtailed));
        }
        keepsRoom(meter.exportLimitMwh(), exported, imported, interval, Headroom::upMw, excessPrice);
        keepsRoom(meter.importLimitMwh(), imported, exported, interval, Headroom::downMw, excessPrice);
    }

    private Variable earning(double mostMwh, double price) {
        Variable variable = model.earning(model.energy(0, mostMwh), price);
        earnings.get(earnings.size() - 1).add(new LinearModel.Term(variable, price));
        return variable;
    }

    /** The net export is the generation, less the curtailment and the load, plus the battery's net export. */
    private void meterBalance(int step, Meter meter, List<LinearModel.Term> netExport, Variable curtailed) {
        int count = layout.count(step);
        double firmMwh = storage.netExportMwh(battery.restMwh(step) / count, 0);
        List<LinearModel.Term> charge = LinearModel.times(1 / storage.chargeEfficiency() / count, battery.rises(step));
        Constraint balance = model.exactly(firmMwh - meter.netLoadMwh(), netExport, charge);
        balance.plus(1, curtailed);
        battery.falls(step).forEach(fall -> balance.plus(-storage.dischargeEfficiency() / count, fall));
        if (!meter.site().gridCharging() && meter.curtailableMwh(0) > 0) {
            model.atMost(meter.curtailableMwh(firmMwh), List.of(new LinearModel.Term(curtailed, 1)), charge);
        }
    }

    private void feeOnTheDifference(GridPrice price, List<LinearModel.Term> netExport) {
        model.exactly(
                price.positionMwh(),
                netExport,
                List.of(
                        new LinearModel.Term(earning(INFINITY, -price.feePerMwh()), -1),
                        new LinearModel.Term(earning(INFINITY, -price.feePerMwh()), 1)));
    }

    /**
     * The net flow one way, and the power of the reserves that way, stay within the limit. A site may pass a limit by itself,
     * so an excess is allowed, at a price that neither energy nor a reserve could pay.
     */
    private void keepsRoom(
            double limitMwh,
            Variable toward,
            Variable away,
            int interval,
            ToDoubleFunction<Headroom> mwPerMw,
            double excessPrice) {
        if (limitMwh < INFINITY) {
            List<LinearModel.Term> needs = reserves.needsIn(interval, mwPerMw);
            double reservePay = needs.stream()
                    .mapToDouble(need -> need.variable().price / need.weight())
                    .sum();
            Variable excess = earning(INFINITY, -excessPrice - 2 * reservePay);
            model.atMost(
                    limitMwh,
                    List.of(
                            new LinearModel.Term(toward, 1),
                            new LinearModel.Term(away, -1),
                            new LinearModel.Term(excess, -1)),
                    needs);
        }
    }

    private void neverBoth(List<Variable> one, List<Variable> other) {
        double mostOne = one.stream().mapToDouble(flow -> flow.highest).sum();
        double mostOther = other.stream().mapToDouble(flow -> flow.highest).sum();
        if (mostOne > 0 && mostOther > 0) {
            Variable first = model.program.whole(1);
            model.atMost(0, LinearModel.times(1, one), List.of(new LinearModel.Term(first, -mostOne)));
            model.atMost(
                    mostOther * model.unitMwh,
                    LinearModel.times(1, other),
                    List.of(new LinearModel.Term(first, mostOther)));
            exclusions.add(new Exclusion(one, other));
        }
    }

    /** Whether the solution runs no two flows that exclude each other, which the relaxation allows. */
    boolean isWhole(Answer answer) {
        return exclusions.stream()
                .allMatch(both -> Math.min(sum(both.one, answer), sum(both.other, answer)) < LinearModel.NOISE);
    }

    private static double sum(List<Variable> variables, Answer answer) {
        return variables.stream().mapToDouble(answer::of).sum();
    }

    /** What the meter earns in each step of the part, beside the costs of the stages. */
    double[] values(int steps, Answer answer) {
        double[] values = new double[steps];
        for (int step = 0; step < earnings.size(); step++) {
            for (LinearModel.Term term : earnings.get(step)) {
                values[step] += term.weight() * answer.of(term.variable()) * model.unitMwh;
            }
        }
        return values;
    }
}
