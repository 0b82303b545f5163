package energy.lookahead.internal.optimiser;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPVariable;
import energy.lookahead.internal.core.sites.Site;
import energy.lookahead.internal.optimiser.model.BatteryModel;
import energy.lookahead.internal.optimiser.model.CycleLimit;
import energy.lookahead.internal.optimiser.model.WindowEnd;
import energy.lookahead.internal.optimiser.window.SiteOutlook;
import energy.lookahead.internal.optimiser.window.Window;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A site as a textbook would state it, sharing no code with the solvers: a variable for each flow, and in each step a binary for the
 * battery and one for the meter. It first keeps the grid's limits as well as it can, and then earns the most.
 */
final class FullSiteMilp extends Oracle {

    /** {@code value} is the worth of the end, less the bill and the wear. */
    record Optimum(double excessMwh, double value) {}

    private final Map<MPVariable, Double> value = new LinkedHashMap<>();
    private final List<MPVariable> excesses = new ArrayList<>();
    private final Window problem;
    private final BatteryModel storage;

    /** All energy is counted in these. */
    private final double unit;

    private FullSiteMilp(Window problem) {
        // The second solve has next to no room, and presolve loses solutions there.
        super("presolving/maxrounds = 0");
        this.problem = problem;
        storage = problem.storage();
        unit = storage.maxMwh();
    }

    /** Empty if the window's end is out of reach. */
    static Optional<Optimum> of(Window problem) {
        try (FullSiteMilp milp = new FullSiteMilp(problem)) {
            milp.build();
            return milp.solve();
        }
    }

    private MPVariable between(double lowestMwh, double highestMwh, double worthPerMwh) {
        MPVariable variable = solver.makeNumVar(lowestMwh / unit, highestMwh / unit, "");
        value.put(variable, worthPerMwh);
        return variable;
    }

    /** {@code terms} are weights and variables in turn. */
    private MPConstraint constraint(double lowestMwh, double highestMwh, Object... terms) {
        MPConstraint row = solver.makeConstraint(lowestMwh / unit, highestMwh / unit);
        for (int i = 0; i < terms.length; i += 2) {
            row.setCoefficient((MPVariable) terms[i + 1], ((Number) terms[i]).doubleValue());
        }
        return row;
    }

    private void notBoth(MPVariable one, MPVariable other) {
        MPVariable first = solver.makeBoolVar("");
        constraint(-INFINITY, 0, 1, one, -one.ub(), first);
        constraint(-INFINITY, other.ub() * unit, 1, other, other.ub(), first);
    }

    private void build() {
        Window window = problem;
        Site site = problem.outlook().site();
        SiteOutlook outlook = problem.outlook();
        CycleLimit cycles = window.cycles();
        MPVariable level = between(window.initialMwh(), window.initialMwh(), 0);
        MPVariable peak = null;
        MPConstraint drawn = null;
        for (int step = 0, month = 0, day = 0; step < window.steps(); step++) {
            double load = outlook.loadMwh()[step];
            double sun = outlook.generationMwh()[step];
            double importLimit = site.importLimitMw() == null ? INFINITY : site.importLimitMw() * problem.hours();
            double exportLimit = site.exportLimitMw() == null ? INFINITY : site.exportLimitMw() * problem.hours();
            double most = load + sun + storage.importMwh() + storage.exportMwh();
            MPVariable charge = between(
                    0, Math.min(storage.importMwh(), site.gridCharging() ? INFINITY : Math.max(0, sun - load)), 0);
            MPVariable discharge = between(
                    0,
                    Math.min(storage.exportMwh(), site.batteryExport() ? INFINITY : Math.max(0, load - sun)),
                    -storage.wearCostPerMwh());
            // Only what the site would put over a limit by itself may go over it.
            MPVariable bought = between(0, Math.min(most, Math.max(importLimit, load - sun)), -problem.prices()[step]);
            MPVariable sold = between(
                    0,
                    Math.min(most, Math.max(exportLimit, site.curtail() ? 0 : sun - load)),
                    problem.sellPrices()[step]);
            MPVariable curtailed = between(0, site.curtail() ? sun : 0, 0);
            MPVariable excess = between(0, INFINITY, 0);
            MPVariable next = between(storage.minMwh(), storage.maxMwh(), 0);
            excesses.add(excess);
            constraint(load - sun, load - sun, 1, bought, -1, sold, 1, discharge, -1, charge, -1, curtailed);
            constraint(
                    0,
                    0,
                    -1,
                    next,
                    1,
                    level,
                    storage.chargeEfficiency(),
                    charge,
                    -1 / storage.dischargeEfficiency(),
                    discharge);
            constraint(-INFINITY, importLimit, 1, bought, -1, excess);
            constraint(-INFINITY, exportLimit, 1, sold, -1, excess);
            notBoth(charge, discharge);
            notBoth(bought, sold);
            if (!site.gridCharging()) {
                constraint(-INFINITY, sun, 1, charge, 1, curtailed);
            }
            if (site.hasPeakCharge()) {
                notBoth(bought, curtailed);
                if (step == 0 || step == problem.outlook().monthEnds()[month]) {
                    month += step == 0 ? 0 : 1;
                    peak = between(0, INFINITY, -site.peakChargePerMwMonth() / problem.hours());
                }
                constraint(-INFINITY, month == 0 ? problem.outlook().peakMwh() : 0, 1, bought, -1, peak);
            }
            if (cycles != null) {
                if (step == 0 || step == cycles.dayEnds()[day]) {
                    day += step == 0 ? 0 : 1;
                    drawn = constraint(0, cycles.budgetsMwh()[day]);
                }
                drawn.setCoefficient(discharge, 1 / storage.dischargeEfficiency());
            }
            level = next;
        }
        WindowEnd end = window.end();
        constraint(end.lowestMwh(), end.highestMwh(), 1, level);
        value.put(level, end.valuePerMwh());
        constraint(
                end.targetMwh(),
                end.targetMwh(),
                1,
                level,
                1,
                between(0, INFINITY, -end.targetPenalty()),
                -1,
                between(0, INFINITY, -end.targetPenalty()));
    }

    private Optional<Optimum> solve() {

        excesses.forEach(excess -> solver.objective().setCoefficient(excess, -1));
        double excessMwh = -maximum() * unit;
        if (Double.isNaN(excessMwh)) {
            return Optional.empty();
        }
        MPConstraint least = constraint(-INFINITY, excessMwh + 1e-8 * unit);
        excesses.forEach(excess -> least.setCoefficient(excess, 1));
        value.forEach(solver.objective()::setCoefficient);
        return Optional.of(new Optimum(excessMwh, maximum() * unit));
    }
}
