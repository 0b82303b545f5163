package energy.lookahead.internal.core.ageing;

/**
 * The capacity that cells of one age have lost.
 *
 * @param stress all that the cells have been through
 * @param calendar the loss to time, as a share of the new capacity
 * @param cycle the loss to cycles, likewise
 */
public record Fade(FadeLaw law, Stress stress, double calendar, double cycle) {
    public static Fade none(FadeLaw law) {
        return new Fade(law, Stress.NONE, 0, 0);
    }

    public double health() {
        return Math.max(0, 1 - calendar - cycle);
    }

    /** The fade after one more day's stress. */
    public Fade after(Stress day) {
        Stress total =
                stress.plus(new Stress(day.calendar(), day.cycles() * StrictMath.pow(health(), law.healthExponent())));
        return new Fade(
                law,
                total,
                StrictMath.pow(total.calendar(), law.calendarExponent()),
                StrictMath.pow(total.cycles(), law.cycleExponent()));
    }
}
