package energy.lookahead.internal.core.strategies;

import energy.lookahead.internal.core.text.Require;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * What a plan assumes about the time past its window. The end terms lapse once a window reaches the run's end.
 *
 * @param endValue the worth of each stored MWh left at the window's end
 * @param endValueFromRecent derive that worth from recent prices instead
 * @param endTarget the level to aim for at the window's end, as a share of the usable capacity
 * @param endTargetPenalty the cost of each MWh by which the plan misses that level
 * @param decayHalfLife the lead time at which a forecast is pulled halfway to the recent daily profile; null for no decay
 */
public record SoftHorizon(
        double endValue,
        boolean endValueFromRecent,
        double endTarget,
        double endTargetPenalty,
        @Nullable Duration decayHalfLife) {
    public static final SoftHorizon NONE = new SoftHorizon(0, false, 0, 0, null);

    public SoftHorizon {
        Require.price("end_value", endValue);
        Require.between("end_target", endTarget, 0, 1);
        Require.between("end_target_penalty", endTargetPenalty, 0, Require.MAX_PRICE);
        if (decayHalfLife != null) {
            Require.positive("decay", decayHalfLife);
        }
    }

    /** Returns a copy that has the end target and the penalty of {@code other}. */
    public SoftHorizon withTargetOf(SoftHorizon other) {
        return new SoftHorizon(endValue, endValueFromRecent, other.endTarget, other.endTargetPenalty, decayHalfLife);
    }
}
