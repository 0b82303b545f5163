package energy.lookahead.internal.study.life;

import energy.lookahead.internal.core.ageing.Fade;
import energy.lookahead.internal.core.ageing.FadeLaw;
import energy.lookahead.internal.core.ageing.Stress;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A battery's cells, grouped by the year in which they were put in. All go through the same levels, and each cohort fades from its own age. */
final class Cohorts {
    /** Healths that differ by less than this are the same but for rounding. */
    static final double ROUNDING = 1e-9;

    /** A year's stress is spread evenly over steps of five days. */
    private static final int STEPS = 73;

    /** {@code size} is the cohort's capacity when new, as a share of the battery's when new. */
    private record Cohort(double size, Fade fade) {}

    /** A year, or the {@code share} of it that the battery lasted. */
    record Aged(Cohorts cohorts, double meanHealth, double share) {}

    private final FadeLaw law;
    private final List<Cohort> cohorts;

    Cohorts(FadeLaw law) {
        this(law, List.of(new Cohort(1, Fade.none(law))));
    }

    private Cohorts(FadeLaw law, List<Cohort> cohorts) {
        this.law = law;
        this.cohorts = cohorts;
    }

    double health() {
        double health = 0;
        for (Cohort cohort : cohorts) {
            health += cohort.size * cohort.fade.health();
        }
        return health;
    }

    /** The health of the cells that the battery began with. */
    double oldestHealth() {
        return cohorts.get(0).fade.health();
    }

    Cohorts withNew(double size) {
        return new Cohorts(
                law,
                Stream.concat(cohorts.stream(), Stream.of(new Cohort(size, Fade.none(law))))
                        .toList());
    }

    /** Goes through a year of this stress, but stops where the health falls to {@code lowestHealth}. */
    Aged through(Stress year, double lowestHealth) {
        Stress step = year.times(1.0 / STEPS);
        Cohorts now = this;
        double healthSteps = 0;
        for (int done = 0; done < STEPS; done++) {
            Cohorts next = now.after(step);
            if (next.health() < lowestHealth - ROUNDING) {
                double part = Math.max(0, now.health() - lowestHealth) / (now.health() - next.health());
                Cohorts last = now.after(step.times(part));
                return new Aged(
                        last,
                        (healthSteps + part * (now.health() + last.health()) / 2) / (done + part),
                        (done + part) / STEPS);
            }
            healthSteps += (now.health() + next.health()) / 2;
            now = next;
        }
        return new Aged(now, healthSteps / STEPS, 1);
    }

    private Cohorts after(Stress stress) {
        List<Cohort> older = new ArrayList<>(cohorts.size());
        cohorts.forEach(cohort -> older.add(new Cohort(cohort.size, cohort.fade.after(stress))));
        return new Cohorts(law, older);
    }
}
