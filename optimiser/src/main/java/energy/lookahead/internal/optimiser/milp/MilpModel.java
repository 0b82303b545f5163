package energy.lookahead.internal.optimiser.milp;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPObjective;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import energy.lookahead.internal.optimiser.model.BatteryModel;
import energy.lookahead.internal.optimiser.model.CycleLimit;
import energy.lookahead.internal.optimiser.model.WindowEnd;
import energy.lookahead.internal.optimiser.window.Corridor;
import energy.lookahead.internal.optimiser.window.Window;

/**
 * A window as an OR-Tools model. Flows are counted at the storage side, in units of about one step at full power, so
 * that the solver's fixed tolerances mean the same for 1 kWh as for 1 GWh.
 */
final class MilpModel implements AutoCloseable {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    private final Window window;
    private final Corridor corridor;
    private final MilpSolver.Backend backend;
    private final MPSolver solver;
    private final double unitMwh;
    private final double maxRise;
    private final double maxFall;
    private final MPVariable[] rises;
    private final MPVariable[] falls;
    private final MPVariable[] levels;

    MilpModel(Window window, MilpSolver.Backend backend) {
        this.window = window;
        this.backend = backend;
        corridor = new Corridor(window);
        BatteryModel storage = window.storage();
        double riseMwh =
                Math.min(storage.riseMwh(), storage.maxMwh() - Math.min(storage.minMwh(), window.initialMwh()));
        double fallMwh =
                Math.min(storage.fallMwh(), Math.max(storage.maxMwh(), window.initialMwh()) - storage.minMwh());
        unitMwh = riseMwh + fallMwh > 0 ? Math.max(riseMwh, fallMwh) : storage.maxMwh();
        maxRise = riseMwh / unitMwh;
        maxFall = fallMwh / unitMwh;
        solver = Backends.create(backend);
        rises = new MPVariable[window.steps()];
        falls = new MPVariable[window.steps()];
        levels = new MPVariable[window.steps()];
        for (int step = 0; step < window.steps(); step++) {
            powerLimits(step);
            levelBounds(step);
            energyBalance(step);
            if (needsBinary(window, step)) {
                neverBothFlows(step);
            }
        }
        CycleLimit cycles = window.cycles();
        if (cycles != null) {
            dailyCycleLimit(cycles);
        }
        profit();
    }

    /** Only where it would pay to charge and discharge at once does that need forbidding. */
    static boolean needsBinary(Window window, int step) {
        return window.chargeCost(step) < window.dischargeGain(step);
    }

    /** Levels are counted from the initial level, which keeps them small. */
    private double level(double levelMwh) {
        return (levelMwh - window.initialMwh()) / unitMwh;
    }

    private void powerLimits(int step) {
        rises[step] = solver.makeNumVar(0, maxRise, "");
        falls[step] = solver.makeNumVar(0, maxFall, "");
    }

    private void levelBounds(int step) {
        levels[step] = solver.makeNumVar(level(corridor.floorMwh(step)), level(corridor.ceilingMwh(step)), "");
    }

    private void energyBalance(int step) {
        MPConstraint balance = solver.makeConstraint(0, 0);
        balance.setCoefficient(levels[step], -1);
        balance.setCoefficient(rises[step], 1);
        balance.setCoefficient(falls[step], -1);
        if (step > 0) {
            balance.setCoefficient(levels[step - 1], 1);
        }
    }

    private void neverBothFlows(int step) {
        MPVariable charging = solver.makeBoolVar("");
        atMost(0, rises[step], charging, -maxRise);
        atMost(maxFall, falls[step], charging, maxFall);
        // Implied by the binary, but they tighten the relaxation: neither flow may make room for the other.
        BatteryModel storage = window.storage();
        atMost(level(Math.max(storage.maxMwh(), window.initialMwh())), falls[step], levels[step], 1);
        atMost(-level(Math.min(storage.minMwh(), window.initialMwh())), rises[step], levels[step], -1);
    }

    private void dailyCycleLimit(CycleLimit cycles) {
        int days = cycles.dayEnds().length;
        for (int day = 0; day < days; day++) {
            drawnOn(cycles, day, cycles.budgetsMwh()[day] / unitMwh);
        }
        if (corridor.endCeilingMwh() < INFINITY) {
            drawnOn(cycles, days - 1, level(corridor.endCeilingMwh())).setCoefficient(endLevel(), 1);
        }
    }

    private MPConstraint drawnOn(CycleLimit cycles, int day, double limit) {
        MPConstraint drawn = solver.makeConstraint(-INFINITY, limit);
        for (int step = cycles.dayStart(day); step < cycles.dayEnds()[day]; step++) {
            drawn.setCoefficient(falls[step], 1);
        }
        return drawn;
    }

    private void profit() {
        MPObjective objective = solver.objective();
        objective.setMaximization();
        for (int step = 0; step < window.steps(); step++) {
            objective.setCoefficient(rises[step], -window.chargeCost(step));
            objective.setCoefficient(falls[step], window.dischargeGain(step));
        }
        WindowEnd end = window.end();
        objective.setCoefficient(endLevel(), end.valuePerMwh());
        if (end.targetPenalty() > 0) {
            MPVariable miss = solver.makeNumVar(0, INFINITY, "");
            atMost(level(end.targetMwh()), endLevel(), miss, -1);
            MPConstraint under = solver.makeConstraint(level(end.targetMwh()), INFINITY);
            under.setCoefficient(endLevel(), 1);
            under.setCoefficient(miss, 1);
            objective.setCoefficient(miss, -end.targetPenalty());
        }
    }

    private MPVariable endLevel() {
        return levels[window.steps() - 1];
    }

    /** {@code first + weight * second <= limit}. */
    private void atMost(double limit, MPVariable first, MPVariable second, double weight) {
        MPConstraint constraint = solver.makeConstraint(-INFINITY, limit);
        constraint.setCoefficient(first, 1);
        constraint.setCoefficient(second, weight);
    }

    /** Solves to a gap of 0. */
    void solve() {
        Backends.solve(solver, backend, "");
    }

    /** The solution, with the solver's tolerances taken out so that a battery can follow it to the letter. */
    double[] netExportMwh() {
        BatteryModel storage = window.storage();
        double[] netExportMwh = new double[window.steps()];
        double levelMwh = window.initialMwh();
        for (int step = 0; step < netExportMwh.length; step++) {
            double wantedMwh = window.initialMwh() + levels[step].solutionValue() * unitMwh;
            wantedMwh = Math.max(corridor.floorMwh(step), Math.min(corridor.ceilingMwh(step), wantedMwh));
            netExportMwh[step] = storage.netExportMwh(wantedMwh - levelMwh, 1e-11 * storage.maxMwh());
            levelMwh += storage.storedMwh(netExportMwh[step]);
        }
        return netExportMwh;
    }

    @Override
    public void close() {
        solver.delete();
    }
}
