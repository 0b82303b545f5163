package energy.lookahead.internal.core.ageing;

/** The model of Gasper et al. (2023) for their NMC cell B1 of 50 Ah. It works by the day: a day's depth is its highest level less its lowest. */
final class GasperNmc implements StressCounter {
    private static final double CALENDAR_EXPONENT = 0.708;
    private static final double CYCLE_EXPONENT = 0.467;
    private static final double DUTY_EXPONENT = 0.458;

    /** The health multiplies both the day's full cycles and its C-rate, of which the duty takes the square root. */
    static final FadeLaw LAW = new FadeLaw(CALENDAR_EXPONENT, CYCLE_EXPONENT, 1 + DUTY_EXPONENT / 2 / CYCLE_EXPONENT);

    private static final double REFERENCE_KELVIN = 308.15;

    private final double stepHours;

    /** The cube of the temperature over the reference. */
    private final double warmth;

    private double rateHours;
    private double travel;
    private double lowest = Double.POSITIVE_INFINITY;
    private double highest = Double.NEGATIVE_INFINITY;

    /** The calendar rate of the last level, which is worth keeping because a battery mostly rests. */
    private double lastLevel;

    private double lastRate;

    GasperNmc(double kelvin, double stepHours) {
        this.stepHours = stepHours;
        warmth = StrictMath.pow(kelvin / REFERENCE_KELVIN, 3);
        lastRate = calendarRate(0, warmth);
    }

    @Override
    public void step(double from, double to) {
        rateHours += (rateAt(from) + rateAt(to)) / 2 * stepHours;
        travel += Math.abs(to - from);
        lowest = Math.min(lowest, Math.min(from, to));
        highest = Math.max(highest, Math.max(from, to));
    }

    private double rateAt(double level) {
        if (level != lastLevel) {
            lastLevel = level;
            lastRate = calendarRate(level, warmth);
        }
        return lastRate;
    }

    private static double calendarRate(double level, double warmth) {
        return 36.2 * StrictMath.exp(-4.4 * StrictMath.cbrt(anodeVolts(level) / 0.123) / warmth);
    }

    private static double anodeVolts(double level) {
        double lithiation = 0.0085 + 0.7715 * level;
        return 0.6379
                + 0.5416 * StrictMath.exp(-305.5309 * lithiation)
                - 0.044 * StrictMath.tanh((lithiation - 0.1958) / 0.1088)
                - 0.1978 * StrictMath.tanh((lithiation - 1.0571) / 0.0854)
                - 0.6875 * StrictMath.tanh((lithiation + 0.0117) / 0.0529)
                - 0.0175 * StrictMath.tanh((lithiation - 0.5692) / 0.0875);
    }

    @Override
    public Stress closeDay(double hours) {
        double depth = highest - lowest;
        double cycleRate = 0.844 * StrictMath.pow(depth * depth * warmth * Math.sqrt(travel / hours), DUTY_EXPONENT);
        Stress stress = new Stress(
                StrictMath.pow(rateHours / hours, 1 / CALENDAR_EXPONENT) * hours / 24 / 1e4,
                StrictMath.pow(cycleRate, 1 / CYCLE_EXPONENT) * travel / 2 / 1e5);
        rateHours = 0;
        travel = 0;
        lowest = Double.POSITIVE_INFINITY;
        highest = Double.NEGATIVE_INFINITY;
        return stress;
    }
}
