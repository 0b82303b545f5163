package energy.lookahead.internal.optimiser.dp;

import energy.lookahead.internal.optimiser.model.BatteryModel;
import java.util.Arrays;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Some value curves of the last backward pass. Windows that differ only in their horizon soon arrive at the same curve, as the far end
 * stops to matter. From there back to the first step, the policy of the last pass is still right, to the last bit. A sweep of horizons
 * saves nearly half of its steps by that.
 */
final class EarlierPass {
    /** Only the curve after every so many steps is kept, and only if it is this small. */
    private static final int SPACING = 4;

    private static final int MOST_SEGMENTS = 64;

    private ValueCurve[] curves = {};
    private boolean[] concave = {};
    private @Nullable BatteryModel storage;

    /** The steps whose curves are those of the last pass. */
    private int keptSteps;

    private int sharedSteps;
    private boolean keeps;

    /**
     * Starts a pass, and returns whether it may meet the last one. Curves are kept only once two passes in a row start alike.
     *
     * @param sameSteps the number of first steps whose prices are those of the last pass
     */
    boolean start(BatteryModel battery, int sameSteps) {
        keeps = sameSteps > 0 && battery.equals(storage);
        sharedSteps = keeps ? Math.min(sameSteps, keptSteps) : 0;
        keptSteps = 0;
        storage = battery;
        return sharedSteps > 0;
    }

    /** Returns whether the last pass had this curve after this step. If not, the curve takes the place of that one. */
    boolean meets(int step, ValueCurve curve, boolean isConcave) {
        if (!keeps || step % SPACING != 0) {
            return false;
        }
        int slot = step / SPACING;
        if (slot >= curves.length) {
            grow(2 * slot + 1);
        }
        if (curve.segments > MOST_SEGMENTS) {
            curves[slot].startAt(Double.NaN, 0);
            return false;
        }
        // The values of a concave curve are worked out afresh wherever they are needed.
        boolean same = curves[slot].copyFrom(curve, !isConcave) && concave[slot] == isConcave;
        concave[slot] = isConcave;
        return same && step < sharedSteps;
    }

    private void grow(int slots) {
        curves = Stream.concat(Arrays.stream(curves), Stream.generate(ValueCurve::new))
                .limit(slots)
                .toArray(ValueCurve[]::new);
        concave = Arrays.copyOf(concave, slots);
    }

    /** The pass has a policy for so many steps. */
    void end(int steps) {
        keptSteps = keeps ? steps : 0;
    }
}
