package energy.lookahead.internal.optimiser.dp;

import static energy.lookahead.internal.optimiser.model.Stages.TIE_BREAK_PER_MWH;

import energy.lookahead.internal.core.markets.Tariff;
import energy.lookahead.internal.core.text.BadInputException;
import energy.lookahead.internal.optimiser.model.BatteryModel;
import energy.lookahead.internal.optimiser.model.Effort;
import energy.lookahead.internal.optimiser.model.WindowEnd;
import energy.lookahead.internal.optimiser.window.Window;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * The exact dynamic program over piecewise-linear value curves. It keeps every constraint but the cycle limit, which
 * it ignores. An instance reuses its buffers, so it serves one thread.
 */
public final class DpSolver {

    private static final double ROUNDING = 1e-14;
    private static final double NOISE = 1e-12;

    /** Longer windows keep one curve per block and redo each block on the way forward, which bounds the memory. */
    private static final int BLOCK_STEPS = 1024;

    private static final int BY_THRESHOLDS = -1;

    private final ValueCurve charged = new ValueCurve();
    private final ValueCurve discharged = new ValueCurve();
    private final ValueCurve hump = new ValueCurve();
    private final ValueCurve scratch = new ValueCurve();
    private final CurveArchive archive;
    private final int mostBytes;
    private final EarlierPass earlier = new EarlierPass();
    private ValueCurve curve = new ValueCurve();
    private ValueCurve spare = new ValueCurve();
    private boolean sharedTheArchive;

    // The policy of each step of the current block: two thresholds, or an archived curve.
    private final double[] chargeUpToMwh = new double[BLOCK_STEPS];
    private final double[] dischargeDownToMwh = new double[BLOCK_STEPS];
    private final int[] handles = new int[BLOCK_STEPS];
    private final double[] costs = new double[BLOCK_STEPS];
    private final double[] gains = new double[BLOCK_STEPS];

    /** With no limit on its memory. */
    public DpSolver() {
        this(Integer.MAX_VALUE);
    }

    /** It refuses a window whose curves take more than about this. */
    public DpSolver(int mostBytes) {
        this.mostBytes = mostBytes;
        archive = new CurveArchive(mostBytes / Double.BYTES);
    }

    public double[] solve(Window window) {
        double[] plan = solve(window, new Effort(Long.MAX_VALUE));
        // Curves of earlier windows may have taken the room that was missing. A pass that fails leaves none.
        plan = plan == null && sharedTheArchive ? solve(window, new Effort(Long.MAX_VALUE)) : plan;
        if (plan == null) {
            throw new BadInputException("a window needs over the limit of " + (mostBytes >> 20)
                    + " MiB to solve; shorten the horizon, or use a coarser resolution");
        }
        return plan;
    }

    /** Null if the effort or the memory ran out, which only negative prices can bring about. */
    public double @Nullable [] solve(Window window, Effort effort) {
        BatteryModel storage = window.storage();
        double sliverMwh = ROUNDING * storage.maxMwh();
        curve.sliverMwh = spare.sliverMwh = charged.sliverMwh = discharged.sliverMwh = hump.sliverMwh = sliverMwh;
        startFrom(window.end());
        int steps = window.steps();
        double[] netExportMwh = new double[steps];
        if (steps <= BLOCK_STEPS) {
            if (!backward(window, 0, steps, effort)) {
                return null;
            }
            forward(window, 0, steps, window.initialMwh(), netExportMwh);
            return netExportMwh;
        }
        Deque<ValueCurve> checkpoints = new ArrayDeque<>();
        long allowed = effort.left();
        for (int from = (steps - 1) / BLOCK_STEPS * BLOCK_STEPS; from >= 0; from -= BLOCK_STEPS) {
            ValueCurve checkpoint = new ValueCurve();
            checkpoint.cutFrom(curve, storage.minMwh(), storage.maxMwh());
            checkpoints.push(checkpoint);
            if (!backward(window, from, Math.min(steps, from + BLOCK_STEPS), effort)
                    || isHopeless(1 - (double) effort.left() / allowed, (steps - from) / (2.0 * steps))) {
                return null;
            }
        }
        double levelMwh = window.initialMwh();
        for (int from = 0; from < steps; from += BLOCK_STEPS) {
            int to = Math.min(steps, from + BLOCK_STEPS);
            curve.cutFrom(checkpoints.pop(), storage.minMwh(), storage.maxMwh());
            if (!backward(window, from, to, effort)) {
                return null;
            }
            levelMwh = forward(window, from, to, levelMwh, netExportMwh);
        }
        return netExportMwh;
    }

    /** Whether a fair sample of the work shows that all of it would take twice the effort. */
    private static boolean isHopeless(double shareSpent, double shareDone) {
        return shareSpent > 0.125 && shareSpent > 2 * shareDone;
    }

    private void startFrom(WindowEnd end) {
        curve.startAt(end.lowestMwh(), 0);
        curve.extendTo(Math.min(end.targetMwh(), end.highestMwh()), end.valuePerMwh() + end.targetPenalty());
        curve.extendTo(end.highestMwh(), end.valuePerMwh() - end.targetPenalty());
    }

