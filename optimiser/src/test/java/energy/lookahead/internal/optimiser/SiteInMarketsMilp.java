package energy.lookahead.internal.optimiser;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPVariable;
import energy.lookahead.internal.core.markets.Headroom;
import energy.lookahead.internal.core.sites.Site;
import energy.lookahead.internal.optimiser.model.BatteryModel;
import energy.lookahead.internal.optimiser.model.CycleLimit;
import energy.lookahead.internal.optimiser.window.Offer;
import energy.lookahead.internal.optimiser.window.Solution;
import energy.lookahead.internal.optimiser.window.Window;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * A site in markets as the manual states it, sharing no code with the solvers: a variable for each flow of each interval,
 * and in each interval a binary for the battery and one for the meter. No limit of the connection may be passed.
 */
final class SiteInMarketsMilp extends Oracle {
    private final Window window;
    private final BatteryModel battery;
    private final List<MPVariable> sizes = new ArrayList<>();

    /** All energy is counted in these. */
    private final double unit;

    private SiteInMarketsMilp(Window window) {
        super("presolving/maxrestarts = 0");
        this.window = window;
        battery = window.storage();
        unit = battery.maxMwh();
    }

    /** The optimum; NaN if nothing is feasible. With a {@code fixed} solution, what its flows and sizes earn at best. */
    static double optimum(Window window, Solution fixed) {
        try (SiteInMarketsMilp milp = new SiteInMarketsMilp(window)) {
            return milp.solve(fixed);
        }
    }

    private MPVariable between(double lowestMwh, double highestMwh, double price) {
        MPVariable variable = solver.makeNumVar(lowestMwh / unit, highestMwh / unit, "");
        solver.objective().setCoefficient(variable, price);
        return variable;
    }

    private void notBoth(MPVariable one, MPVariable other) {
        MPVariable first = solver.makeBoolVar("");
        row(-INFINITY, 0, List.of(one, first), 1, -one.ub());
        row(-INFINITY, other.ub(), List.of(other, first), 1, other.ub());
    }

    private void fix(MPVariable variable, double mwh) {
        row(mwh / unit - 1e-8, mwh / unit + 1e-8, List.of(variable), 1);
    }

    private double solve(Solution fixed) {
        for (Offer offer : window.offers()) {
            MPVariable size = between(0, offer.maxMw(), offer.valuePerMw());
            if (offer.stepMw() > 0) {
                row(0, 0, List.of(size, solver.makeIntVar(0, INFINITY, "")), 1, -offer.stepMw() / unit);
            }
            if (fixed != null) {
                fix(size, fixed.soldMw()[sizes.size()]);
            }
            sizes.add(size);
        }
        MPVariable level = between(window.initialMwh(), window.initialMwh(), 0);
        MPVariable peak = between(0, INFINITY, -window.outlook().site().peakChargePerMwMonth() / window.hours());
        MPVariable lastNet = null;
        List<MPVariable> discharges = new ArrayList<>();
        for (int step = 0; step < window.steps(); step++) {
            MPVariable charge = between(0, battery.importMwh(), 0);
            MPVariable discharge = between(0, battery.exportMwh(), -battery.wearCostPerMwh());
            MPVariable net = between(-INFINITY, INFINITY, 0);
            MPVariable next = between(battery.minMwh(), battery.maxMwh(), 0);
            row(0, 0, List.of(net, discharge, charge), -1, 1, -1);
            row(
                    0,
                    0,
                    List.of(next, level, charge, discharge),
                    -1,
                    1,
                    battery.chargeEfficiency(),
                    -1 / battery.dischargeEfficiency());
            notBoth(charge, discharge);
            if (step > 0 && Arrays.binarySearch(window.productEnds(), step) < 0) {
                row(0, 0, List.of(net, lastNet), 1, -1);
            }
            if (fixed != null || step < window.trading().bound().firmSteps()) {
                fix(
                        net,
                        fixed != null
                                ? fixed.netExportMwh()[step]
                                : window.trading().bound().positionIn(step));
            }
            holdReserves(step, charge, discharge, List.of(level, next));
            meter(step, charge, net, peak);
            discharges.add(discharge);
            level = next;
            lastNet = net;
        }
        CycleLimit cycles = window.cycles();
        for (int day = 0; cycles != null && day < cycles.dayEnds().length; day++) {
            MPConstraint budget = solver.makeConstraint(-INFINITY, cycles.budgetsMwh()[day] / unit + 1e-8);
            discharges
                    .subList(cycles.dayStart(day), cycles.dayEnds()[day])
                    .forEach(out -> budget.setCoefficient(out, 1 / battery.dischargeEfficiency()));
        }
        solver.objective().setCoefficient(level, window.end().valuePerMwh());
        return maximum() * unit;
    }

