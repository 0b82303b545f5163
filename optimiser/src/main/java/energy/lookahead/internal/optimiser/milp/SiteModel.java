package energy.lookahead.internal.optimiser.milp;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPObjective;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import energy.lookahead.internal.optimiser.model.BatteryModel;
import energy.lookahead.internal.optimiser.model.Stages;
import energy.lookahead.internal.optimiser.window.Peaks;

/**
 * A site's stages and its peaks as an OR-Tools model. Each segment is a variable, filled from the step's lowest move. As in
 * {@link MilpModel}, amounts are in units of about one step at full power.
 */
public final class SiteModel implements AutoCloseable {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    /** A search ends with the best that it has after this many nodes times constraints, which is the same every time. */
    private static final long MOST_SEARCH = 4_000_000;

    private static final long LEAST_NODES = 200;

    /** The cost of going over a limit dwarfs the prices, which GLOP would take for a loss of precision. */
    private static final String GLOP =
            "use_dual_simplex: true, use_preprocessing: false, change_status_to_imprecise: false";

    /**
     * A solution of the stages.
     *
     * @param bound no solution has a higher value, less its peak charge
     */
    public record Solved(double[] movesMwh, double bound) {}

    private final Stages stages;
    private final MPSolver solver;
    private final MPObjective profit;
    private final double unitMwh;
    private final MPVariable[] fills;
    private final MPVariable[] levels;
    private double fixedValue;

    private SiteModel(Stages stages, Peaks peaks, MilpSolver.Backend backend) {
        this.stages = stages;
        BatteryModel storage = peaks.problem().window().storage();
        double stepMwh = Math.min(storage.maxMwh(), Math.max(storage.riseMwh(), storage.fallMwh()));
        unitMwh = stepMwh > 0 ? stepMwh : storage.maxMwh();
        solver = Backends.create(backend);
        profit = solver.objective();
        profit.setMaximization();
        fills = new MPVariable[stages.costs().length];
        levels = new MPVariable[stages.steps() + 1];
        levels[0] = variable(stages.initialMwh(), stages.initialMwh());
        for (int step = 0; step < stages.steps(); step++) {
            levels[step + 1] = variable(stages.floorsMwh()[step], stages.ceilingsMwh()[step]);
            energyBalance(step);
            piecesInOrder(step);
        }
        for (int day = 0; stages.hasBudgets() && day < stages.days(); day++) {
            dailyCycleLimit(day);
        }
        if (peaks.pricePerMwh() > 0) {
            monthlyPeaks(peaks, storage);
        }
    }

    /** The relaxation may fill a step's pieces in part. Its solution is still a plan, but may be worth less than the bound. */
    public static Solved solve(Stages stages, Peaks peaks, boolean relaxed) {
        MilpSolver.Backend backend = relaxed ? MilpSolver.Backend.GLOP : MilpSolver.Backend.SCIP;
        try (SiteModel model = new SiteModel(stages, peaks, backend)) {
            boolean proven = Backends.solve(
                    model.solver,
                    backend,
                    relaxed
                            ? GLOP
                            : Backends.QUICK_SCIP + Math.max(LEAST_NODES, MOST_SEARCH / model.solver.numConstraints()));
            return new Solved(
                    model.movesMwh(),
                    model.fixedValue + model.unitMwh * (proven ? model.profit.value() : model.profit.bestBound()));
        }
    }

    private MPVariable variable(double lowestMwh, double highestMwh) {
        return solver.makeNumVar(lowestMwh / unitMwh, highestMwh / unitMwh, "");
    }

    private double lowestMwh(int step) {
        return stages.movesMwh()[stages.first()[step]];
    }

    /** {@code lowest <= the step's move <= highest}, to which more terms may be added. */
    private MPConstraint move(int step, double lowestMwh, double highestMwh) {
        MPConstraint move = solver.makeConstraint(lowestMwh / unitMwh, highestMwh / unitMwh);
        move.setCoefficient(levels[step + 1], 1);
        move.setCoefficient(levels[step], -1);
        return move;
    }

    private void energyBalance(int step) {
        MPConstraint balance = move(step, lowestMwh(step), lowestMwh(step));
        for (int segment = stages.first()[step]; segment < stages.last(step); segment++) {
            fills[segment] = variable(0, stages.lengthMwh(segment));
            balance.setCoefficient(fills[segment], -1);
            profit.setCoefficient(fills[segment], -stages.costs()[segment]);
        }
    }

    /** What lies past a kink is cheaper, and may be used only once all before it is. */
    private void piecesInOrder(int step) {
        int from = stages.first()[step];
        for (int kink = stages.nextKink(step, from); kink < stages.last(step); ) {
            int to = stages.nextKink(step, kink);
            MPVariable passed = solver.makeBoolVar("");
            for (int segment = from; segment < to; segment++) {
                MPConstraint order =
                        segment < kink ? solver.makeConstraint(0, INFINITY) : solver.makeConstraint(-INFINITY, 0);
                order.setCoefficient(fills[segment], 1);
                order.setCoefficient(passed, -stages.lengthMwh(segment) / unitMwh);
            }
            from = kink;
            kink = to;
        }
    }

    /** What a step draws is what it leaves unfilled of the segments that draw. */
    private void dailyCycleLimit(int day) {
        MPConstraint spared = solver.makeConstraint();
        double drawableMwh = 0;
        for (int step = stages.dayStart(day); step < stages.dayEnds()[day]; step++) {
            drawableMwh += Math.max(0, stages.drawsBelowMwh()[step] - lowestMwh(step));
            for (int segment = stages.first()[step];
                    segment < stages.last(step) && stages.draws(step, segment);
                    segment++) {
                spared.setCoefficient(fills[segment], 1);
            }
        }
        spared.setLb((drawableMwh - stages.budgetsMwh()[day]) / unitMwh);
    }

    /** The variable is the rise over the lowest peak there could be. It limits a move by one line for each way. */
    private void monthlyPeaks(Peaks peaks, BatteryModel storage) {
        double[] lowestMwh = peaks.lowestMwh(stages);
        fixedValue = -peaks.costAt(lowestMwh);
        for (int month = 0; month < peaks.months(); month++) {
            MPVariable rise = variable(0, INFINITY);
            profit.setCoefficient(rise, -peaks.pricePerMwh());
            for (int step = peaks.start(month); step < peaks.end(month); step++) {
                double roomMwh = lowestMwh[month] - peaks.netLoadMwh(step);
                if (storage.chargeEfficiency() * roomMwh < stages.movesMwh()[stages.last(step)]) {
                    move(step, -INFINITY, storage.chargeEfficiency() * roomMwh)
                            .setCoefficient(rise, -storage.chargeEfficiency());
                }
                if (roomMwh < 0) {
                    move(step, -INFINITY, roomMwh / storage.dischargeEfficiency())
                            .setCoefficient(rise, -1 / storage.dischargeEfficiency());
                }
            }
        }
    }

    /** With the solver's tolerances taken out, so that a battery can follow them to the letter. */
    private double[] movesMwh() {
        double[] movesMwh = new double[stages.steps()];
        double levelMwh = stages.initialMwh();
        for (int step = 0; step < movesMwh.length; step++) {
            double wantedMwh = Math.max(
                    stages.floorsMwh()[step],
                    Math.min(stages.ceilingsMwh()[step], levels[step + 1].solutionValue() * unitMwh));
            movesMwh[step] = stages.withinRange(step, wantedMwh - levelMwh);
            levelMwh += movesMwh[step];
        }
        return movesMwh;
    }

    @Override
    public void close() {
        solver.delete();
    }
}
