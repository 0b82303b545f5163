package energy.lookahead.internal.optimiser.milp;

import energy.lookahead.internal.optimiser.model.Effort;
import energy.lookahead.internal.optimiser.model.Stages;
import energy.lookahead.internal.optimiser.simplex.BranchAndBound;
import energy.lookahead.internal.optimiser.simplex.LinearProgram.Answer;
import energy.lookahead.internal.optimiser.window.Layout;
import energy.lookahead.internal.optimiser.window.Solution;
import energy.lookahead.internal.optimiser.window.Window;
import java.util.Map;
import java.util.Optional;

/**
 * Solves the MILP of a window, under every constraint: with OR-Tools, whose native library loads on first use, or with {@link BranchAndBound},
 * which takes a small model in a fraction of the time.
 */
public final class MilpSolver {
    /** Up to here CBC's quick start wins; beyond it, SCIP's search. */
    private static final int MOST_BINARIES_FOR_CBC = 12;

    /** A bounded search ends with the best that it has after this many nodes times constraints, which is the same every time. */
    private static final long MOST_SEARCH = 4_000_000;

    private static final long MOST_SEARCH_FOR_RESERVES = 2_000_000;
    private static final long LEAST_NODES = 200;

    /** What {@link BranchAndBound} may spend for each step after its first solution, and the number of steps that a shorter window is counted as. */
    private static final long EFFORT_A_STEP = 30_000;

    private static final int FEWEST_STEPS = 48;

    /** The share of its value by which a solution of that search may fall short of its bound before SCIP is asked too. */
    private static final double WIDEST_GAP = 0.05;

    /** So many units of that effort take about as long as one unit of OR-Tools' work. */
    private static final long SIMPLEX_WORK_AN_ITERATION = 4;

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

    /** Solves the window in one model, with OR-Tools. */
    public static Solution solve(Window window) {
        Layout layout = new Layout(window);
        return solution(
                layout,
                byOrTools(layout, new WindowModel(layout, Part.whole(layout.stages())), new Effort(Long.MAX_VALUE)));
    }

    /**
     * Solves the window in one model, with {@link BranchAndBound}. If that leaves a wide gap, a short search by SCIP competes with it.
     * Returns no solution if OR-Tools should search in full.
     */
    public static Optional<Solution> bySimplex(Window window) {
        Layout layout = new Layout(window);
        Part whole = Part.whole(layout.stages());
        WindowModel model = new WindowModel(layout, whole);
        Effort effort = new Effort(Long.MAX_VALUE);
        return bySimplex(model, whole, effort)
                .filter(solved -> willDo(layout, solved))
                .map(solved -> solved.bound() - solved.value() <= WIDEST_GAP * Math.abs(solved.value())
                        ? solved
                        : solved.orBetter(model.read(Backends.solve(
                                model.program(), Backend.SCIP, Backends.QUICK_SCIP + LEAST_NODES, effort))))
                .map(solved -> solution(layout, solved));
    }

    /**
     * The switches of a site's meter leave wide gaps that SCIP mostly closes, so on a site only a proven solution will do. On a gap
     * between reserves, a full search by SCIP takes seconds, and mostly gains little.
     */
    private static boolean willDo(Layout layout, Part.Solved solved) {
        return solved.isProven() || layout.window().hasEmptyMeter();
    }

    private static Optional<Part.Solved> bySimplex(WindowModel model, Part part, Effort effort) {
        // A part is solved even after the effort for the whole is spent, so it has an effort of its own.
        long most = BranchAndBound.PATIENCE * EFFORT_A_STEP * Math.max(FEWEST_STEPS, part.to() - part.from());
        Effort own = new Effort(most);
        Optional<Answer> answer = BranchAndBound.solve(model.program(), own);
        effort.spend((most - own.left()) / SIMPLEX_WORK_AN_ITERATION);
        return answer.map(model::read);
    }

    /** Solves the window to the end with this back end alone. */
    public static Solution solve(Window window, Backend backend) {
        Layout layout = new Layout(window);
        WindowModel model = new WindowModel(layout, Part.whole(layout.stages()));
        return solution(
                layout,
                model.read(Backends.solve(
                        model.program(), backend, backend == Backend.GLOP ? GLOP : "", new Effort(Long.MAX_VALUE))));
    }

    /** The relaxation may fill a step's pieces in part. Its solution is still a plan, but may be worth less than the bound. */
    public static Bounded bounded(Layout layout, boolean relaxed) {
        WindowModel model = new WindowModel(layout, Part.whole(layout.stages()));
        Part.Solved solved = model.read(Backends.solve(
                model.program(),
                relaxed ? Backend.GLOP : Backend.SCIP,
                relaxed ? GLOP : boundedSearch(layout, model),
                new Effort(Long.MAX_VALUE)));
        return bounded(layout, solved);
    }

    /** Searches with {@link BranchAndBound}, and with SCIP if that gives no solution. */
    public static Bounded searched(Layout layout) {
        Part whole = Part.whole(layout.stages());
        return bySimplex(new WindowModel(layout, whole), whole, new Effort(Long.MAX_VALUE))
                .map(solved -> bounded(layout, solved))
                .orElseGet(() -> bounded(layout, false));
    }

    private static Bounded bounded(Layout layout, Part.Solved solved) {
        return new Bounded(movesMwh(layout, solved.levelsMwh()), solved.bound());
    }

    /** Solves a window of any length, a few days at a time. When the effort runs out, the solution has a gap. */
    public static Solution inParts(Layout layout, Effort effort) {
        return new Decomposition(layout, effort).solve();
    }

    /**
     * Solves some days of a window with {@link BranchAndBound}, or else with OR-Tools.
     *
     * @param thorough whether OR-Tools also takes every part whose solution is not proven
     */
    static Part.Solved solve(Layout layout, Part part, boolean thorough, Effort effort) {
        WindowModel model = new WindowModel(layout, part);
        return bySimplex(model, part, effort)
                .filter(solved -> thorough ? solved.isProven() : willDo(layout, solved))
                .orElseGet(() -> byOrTools(layout, model, effort));
    }

    /**
     * The relaxation mostly keeps every rule, and is far quicker to solve. A search that follows it runs to the end only
     * for two prices, since with reserves or a site that could take hours.
     */
    private static Part.Solved byOrTools(Layout layout, WindowModel model, Effort effort) {
        Answer relaxed = Backends.solve(model.program(), Backend.GLOP, GLOP, effort);
        if (model.isWhole(relaxed)) {
            return model.read(relaxed);
        }
        boolean exact = layout.window().hasTwoPrices();
        Backend backend = exact && model.battery.binaries() <= MOST_BINARIES_FOR_CBC ? Backend.CBC : Backend.SCIP;
        return model.read(Backends.solve(model.program(), backend, exact ? "" : boundedSearch(layout, model), effort))
                .withLevelPrices(model.levelPrices(relaxed));
    }

    private static String boundedSearch(Layout layout, WindowModel model) {
        long most = layout.window().offers().isEmpty() ? MOST_SEARCH : MOST_SEARCH_FOR_RESERVES;
        return Backends.QUICK_SCIP
                + Math.max(LEAST_NODES, most / model.program().constraints().size());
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