    private void holdReserves(int step, MPVariable charge, MPVariable discharge, List<MPVariable> levels) {
        Site site = window.outlook().site();
        double surplus =
                window.outlook().generationMwh()[step] - window.outlook().loadMwh()[step];
        double mostOut = Math.min(battery.exportMwh(), site.batteryExport() ? INFINITY : Math.max(0, -surplus));
        double mostIn = Math.min(battery.importMwh(), site.gridCharging() ? INFINITY : Math.max(0, surplus));
        keepFree(step, discharge, 1, mostOut, need -> need.upMw() * window.hours());
        keepFree(step, charge, 1, mostIn, need -> need.downMw() * window.hours());
        for (MPVariable level : levels) {
            keepFree(step, level, -1, -battery.minMwh(), need -> need.upMwh() / battery.dischargeEfficiency());
            keepFree(step, level, 1, battery.maxMwh(), need -> need.downMwh() * battery.chargeEfficiency());
        }
    }

    private void meter(int step, MPVariable charge, MPVariable net, MPVariable peak) {
        Site site = window.outlook().site();
        double load = window.outlook().loadMwh()[step];
        double sun = window.outlook().generationMwh()[step];
        double most = load + sun + battery.importMwh() + battery.exportMwh();
        double position =
                (window.trading().bound().positionIn(step) + window.outlook().tradedMwh()[step]) / unit;
        MPVariable imported = between(0, most, -window.tariff().buy(window.prices()[step]));
        MPVariable exported = between(0, most, window.tariff().sell(window.prices()[step]));
        MPVariable curtailed = between(0, site.curtail() ? sun : 0, 0);
        MPVariable meter = between(-INFINITY, INFINITY, 0);
        MPVariable bought = between(0, INFINITY, -window.trading().feePerMwh());
        MPVariable sold = between(0, INFINITY, -window.trading().feePerMwh());
        row(0, 0, List.of(meter, exported, imported), -1, 1, -1);
        row((sun - load) / unit, (sun - load) / unit, List.of(meter, net, curtailed), 1, -1, 1);
        row(position, position, List.of(meter, sold, bought), 1, -1, 1);
        notBoth(imported, exported);
        if (!site.gridCharging()) {
            row(-INFINITY, sun / unit, List.of(charge, curtailed), 1, 1);
        }
        if (site.hasPeakCharge()) {
            notBoth(imported, curtailed);
            row(-INFINITY, window.outlook().peakMwh() / unit, List.of(imported, peak), 1, -1);
        }
        if (site.exportLimitMw() != null) {
            keepFree(step, meter, 1, site.exportLimitMw() * window.hours(), need -> need.upMw() * window.hours());
        }
        if (site.importLimitMw() != null) {
            keepFree(step, meter, -1, site.importLimitMw() * window.hours(), need -> need.downMw() * window.hours());
        }
    }

    private void keepFree(int step, MPVariable used, int sign, double limitMwh, ToDoubleFunction<Headroom> need) {
        List<Headroom> held = window.trading().bound().held();
        double heldMwh = step < held.size() ? need.applyAsDouble(held.get(step)) : 0;
        MPConstraint row = solver.makeConstraint(-INFINITY, (limitMwh - heldMwh) / unit + 3e-8);
        row.setCoefficient(used, sign);
        for (int i = 0; i < sizes.size(); i++) {
            Offer offer = window.offers().get(i);
            if (offer.from() <= step && step < offer.to()) {
                row.setCoefficient(sizes.get(i), need.applyAsDouble(offer.perMw()));
            }
        }
    }
}
