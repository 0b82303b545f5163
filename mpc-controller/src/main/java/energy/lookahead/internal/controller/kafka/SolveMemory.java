package energy.lookahead.internal.controller.kafka;

import energy.lookahead.internal.core.markets.Tariff;
import energy.lookahead.internal.optimiser.model.BatteryModel;
import energy.lookahead.internal.optimiser.model.CycleLimit;
import energy.lookahead.internal.optimiser.model.WindowEnd;
import energy.lookahead.internal.optimiser.window.Window;
import java.nio.DoubleBuffer;
import java.nio.IntBuffer;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Remembers recent MILP solutions. Solves that outlast a transaction get it aborted and are asked for again; as they
 * are then answered at once, every retry gets further, and none is endless.
 */
final class SolveMemory implements Function<Window, double[]> {
    /** About 32 MB of prices and plans, counting {@link #OVERHEAD_STEPS} for each entry. */
    private static final int MOST_STEPS = 2_000_000;

    private static final int OVERHEAD_STEPS = 32;

    /** A window with its arrays compared by content. */
    private record Key(
            DoubleBuffer prices,
            Tariff tariff,
            BatteryModel storage,
            double initialMwh,
            WindowEnd end,
            List<Object> cycles) {
        static Key of(Window window) {
            CycleLimit cycles = window.cycles();
            return new Key(
                    DoubleBuffer.wrap(window.prices()),
                    window.tariff(),
                    window.storage(),
                    window.initialMwh(),
                    window.end(),
                    cycles == null
                            ? List.of()
                            : List.of(
                                    IntBuffer.wrap(cycles.dayEnds()),
                                    DoubleBuffer.wrap(cycles.budgetsMwh()),
                                    cycles.endCeilingMwh()));
        }
    }

    private final Function<Window, double[]> solver;
    private final Map<Key, double[]> solutions = new LinkedHashMap<>();
    private long steps;

    SolveMemory(Function<Window, double[]> solver) {
        this.solver = solver;
    }

    @Override
    public double[] apply(Window window) {
        Key key = Key.of(window);
        double[] solution = recall(key);
        if (solution == null) {
            if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException("the solve is no longer wanted");
            }
            solution = solver.apply(window);
            remember(key, solution);
        }
        return solution;
    }

    private synchronized double @Nullable [] recall(Key key) {
        return solutions.get(key);
    }

    private synchronized void remember(Key key, double[] solution) {
        if (solutions.put(key, solution) == null) {
            steps += solution.length + OVERHEAD_STEPS;
        }
        Iterator<double[]> oldest = solutions.values().iterator();
        while (steps > MOST_STEPS) {
            steps -= oldest.next().length + OVERHEAD_STEPS;
            oldest.remove();
        }
    }
}
