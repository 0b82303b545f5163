package energy.lookahead.internal.optimiser.window;

import energy.lookahead.internal.core.markets.Headroom;
import energy.lookahead.internal.optimiser.model.CycleLimit;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What is already bound when a window is planned, by interval from the window's start.
 *
 * @param positionMwh the battery's net export that has been traded; 0 past the array's end
 * @param firmSteps so many of those can no longer change
 * @param held what the sold reserves keep free; it may end before the window does, or go on past it
 * @param heldCycles the cycle limit over the days of {@code held}; needed only where those go on past the window
 * @param firstStep what an earlier plan still does in the window's first interval
 */
public record Commitments(
        double[] positionMwh,
        int firmSteps,
        List<Headroom> held,
        @Nullable CycleLimit heldCycles,
        SharedStep firstStep) {
    public static final Commitments NONE = new Commitments(new double[0], 0, List.of());

    public Commitments(double[] positionMwh, int firmSteps, List<Headroom> held) {
        this(positionMwh, firmSteps, held, null);
    }

    public Commitments(double[] positionMwh, int firmSteps, List<Headroom> held, @Nullable CycleLimit heldCycles) {
        this(positionMwh, firmSteps, held, heldCycles, SharedStep.NONE);
    }

    public double positionIn(int interval) {
        return interval < positionMwh.length ? positionMwh[interval] : 0;
    }

    public Headroom heldIn(int interval) {
        return interval < held.size() ? held.get(interval) : Headroom.NONE;
    }
}