    private boolean backward(Window window, int from, int to, Effort effort) {
        BatteryModel storage = window.storage();
        double riseMwh = storage.riseMwh();
        double fallMwh = storage.fallMwh();
        int sameSteps = price(window, from, to);
        sharedTheArchive = earlier.start(storage, archive.isNearlyEmpty() ? sameSteps : 0);
        if (!sharedTheArchive) {
            archive.clear();
        }
        boolean concave = curve.isConcave();
        for (int step = to - 1; step >= from && !earlier.meets(step - from, curve, concave); step--) {
            double cost = costs[step - from];
            double gain = gains[step - from];
            if (concave && cost >= gain) {
                concaveStep(step - from, cost, riseMwh, gain, fallMwh, storage.minMwh(), storage.maxMwh());
            } else {
                handles[step - from] = archive.add(curve);
                effort.spend((long) ValueCurve.WORK_A_SEGMENT * curve.segments);
                if (handles[step - from] == CurveArchive.FULL || effort.isSpent()) {
                    return false;
                }
                if (concave) {
                    curve.computeValues();
                }
                generalStep(cost, riseMwh, gain, fallMwh, storage);
                concave = curve.isConcave();
            }
        }
        earlier.end(to - from);
        return true;
    }

    /** Returns the number of first steps whose prices stay as they were. */
    private int price(Window window, int from, int to) {
        BatteryModel storage = window.storage();
        Tariff tariff = window.tariff();
        double[] prices = window.prices();
        int sameSteps = 0;
        for (int slot = 0; slot < to - from; slot++) {
            double cost = storage.chargeCost(tariff, prices[from + slot]) + TIE_BREAK_PER_MWH;
            double gain = storage.dischargeGain(tariff, prices[from + slot]) - TIE_BREAK_PER_MWH;
            if (sameSteps == slot && cost == costs[slot] && gain == gains[slot]) {
                sameSteps++;
            }
            costs[slot] = cost;
            gains[slot] = gain;
        }
        return sameSteps;
    }

    /** Slopes stay sorted: the step's two prices are inserted among them, and both ends are trimmed to the bounds. */
    private void concaveStep(
            int slot, double cost, double riseMwh, double gain, double fallMwh, double minMwh, double maxMwh) {
        ValueCurve in = curve;
        ValueCurve out = spare;
        int count = in.segments;
        out.reserve(count + 2);
        double[] levels = in.levels;
        double[] slopes = in.slopes;
        double[] newLevels = out.levels;
        double[] newSlopes = out.slopes;

        double lastMwh = levels[0] - riseMwh > minMwh ? levels[0] - riseMwh : minMwh;
        newLevels[0] = lastMwh;
        int made = 0;
        int i = 0;
        while (i < count && slopes[i] > cost) {
            double endMwh = levels[i + 1] - riseMwh;
            if (endMwh > lastMwh) {
                newSlopes[made] = slopes[i];
                newLevels[++made] = lastMwh = endMwh;
            }
            i++;
        }
        chargeUpToMwh[slot] = levels[i];
        if (levels[i] > lastMwh) {
            newSlopes[made] = cost;
            newLevels[++made] = lastMwh = levels[i];
        }
        while (i < count && slopes[i] >= gain) {
            newSlopes[made] = slopes[i];
            newLevels[++made] = lastMwh = levels[++i];
        }
        dischargeDownToMwh[slot] = levels[i];
        double slope = gain;
        while (lastMwh < maxMwh) {
            double endMwh = levels[i] + fallMwh < maxMwh ? levels[i] + fallMwh : maxMwh;
            if (endMwh > lastMwh) {
                newSlopes[made] = slope;
                newLevels[++made] = lastMwh = endMwh;
            }
            if (i == count) {
                break;
            }
            slope = slopes[i++];
        }
        out.segments = made;
        handles[slot] = BY_THRESHOLDS;
        curve = out;
        spare = in;
    }

    private void generalStep(double cost, double riseMwh, double gain, double fallMwh, BatteryModel storage) {
        double tie = tie(cost, gain, storage);
        curve.spread(cost, riseMwh, 0, charged, hump, scratch, tie);
        if (cost >= gain) {
            // Doing both in one step never pays here, so the two moves can simply be chained.
            charged.spread(gain, 0, fallMwh, discharged, hump, scratch, tie);
            curve.cutFrom(discharged, storage.minMwh(), storage.maxMwh());
        } else {
            curve.spread(gain, 0, fallMwh, discharged, hump, scratch, tie);
            charged.raiseTo(discharged, scratch, tie);
            curve.cutFrom(charged, storage.minMwh(), storage.maxMwh());
        }
    }

    private static double tie(double cost, double gain, BatteryModel storage) {
        return ROUNDING * (1 + Math.abs(cost) + Math.abs(gain)) * storage.maxMwh();
    }

    private double forward(Window window, int from, int to, double initialMwh, double[] netExportMwh) {
        BatteryModel storage = window.storage();
        double riseMwh = storage.riseMwh();
        double fallMwh = storage.fallMwh();
        double noiseMwh = NOISE * storage.maxMwh();
        double levelMwh = initialMwh;
        for (int step = from; step < to; step++) {
            int slot = step - from;
            double wantedMwh;
            if (handles[slot] != BY_THRESHOLDS) {
                double cost = costs[slot];
                double gain = gains[slot];
                wantedMwh = archive.bestLevel(
                        handles[slot], levelMwh, cost, riseMwh, gain, fallMwh, tie(cost, gain, storage));
            } else if (levelMwh < chargeUpToMwh[slot]) {
                wantedMwh = chargeUpToMwh[slot];
            } else if (levelMwh > dischargeDownToMwh[slot]) {
                wantedMwh = dischargeDownToMwh[slot];
            } else {
                continue;
            }
            double moveMwh = wantedMwh - levelMwh;
            netExportMwh[step] = storage.netExportMwh(moveMwh, noiseMwh);
            levelMwh = moveMwh > riseMwh ? levelMwh + riseMwh : moveMwh < -fallMwh ? levelMwh - fallMwh : wantedMwh;
        }
        return levelMwh;
    }
}
