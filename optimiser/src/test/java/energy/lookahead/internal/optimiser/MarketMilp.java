package energy.lookahead.internal.optimiser;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPObjective;
import com.google.ortools.linearsolver.MPVariable;
import energy.lookahead.internal.core.markets.Headroom;
import energy.lookahead.internal.optimiser.model.BatteryModel;
import energy.lookahead.internal.optimiser.model.CycleLimit;
import energy.lookahead.internal.optimiser.window.Offer;
import energy.lookahead.internal.optimiser.window.Solution;
import energy.lookahead.internal.optimiser.window.Window;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** The rules of markets as the manual states them, interval by interval and with a binary in each. It shares no code with the solvers. */
final class MarketMilp extends Oracle {
    private MarketMilp() {
        super("presolving/maxrestarts = 0");
    }

    /** The optimum; NaN if nothing is feasible. With a {@code trade}, of that alone. */
    static double optimum(Window problem, Solution trade) {
        try (MarketMilp milp = new MarketMilp()) {
            return milp.solve(problem, trade);
        }
    }

    private double solve(Window problem, Solution trade) {
        Window window = problem;
        BatteryModel battery = window.storage();
        double unit = battery.maxMwh();
        double slack = trade == null ? 0 : 1e-8;
        double hours = problem.hours();
        MPObjective profit = solver.objective();
        List<MPVariable> sizes = new ArrayList<>();
        for (Offer offer : problem.offers()) {
            MPVariable size = solver.makeNumVar(0, offer.maxMw() / unit, "");
            profit.setCoefficient(size, offer.valuePerMw());
            if (offer.stepMw() > 0) {
                row(0, 0, List.of(size, solver.makeIntVar(0, INFINITY, "")), 1, -offer.stepMw() / unit);
            }
            if (trade != null) {
                row(
                        trade.soldMw()[sizes.size()] / unit - slack,
                        trade.soldMw()[sizes.size()] / unit + slack,
                        List.of(size),
                        1);
            }
            sizes.add(size);
        }
        MPVariable level = solver.makeNumVar(window.initialMwh() / unit, window.initialMwh() / unit, "");
        List<MPVariable> exports = new ArrayList<>();
        MPVariable lastNet = null;
        for (int step = 0; step < window.steps(); step++) {
            MPVariable in = solver.makeNumVar(0, INFINITY, "");
            MPVariable out = solver.makeNumVar(0, INFINITY, "");
            MPVariable net = solver.makeNumVar(-INFINITY, INFINITY, "");
            MPVariable bought = solver.makeNumVar(0, INFINITY, "");
            MPVariable sold = solver.makeNumVar(0, INFINITY, "");
            MPVariable next = solver.makeNumVar(battery.minMwh() / unit, battery.maxMwh() / unit, "");
            MPVariable charging = solver.makeBoolVar("");
            double position = problem.trading().bound().positionIn(step) / unit;
            row(0, 0, List.of(net, out, in), -1, 1, -1);
            row(position, position, List.of(net, sold, bought), 1, -1, 1);
            row(
                    0,
                    0,
                    List.of(next, level, in, out),
                    -1,
                    1,
                    battery.chargeEfficiency(),
                    -1 / battery.dischargeEfficiency());
            row(-INFINITY, 0, List.of(in, charging), 1, -battery.importMwh() / unit);
            row(-INFINITY, battery.exportMwh() / unit, List.of(out, charging), 1, battery.exportMwh() / unit);
            if (step > 0 && Arrays.binarySearch(problem.productEnds(), step) < 0) {
                row(0, 0, List.of(net, lastNet), 1, -1);
            }
            if (trade != null || step < problem.trading().bound().firmSteps()) {
                double fixed = trade == null ? position : trade.netExportMwh()[step] / unit;
                row(fixed - 1e-8, fixed + 1e-8, List.of(net), 1);
            }
            Headroom held = step < problem.trading().bound().held().size()
                    ? problem.trading().bound().held().get(step)
                    : Headroom.NONE;
            keepFree(problem, sizes, step, out, 1, battery.exportMwh(), held, need -> need.upMw() * hours);
            keepFree(problem, sizes, step, in, 1, battery.importMwh(), held, need -> need.downMw() * hours);
            for (MPVariable end : List.of(level, next)) {
                keepFree(
                        problem,
                        sizes,
                        step,
                        end,
                        -1,
                        -battery.minMwh(),
                        held,
                        need -> need.upMwh() / battery.dischargeEfficiency());
                keepFree(
                        problem,
                        sizes,
                        step,
                        end,
                        1,
                        battery.maxMwh(),
                        held,
                        need -> need.downMwh() * battery.chargeEfficiency());
            }
            profit.setCoefficient(out, window.tariff().sell(window.prices()[step]) - battery.wearCostPerMwh());
            profit.setCoefficient(in, -window.tariff().buy(window.prices()[step]));
            profit.setCoefficient(bought, -problem.trading().feePerMwh());
            profit.setCoefficient(sold, -problem.trading().feePerMwh());
            exports.add(out);
            level = next;
            lastNet = net;
        }
        CycleLimit cycles = window.cycles();
        for (int day = 0; cycles != null && day < cycles.dayEnds().length; day++) {
            MPConstraint budget = solver.makeConstraint(-INFINITY, cycles.budgetsMwh()[day] / unit + slack);
            exports.subList(cycles.dayStart(day), cycles.dayEnds()[day])
                    .forEach(out -> budget.setCoefficient(out, 1 / battery.dischargeEfficiency()));
        }
        row(window.end().lowestMwh() / unit - slack, window.end().highestMwh() / unit + slack, List.of(level), 1);
        profit.setCoefficient(level, window.end().valuePerMwh());
        return maximum() * unit;
    }

    private void keepFree(
            Window problem,
            List<MPVariable> sizes,
            int step,
            MPVariable used,
            int sign,
            double limit,
            Headroom held,
            ToDoubleFunction<Headroom> need) {
        MPConstraint row = solver.makeConstraint(
                -INFINITY,
                (limit - need.applyAsDouble(held)) / problem.storage().maxMwh() + 1e-8);
        row.setCoefficient(used, sign);
        for (int i = 0; i < sizes.size(); i++) {
            Offer offer = problem.offers().get(i);
            if (offer.from() <= step && step < offer.to()) {
                row.setCoefficient(sizes.get(i), need.applyAsDouble(offer.perMw()));
            }
        }
    }
}
