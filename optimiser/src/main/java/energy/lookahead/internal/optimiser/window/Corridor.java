package energy.lookahead.internal.optimiser.window;

import energy.lookahead.internal.optimiser.model.CycleLimit;
import java.util.function.IntToDoubleFunction;

/**
 * The levels that a window allows after each step. Each bound is relaxed to the nearest level within reach, so a
 * window is always feasible: a battery outside its bounds must head for them as fast as it may.
 */
public final class Corridor {
    private final Window window;
    private final double[] lowestMwh;
    private final double endCeilingMwh;

    private final IntToDoubleFunction risenMwh;

    public Corridor(Window window) {
        this(
                window,
                step -> window.storage().fallMwh(),
                step -> (step + 1) * window.storage().riseMwh());
    }

    /** For steps that differ: the most that the level can fall in each, and rise up to the end of each. */
    public Corridor(Window window, IntToDoubleFunction mostFallMwh, IntToDoubleFunction risenMwh) {
        this.window = window;
        this.risenMwh = risenMwh;
        lowestMwh = new double[window.steps()];
        CycleLimit cycles = window.cycles();
        double levelMwh = window.initialMwh();
        double drawnMwh = 0;
        int day = 0;
        for (int step = 0; step < window.steps(); step++) {
            double leftMwh = levelMwh - window.end().lowestMwh();
            double fallMwh = leftMwh > 0 ? Math.min(mostFallMwh.applyAsDouble(step), leftMwh) : 0;
            if (cycles != null) {
                if (step == cycles.dayEnds()[day]) {
                    day++;
                    drawnMwh = 0;
                }
                if (fallMwh > cycles.budgetsMwh()[day] - drawnMwh) {
                    fallMwh = Math.max(0, cycles.budgetsMwh()[day] - drawnMwh);
                }
            }
            drawnMwh += fallMwh;
            levelMwh -= fallMwh;
            lowestMwh[step] = levelMwh;
        }
        endCeilingMwh =
                cycles == null ? Double.POSITIVE_INFINITY : Math.max(cycles.endCeilingMwh(), levelMwh + drawnMwh);
    }

    public double floorMwh(int step) {
        double wantedMwh = step == window.steps() - 1
                ? window.end().lowestMwh()
                : window.storage().minMwh();
        double highestMwh = window.initialMwh() + risenMwh.applyAsDouble(step);
        return highestMwh < wantedMwh ? highestMwh : wantedMwh;
    }

    public double ceilingMwh(int step) {
        double wantedMwh = step == window.steps() - 1
                ? window.end().highestMwh()
                : window.storage().maxMwh();
        return lowestMwh[step] > wantedMwh ? lowestMwh[step] : wantedMwh;
    }

    /** {@link CycleLimit#endCeilingMwh}, relaxed. */
    public double endCeilingMwh() {
        return endCeilingMwh;
    }
}
