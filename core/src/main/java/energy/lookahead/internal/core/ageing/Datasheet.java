package energy.lookahead.internal.core.ageing;

import energy.lookahead.internal.core.text.Decimals;
import energy.lookahead.internal.core.text.Require;

/** Fade in proportion to time and to cycles. The cycle life, with no calendar fade, takes the battery down to {@code endHealth}. */
public record Datasheet(CycleLife cycleLife, double endHealth, double calendarFadePerYear) implements Ageing {
    public static final double USUAL_END_HEALTH = 0.8;

    static final String NAME = "DATASHEET";

    private static final double YEAR_HOURS = 8_760;

    public Datasheet {
        Ageing.requireEndHealth(endHealth);
        Require.that(
                calendarFadePerYear >= 0 && calendarFadePerYear < 1,
                "calendar_fade_per_year",
                "must be from 0 to under 100%");
    }

    @Override
    public FadeLaw law() {
        return new FadeLaw(1, 1, 0);
    }

    @Override
    public StressCounter counter(double stepHours) {
        return new Counter();
    }

    @Override
    public String inWords() {
        return "by its datasheet, " + cycleLife.inWords() + ", " + Decimals.percent(calendarFadePerYear)
                + " a year with time; life ends at " + Decimals.percent(endHealth);
    }

    @Override
    public String label() {
        return NAME + " " + endHealth + " " + calendarFadePerYear + " " + cycleLife.label();
    }

    private final class Counter implements StressCounter {
        private double lifeUsed;
        private final Rainflow rainflow = new Rainflow((depth, count) -> lifeUsed += count * cycleLife.used(depth));

        @Override
        public void step(double from, double to) {
            rainflow.add(from);
            rainflow.add(to);
        }

        @Override
        public Stress closeDay(double hours) {
            Stress stress = new Stress(calendarFadePerYear * hours / YEAR_HOURS, (1 - endHealth) * lifeUsed);
            lifeUsed = 0;
            return stress;
        }

        @Override
        public Stress openCycles() {
            rainflow.finish();
            return closeDay(0);
        }
    }
}
