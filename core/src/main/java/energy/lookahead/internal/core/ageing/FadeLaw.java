package energy.lookahead.internal.core.ageing;

/**
 * How losses follow from stress. Each loss is its stress to the power of its exponent.
 *
 * @param healthExponent a cycle's stress is multiplied by the health to this power, as a faded cell moves less charge
 */
public record FadeLaw(double calendarExponent, double cycleExponent, double healthExponent) {
    /** The stress that makes both losses {@code factor} times as large. */
    public Stress withLossesTimes(double factor, Stress stress) {
        return new Stress(
                stress.calendar() * StrictMath.pow(factor, 1 / calendarExponent),
                stress.cycles() * StrictMath.pow(factor, 1 / cycleExponent));
    }
}
