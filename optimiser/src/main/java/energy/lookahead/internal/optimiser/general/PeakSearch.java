package energy.lookahead.internal.optimiser.general;

import energy.lookahead.internal.optimiser.model.Effort;
import energy.lookahead.internal.optimiser.model.Outcome;
import energy.lookahead.internal.optimiser.model.Stages;
import energy.lookahead.internal.optimiser.window.Peaks;
import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;

/**
 * Branch and bound over the peaks of a window's months, by the dynamic program alone. A plan earns no less under higher caps, so
 * within a range of peaks none beats the best plan under the highest, charged for the lowest. That holds whatever the kinks.
 */
public final class PeakSearch {
    /** By then only rounding can be left to settle. */
    private static final int MOST_PASSES = 2_000;

    /** Ranges of more months than these are only narrowed, as splitting them would never end. */
    private static final int MOST_MONTHS_SPLIT = 2;

    /** A range is split once narrowing would leave more than this share of it. */
    private static final double SLOWEST_NARROWING = 0.7;

    /** No plan within the range earns more than {@code ceiling} before its peak charge, nor more than {@code bound} after it. */
    private record Range(double[] lowestMwh, double[] highestMwh, double ceiling, double bound) {}

    private final Stages stages;
    private final Peaks peaks;
    private final StageSolver dp;
    private final Effort effort;
    private final PriorityQueue<Range> open = new PriorityQueue<>(Comparator.comparingDouble(range -> -range.bound));
    private double[] best;
    private double bestValue;
    private int passes;

    private PeakSearch(Peaks peaks, StageSolver dp, Effort effort, double[] plan) {
        this.effort = effort;
        stages = peaks.layout().stages();
        this.peaks = peaks;
        this.dp = dp;
        best = plan;
        bestValue = peaks.value(plan);
    }

    /** When the effort runs out, the outcome has a gap.
     *
     * @param free the best plan with no peak charge
     */
    public static Outcome from(Outcome free, Peaks peaks, StageSolver dp, Effort effort) {
        double tolerance = peaks.tolerance();
        PeakSearch search = new PeakSearch(peaks, dp, effort, free.plan());
        double[] lowestMwh = peaks.lowestMwh();
        double[] highestMwh = new double[lowestMwh.length];
        Arrays.fill(highestMwh, Double.POSITIVE_INFINITY);
        // Mostly this is the answer, and all that is left is to prove it.
        search.ceilingUnder(lowestMwh);
        search.add(lowestMwh, highestMwh, search.stages.value(free.plan()) + free.gap());
        while (search.gap() > tolerance && search.passes < MOST_PASSES && !effort.isSpent() && search.tighten()) {}
        return Outcome.of(search.best, search.gap(), tolerance);
    }

    private double gap() {
        return open.isEmpty() ? 0 : open.element().bound - bestValue;
    }

    /** Works on the range with the highest bound. Returns false if nothing can be done for it. */
    private boolean tighten() {
        // No peak can rise by more than the range's lead would pay for.
        double affordableMwh = gap() / peaks.pricePerMwh();
        Range range = open.element();
        double[] highestMwh = range.highestMwh.clone();
        int widest = 0;
        double widthMwh = 0;
        for (int month = 0; month < highestMwh.length; month++) {
            double beforeMwh = highestMwh[month] - range.lowestMwh[month];
            widest = beforeMwh > widthMwh ? month : widest;
            widthMwh = Math.max(widthMwh, beforeMwh);
            highestMwh[month] = Math.min(highestMwh[month], range.lowestMwh[month] + affordableMwh);
        }
        boolean splits = affordableMwh > SLOWEST_NARROWING * widthMwh;
        if (splits && (highestMwh.length > MOST_MONTHS_SPLIT || widthMwh == 0)) {
            return false;
        }
        open.remove();
        if (splits) {
            double[] upperLowestMwh = range.lowestMwh.clone();
            upperLowestMwh[widest] = (range.lowestMwh[widest] + highestMwh[widest]) / 2;
            add(upperLowestMwh, highestMwh.clone(), range.ceiling);
            highestMwh[widest] = upperLowestMwh[widest];
        }
        add(range.lowestMwh, highestMwh, Math.min(range.ceiling, ceilingUnder(highestMwh)));
        return true;
    }

    private void add(double[] lowestMwh, double[] highestMwh, double ceiling) {
        double bound = ceiling - peaks.costAt(lowestMwh);
        if (bound > bestValue) {
            open.add(new Range(lowestMwh, highestMwh, ceiling, bound));
        }
    }

    /** What the best plan under these caps earns before its peak charge. That plan is a candidate too. */
    private double ceilingUnder(double[] capsMwh) {
        passes++;
        Outcome capped = dp.solve(peaks.capped(capsMwh), null, effort);
        if (capped == null) {
            return Double.NEGATIVE_INFINITY;
        }
        double value = peaks.value(capped.plan());
        if (value >= bestValue) {
            best = capped.plan();
            bestValue = value;
        }
        return stages.value(capped.plan()) + capped.gap();
    }
}
