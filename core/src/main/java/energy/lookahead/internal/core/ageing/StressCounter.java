package energy.lookahead.internal.core.ageing;

/** Turns one battery's levels into stress, by one model. */
public interface StressCounter {
    /** A change of level under this share of the capacity is rounding, and counts as rest. */
    double REST = 1e-9;

    /** Takes the levels at the start and at the end of the next interval. */
    void step(double from, double to);

    /** Returns the stress since the last call, which was so many hours ago. The calls come a day apart, but for the last. */
    Stress closeDay(double hours);

    /** The stress that the model gives to cycles that are still open when the levels end. */
    default Stress openCycles() {
        return Stress.NONE;
    }
}
