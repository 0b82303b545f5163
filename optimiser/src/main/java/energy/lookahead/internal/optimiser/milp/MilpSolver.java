package energy.lookahead.internal.optimiser.milp;

import energy.lookahead.internal.optimiser.model.Effort;
import energy.lookahead.internal.optimiser.model.Stages;
import energy.lookahead.internal.optimiser.window.Layout;
import energy.lookahead.internal.optimiser.window.Solution;
import energy.lookahead.internal.optimiser.window.Window;
import java.util.Map;

/** Solves a window with OR-Tools, under every constraint. The native library loads on first use. */
public final class MilpSolver {
    /** Up to here CBC's quick start wins; beyond it, SCIP's search. */
    private static final int MOST_BINARIES_FOR_CBC = 12;

    /** A bounded search ends with the best that it has after this many nodes times constraints, which is the same every time. */
    private static final long MOST_SEARCH = 4_000_000;

    private static final long MOST_SEARCH_FOR_RESERVES = 2_000_000;
    private static final long LEAST_NODES = 200;

    /** What an iteration of SCIP costs, with all that goes on around it, in iterations of GLOP. */
    private static final long SEARCH_WEIGHT = 4;

    /**
     * Sold reserves often leave a sliver of levels, which GLOP's presolve takes for none. The cost of going over a site's
     * limit dwarfs the prices, which GLOP would take for a loss of precision.
     */
    private static final String GLOP =
            "use_preprocessing: false, use_dual_simplex: true, change_status_to_imprecise: false";

    /** The OR-Tools back ends in use. GLOP is right only for a window that needs no binary. */
    public enum Backend {
        GLOP,
        CBC,
        SCIP
    }

    /** A solution of a window's stages. No solution is worth more than {@code bound}, after any peak charge. */
    public record Bounded(double[] movesMwh, double bound) {}

    private MilpSolver() {}

    /** Solves the window in one model. */
    public static Solution solve(Window window) {
        Layout layout = new Layout(window);
        return solution(layout, solve(layout, Part.whole(layout.stages()), new Effort(Long.MAX_VALUE)));
    }

    /** Solves the window to the end with this back end alone. */
    public static Solution solve(Window window, Backend backend) {
        Layout layout = new Layout(window);
        try (WindowModel model = new WindowModel(layout, Part.whole(layout.stages()), backend)) {
            return solution(layout, model.solve(backend == Backend.GLOP ? GLOP : ""));
        }
    }

    /** The relaxation may fill a step's pieces in part. Its solution is still a plan, but may be worth less than the bound. */
    public static Bounded bounded(Layout layout, boolean relaxed) {
        try (WindowModel model =
                new WindowModel(layout, Part.whole(layout.stages()), relaxed ? Backend.GLOP : Backend.SCIP)) {
            Part.Solved solved = model.solve(relaxed ? GLOP : boundedSearch(layout, model));
            return new Bounded(movesMwh(layout, solved.levelsMwh()), solved.bound());
        }
    }

    /** Solves a window of any length, a few days at a time. When the effort runs out, the solution has a gap. */
    public static Solution inParts(Layout layout, Effort effort) {
        return new Decomposition(layout, effort).solve();
    }

    /**
     * The relaxation mostly keeps every rule, and is far quicker to solve. A search that follows it runs to the end only
     * for two prices, since with reserves or a site that could take hours.
     */
    static Part.Solved solve(Layout layout, Part part, Effort effort) {
        Part.Solved relaxed;
        int binaries;
        try (WindowModel model = new WindowModel(layout, part, Backend.GLOP)) {
            relaxed = model.solve(GLOP);
            effort.spend(model.work());
            binaries = model.battery.binaries();
            if (model.isWhole()) {
                return relaxed;
            }
        }
        boolean exact = layout.window().hasTwoPrices();
        Backend backend = exact && binaries <= MOST_BINARIES_FOR_CBC ? Backend.CBC : Backend.SCIP;
        try (WindowModel model = new WindowModel(layout, part, backend)) {
            Part.Solved solved = model.solve(exact ? "" : boundedSearch(layout, model));
            effort.spend(model.work() * SEARCH_WEIGHT);
            return solved.withLevelPrices(relaxed.levelPrices());
        }
    }

    private static String boundedSearch(Layout layout, WindowModel model) {
        long most = layout.window().offers().isEmpty() ? MOST_SEARCH : MOST_SEARCH_FOR_RESERVES;
        return Backends.QUICK_SCIP + Math.max(LEAST_NODES, most / model.constraints());
    }

    private static Solution solution(Layout layout, Part.Solved solved) {
        return solution(layout, solved.levelsMwh(), solved.soldMw(), solved.bound() - solved.value());
    }

    static Solution solution(Layout layout, double[] levelsMwh, Map<Integer, Double> soldMw, double gap) {
        double[] sold = new double[layout.window().offers().size()];
        soldMw.forEach((offer, mw) -> sold[offer] = mw);
        return new Solution(layout.netExportMwh(movesMwh(layout, levelsMwh)), sold, gap, Solution.MILP);
    }

    /** Takes the solver's tolerances out, so that a battery can follow the moves to the letter. */
    private static double[] movesMwh(Layout layout, double[] levelsMwh) {
        Stages stages = layout.stages();
        double[] movesMwh = new double[stages.steps()];
        double levelMwh = stages.initialMwh();
        for (int step = 0; step < movesMwh.length; step++) {
            movesMwh[step] = stages.withinRange(step, levelsMwh[step + 1] - levelMwh);
            levelMwh += movesMwh[step];
        }
        return movesMwh;
    }
}
