package energy.lookahead.internal.optimiser.milp;

import energy.lookahead.internal.optimiser.window.Window;
import java.util.stream.IntStream;

/** Solves a window with OR-Tools, under every constraint. The native library loads on first use. */
public final class MilpSolver {
    /** Up to here CBC's quick start wins; beyond it, SCIP's search. */
    private static final int MOST_BINARIES_FOR_CBC = 12;

    /** The OR-Tools back ends in use. GLOP is right only for a window that needs no binary. */
    public enum Backend {
        GLOP,
        CBC,
        SCIP
    }

    private MilpSolver() {}

    public static double[] solve(Window window) {
        int binaries = binaries(window);
        return solve(
                window, binaries == 0 ? Backend.GLOP : binaries <= MOST_BINARIES_FOR_CBC ? Backend.CBC : Backend.SCIP);
    }

    public static double[] solve(Window window, Backend backend) {
        try (MilpModel model = new MilpModel(window, backend)) {
            model.solve();
            return model.netExportMwh();
        }
    }

    private static int binaries(Window window) {
        return (int) IntStream.range(0, window.steps())
                .filter(step -> MilpModel.needsBinary(window, step))
                .count();
    }
}
