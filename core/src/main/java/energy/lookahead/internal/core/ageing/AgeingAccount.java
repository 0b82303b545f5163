package energy.lookahead.internal.core.ageing;

import energy.lookahead.internal.core.text.Durations;
import java.time.Duration;

/** Follows a new battery's levels, and works out its fade. Its memory does not grow with the number of levels. */
public final class AgeingAccount {
    private static final long DAY_SECONDS = 86_400;

    private final StressCounter counter;
    private final long stepSeconds;
    private double level;
    private long secondsToday;
    private Stress stress = Stress.NONE;
    private Fade fade;

    /** The fade at the end, and the stress as a new battery would take it, which can be applied to a battery of any age. */
    public record Balance(Fade fade, Stress stress) {}

    public AgeingAccount(Ageing ageing, Duration step, double initialLevel) {
        counter = ageing.counter(Durations.hours(step));
        stepSeconds = step.toSeconds();
        level = initialLevel;
        fade = Fade.none(ageing.law());
    }

    /** Takes the level at the end of the next interval, as a share of the capacity. */
    public void add(double next) {
        counter.step(level, next);
        level = next;
        secondsToday += stepSeconds;
        if (secondsToday >= DAY_SECONDS) {
            closeDay();
        }
    }

    private void closeDay() {
        book(counter.closeDay(secondsToday / 3600.0));
        secondsToday = 0;
    }

    private void book(Stress more) {
        stress = stress.plus(more);
        fade = fade.after(more);
    }

    /** Call this once, after the last level. */
    public Balance close() {
        if (secondsToday > 0) {
            closeDay();
        }
        book(counter.openCycles());
        return new Balance(fade, stress);
    }
}
