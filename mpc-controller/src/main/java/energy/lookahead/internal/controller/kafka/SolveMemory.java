package energy.lookahead.internal.controller.kafka;

import energy.lookahead.internal.optimiser.model.CycleLimit;
import energy.lookahead.internal.optimiser.window.Commitments;
import energy.lookahead.internal.optimiser.window.SiteOutlook;
import energy.lookahead.internal.optimiser.window.Solution;
import energy.lookahead.internal.optimiser.window.Trading;
import energy.lookahead.internal.optimiser.window.Window;
import java.nio.DoubleBuffer;
import java.nio.IntBuffer;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Remembers recent MILP solutions. Solves that outlast a transaction get it aborted and are asked for again; as they
 * are then answered at once, every retry gets further, and none is endless.
 */
final class SolveMemory implements Function<Window, Solution> {
    /** About 32 MB of windows and plans, counting {@link #OVERHEAD_STEPS} for each entry. */
    private static final int MOST_STEPS = 500_000;

    private static final int OVERHEAD_STEPS = 32;

    private final Function<Window, Solution> solver;
    private final Map<List<Object>, Solution> solutions = new LinkedHashMap<>();
    private long steps;

    SolveMemory(Function<Window, Solution> solver) {
        this.solver = solver;
    }

    @Override
    public Solution apply(Window window) {
        List<Object> key = contents(window);
        Solution solution = recall(key);
        if (solution == null) {
            solution = solver.apply(window);
            remember(key, solution);
        }
        return solution;
    }

    /** All that determines a window's solution, with arrays in a form that compares by content. */
    private static List<Object> contents(Window window) {
        SiteOutlook site = window.outlook();
        Trading trading = window.trading();
        Commitments bound = trading.bound();
        return List.of(
                Stream.of(
                                window.prices(),
                                window.sellPrices(),
                                site.loadMwh(),
                                site.generationMwh(),
                                site.tradedMwh(),
                                bound.positionMwh())
                        .map(DoubleBuffer::wrap)
                        .toList(),
                List.of(IntBuffer.wrap(site.monthEnds()), IntBuffer.wrap(trading.productEnds())),
                List.of(window.tariff(), window.storage(), window.initialMwh(), window.end(), window.hours()),
                List.of(
                        site.site(),
                        site.peakMwh(),
                        trading.feePerMwh(),
                        trading.offers(),
                        bound.firmSteps(),
                        bound.held()),
                contents(window.cycles()),
                contents(bound.heldCycles()));
    }

    private static List<Object> contents(@Nullable CycleLimit cycles) {
        return cycles == null
                ? List.of()
                : List.of(
                        IntBuffer.wrap(cycles.dayEnds()),
                        DoubleBuffer.wrap(cycles.budgetsMwh()),
                        cycles.endCeilingMwh());
    }

    private synchronized @Nullable Solution recall(List<Object> key) {
        return solutions.get(key);
    }

    private synchronized void remember(List<Object> key, Solution solution) {
        if (solutions.put(key, solution) == null) {
            steps += solution.netExportMwh().length + OVERHEAD_STEPS;
        }
        Iterator<Solution> oldest = solutions.values().iterator();
        while (steps > MOST_STEPS) {
            steps -= oldest.next().netExportMwh().length + OVERHEAD_STEPS;
            oldest.remove();
        }
    }
}
