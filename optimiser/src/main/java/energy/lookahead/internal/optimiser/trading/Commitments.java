package energy.lookahead.internal.optimiser.trading;

import energy.lookahead.internal.core.markets.Headroom;
import java.util.List;

/**
 * What is already bound when a window is planned, by interval from the window's start.
 *
 * @param positionMwh the net export that has been traded; as long as the window
 * @param firmSteps so many of those can no longer change
 * @param held what the sold reserves keep free; it may end before the window does, or go on past it
 */
public record Commitments(double[] positionMwh, int firmSteps, List<Headroom> held) {
    public static Commitments none(int steps) {
        return new Commitments(new double[steps], 0, List.of());
    }

    Headroom heldIn(int interval) {
        return interval < held.size() ? held.get(interval) : Headroom.NONE;
    }
}
