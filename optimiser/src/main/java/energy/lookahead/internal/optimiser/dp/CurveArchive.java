package energy.lookahead.internal.optimiser.dp;

import energy.lookahead.internal.optimiser.model.Stages;
import java.util.Arrays;

/** The value curves that the forward pass needs, packed into one array as level, slope, level, ..., level. */
final class CurveArchive {
    static final int FULL = -2;

    private final int mostNumbers;
    private double[] data = new double[1024];
    private int size;

    CurveArchive(int mostNumbers) {
        this.mostNumbers = mostNumbers;
    }

    /** Whether it has used only a small part of its room. */
    boolean isNearlyEmpty() {
        return size < Math.min(mostNumbers / 16, 1 << 18);
    }

    void clear() {
        size = 0;
    }

    /** Returns the curve's handle, or {@link #FULL}. */
    int add(ValueCurve curve) {
        int handle = size;
        int needed = size + 2 * curve.segments + 2;
        if (needed > data.length) {
            if (needed > mostNumbers) {
                return FULL;
            }
            data = Arrays.copyOf(data, (int) Math.min(mostNumbers, 2L * needed));
        }
        int at = size;
        data[at++] = curve.segments;
        for (int i = 0; i < curve.segments; i++) {
            data[at++] = curve.levels[i];
            data[at++] = curve.slopes[i];
        }
        data[at] = curve.levels[curve.segments];
        size = needed;
        return handle;
    }

    /**
     * The best level to move to from {@code levelMwh}, given the curve that follows this step. Of moves that tie, the
     * shortest. From outside the curve the answer is on it even if that is out of reach.
     */
    double bestLevel(
            int handle,
            double levelMwh,
            double chargeCost,
            double riseMwh,
            double dischargeGain,
            double fallMwh,
            double tie) {
        int first = handle + 1;
        int last = first + 2 * (int) data[handle];
        double originMwh = levelMwh < data[first] ? data[first] : levelMwh > data[last] ? data[last] : levelMwh;
        double bestMwh = originMwh;
        double bestGain = 0;

        double atMwh = originMwh;
        double gain = 0;
        double limitMwh = levelMwh + riseMwh;
        for (int i = first + 2; i <= last && atMwh < limitMwh; i += 2) {
            if (data[i] > atMwh) {
                double toMwh = data[i] < limitMwh ? data[i] : limitMwh;
                gain += (data[i - 1] - chargeCost) * (toMwh - atMwh);
                atMwh = toMwh;
                if (gain > bestGain + tie) {
                    bestGain = gain;
                    bestMwh = atMwh;
                }
            }
        }

        atMwh = originMwh;
        gain = 0;
        limitMwh = levelMwh - fallMwh;
        for (int i = last - 2; i >= first && atMwh > limitMwh; i -= 2) {
            if (data[i] < atMwh) {
                double toMwh = data[i] > limitMwh ? data[i] : limitMwh;
                gain += (dischargeGain - data[i + 1]) * (atMwh - toMwh);
                atMwh = toMwh;
                if (gain > bestGain + tie || (gain >= bestGain - tie && originMwh - atMwh < bestMwh - originMwh)) {
                    bestGain = gain;
                    bestMwh = atMwh;
                }
            }
        }
        return bestMwh;
    }

    /** The best move from {@code levelMwh} in a general step, given the curve that follows it. */
    double bestMove(int handle, double levelMwh, Stages stages, int step, double tie) {
        double[] movesMwh = stages.movesMwh();
        int segment = stages.first()[step];
        int lastSegment = stages.last(step) - 1;
        int i = handle + 1;
        int last = i + 2 * (int) data[handle];
        double atMwh = Math.min(movesMwh[lastSegment + 1], Math.max(movesMwh[segment], data[i] - levelMwh));
        double bestMwh = atMwh;
        double lead = 0;
        while (segment <= lastSegment && i < last) {
            double curveEndMwh = data[i + 2] - levelMwh;
            double toMwh = Math.min(curveEndMwh, movesMwh[segment + 1]);
            if (toMwh > atMwh) {
                lead += (data[i + 1] - stages.costs()[segment]) * (toMwh - atMwh);
                atMwh = toMwh;
                if (lead > tie || (lead >= -tie && Math.abs(atMwh) < Math.abs(bestMwh))) {
                    lead = 0;
                    bestMwh = atMwh;
                }
            }
            if (toMwh == curveEndMwh) {
                i += 2;
            } else {
                segment++;
            }
        }
        return bestMwh;
    }
}
