package energy.lookahead.internal.core.ageing;

import energy.lookahead.internal.core.assets.Storage;
import energy.lookahead.internal.core.text.Durations;
import java.time.Duration;

/** Follows a new battery's levels, and works out its fade. Its memory does not grow with the number of levels. */
public final class AgeingAccount {
    private static final long DAY_SECONDS = 86_400;

    private final StressCounter counter;
    private final long stepSeconds;
    private final double capacityMwh;
    private double level;
    private long secondsToday;
    private Stress stress = Stress.NONE;
    private Fade fade;

    /** The fade at the end, and the stress as a new battery would take it, which can be applied to a battery of any age. */
    public record Balance(Fade fade, Stress stress) {}

    public AgeingAccount(Ageing ageing, Duration step, Storage storage) {
        counter = ageing.counter(Durations.hours(step));
        stepSeconds = step.toSeconds();
        capacityMwh = storage.capacityMwh();
        level = storage.initialMwh() / capacityMwh;
        fade = Fade.none(ageing.law());
    }

    /** Takes the level at the end of the next interval. */
    public void add(double levelMwh) {
        double next = levelMwh / capacityMwh;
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
