package energy.lookahead.internal.optimiser.window;

import energy.lookahead.internal.optimiser.model.Measurement;

/**
 * The battery as the interval that is bid for will find it. While earlier curves are still open, that depends on their prices.
 *
 * @param leadSteps so many curves are open at a time, besides the one being drawn
 * @param emptiest should they all clear at their highest export
 * @param fullest and at their lowest
 */
public record Opening(int leadSteps, Measurement expected, Measurement emptiest, Measurement fullest) {
    /** With no curve open, the battery is sure to be as expected. */
    public static Opening certain(Measurement expected) {
        return new Opening(0, expected, expected, expected);
    }
}
