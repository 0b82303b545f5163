package energy.lookahead.internal.core.ageing;

/**
 * The model of Naumann et al. (2018, 2020) for an LFP cell of 3 Ah. Both losses grow as square roots. Each reversal closes a half-cycle,
 * and the last half-cycle is never counted.
 */
final class NaumannLfp implements StressCounter {
    static final FadeLaw LAW = new FadeLaw(0.5, 0.5, 0);

    private static final double ACTIVATION_JOULES_PER_MOLE = 17_126;
    private static final double GAS_CONSTANT = 8.3144598;
    private static final double REFERENCE_KELVIN = 298.15;

    private final double stepHours;

    /** The calendar loss after one second, before the level's factor. */
    private final double calendarRate;

    private double calendar;
    private double cycles;

    /** The change of level in the open half-cycle, and the hours in which the level moved. */
    private double swing;

    private double movingHours;

    NaumannLfp(double kelvin, double stepHours) {
        this.stepHours = stepHours;
        calendarRate = 1.2571e-5
                * StrictMath.exp(-ACTIVATION_JOULES_PER_MOLE / GAS_CONSTANT * (1 / kelvin - 1 / REFERENCE_KELVIN));
    }

    @Override
    public void step(double from, double to) {
        double rate = calendarRate * (2.8575 * cube(to - 0.5) + 0.60225);
        calendar += rate * rate * stepHours * 3600;
        if (Math.abs(to - from) >= REST) {
            if ((to - from) * swing < 0) {
                closeHalfCycle();
            }
            swing += to - from;
            movingHours += stepHours;
        }
    }

    private void closeHalfCycle() {
        double depth = Math.abs(swing);
        double rate = (0.063 * depth / movingHours + 0.0971) * (4.0253 * cube(depth - 0.6) + 1.0923) / 100;
        cycles += rate * rate * depth / 2;
        swing = 0;
        movingHours = 0;
    }

    private static double cube(double value) {
        return value * value * value;
    }

    @Override
    public Stress closeDay(double hours) {
        Stress stress = new Stress(calendar, cycles);
        calendar = 0;
        cycles = 0;
        return stress;
    }
}
