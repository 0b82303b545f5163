package energy.lookahead.internal.core.ageing;

/**
 * What time and cycles have done to a battery, in a form that adds up whatever its age. Each loss is a power of its stress: see {@link FadeLaw}.
 */
public record Stress(double calendar, double cycles) {
    public static final Stress NONE = new Stress(0, 0);

    public Stress plus(Stress other) {
        return new Stress(calendar + other.calendar, cycles + other.cycles);
    }

    public Stress times(double factor) {
        return new Stress(calendar * factor, cycles * factor);
    }
}
