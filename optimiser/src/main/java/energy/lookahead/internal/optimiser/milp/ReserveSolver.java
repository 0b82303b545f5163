package energy.lookahead.internal.optimiser.milp;

import com.google.ortools.linearsolver.MPSolver;
import energy.lookahead.internal.optimiser.model.Effort;
import energy.lookahead.internal.optimiser.model.Stages;
import energy.lookahead.internal.optimiser.window.Layout;
import energy.lookahead.internal.optimiser.window.Trade;
import java.util.Map;

/** Chooses reserves and energy together, with OR-Tools. */
public final class ReserveSolver {
    /** A search ends with the best that it has after this many nodes times constraints, which is the same every time. */
    private static final long MOST_SEARCH = 2_000_000;

    private static final long LEAST_NODES = 200;

    /** What an iteration of SCIP costs, with all that goes on around it, in those of GLOP. */
    private static final long SEARCH_WEIGHT = 4;

    /** Sold reserves often leave a sliver of levels, which GLOP's presolve takes for none. */
    private static final String GLOP = "use_preprocessing: false, use_dual_simplex: true";

    private ReserveSolver() {}

    /** In one model. */
    public static Trade solve(Layout layout) {
        Part.Solved solved = solve(layout, Part.whole(layout.stages()), new Effort(Long.MAX_VALUE));
        return trade(layout, solved.levelsMwh(), solved.soldMw(), solved.bound() - solved.value());
    }

    /** A window of any length, a few days at a time. When the effort runs out, the trade has a gap. */
    public static Trade within(Layout layout, Effort effort) {
        return new Decomposition(layout, effort).solve();
    }

    /** The relaxation mostly keeps every rule, and is far quicker to solve. */
    static Part.Solved solve(Layout layout, Part part, Effort effort) {
        double[] levelPrices;
        try (ReserveModel relaxed = new ReserveModel(layout, part, MilpSolver.Backend.GLOP)) {
            run(relaxed.solver(), MilpSolver.Backend.GLOP, GLOP, effort);
            levelPrices = relaxed.levelPrices();
            if (relaxed.isWhole()) {
                return relaxed.solution(true, levelPrices);
            }
        }
        try (ReserveModel model = new ReserveModel(layout, part, MilpSolver.Backend.SCIP)) {
            long nodes = Math.max(LEAST_NODES, MOST_SEARCH / model.solver().numConstraints());
            return model.solution(
                    run(model.solver(), MilpSolver.Backend.SCIP, Backends.QUICK_SCIP + nodes, effort), levelPrices);
        }
    }

    private static boolean run(MPSolver solver, MilpSolver.Backend backend, String settings, Effort effort) {
        boolean proven = Backends.solve(solver, backend, settings);
        effort.spend((1 + solver.iterations())
                * solver.numConstraints()
                * (backend == MilpSolver.Backend.SCIP ? SEARCH_WEIGHT : 1));
        return proven;
    }

    /** Takes the solver's tolerances out, so that a battery can follow the plan to the letter. */
    static Trade trade(Layout layout, double[] levelsMwh, Map<Integer, Double> soldMw, double gap) {
        Stages stages = layout.stages();
        double[] movesMwh = new double[layout.products()];
        double levelMwh = stages.initialMwh();
        for (int step = 0; step < movesMwh.length; step++) {
            movesMwh[step] = stages.withinRange(step, levelsMwh[step + 1] - levelMwh);
            levelMwh += movesMwh[step];
        }
        double[] sold = new double[layout.problem().offers().size()];
        soldMw.forEach((offer, mw) -> sold[offer] = mw);
        return new Trade(layout.netExportMwh(movesMwh), sold, gap, "milp");
    }
}
