package energy.lookahead.internal.publisher.forecasts;

import energy.lookahead.internal.core.markets.Timeline;
import java.util.function.IntToDoubleFunction;

/**
 * What a load or a generation usually is at each local time of day. It learns from one reading after another, and has no other
 * input. The weights were tried on a battery's savings at two houses, and matter little.
 */
final class SiteProfile {
    /** The usual reading is a mean that fades over about so many days. */
    private static final double DAYS = 20;

    /** So much carries on of the share by which about the last day lay over the usual, as the weather does. */
    private static final double CARRIED_SHARE = 0.3;

    /** How far readings have lain over what was expected of them, with the older ones fading. */
    private static final class Excess {
        private final double keptAReading;
        private double surprise;
        private double size;

        Excess(double days, Timeline timeline) {
            keptAReading = StrictMath.exp(-timeline.intervalHours() / 24 / days);
        }

        void add(double reading, double expected) {
            surprise = keptAReading * surprise + (reading - expected);
            size = keptAReading * size + Math.abs(expected);
        }

        /** A value that lies as far over this one, by this weight. It keeps its sign. */
        double applied(double value, double weight) {
            return size == 0 ? value : value + Math.abs(value) * weight * Math.max(-1, Math.min(1, surprise / size));
        }
    }

    private final WeekClock clock;
    private final double weekWeight;
    private final Excess workingDays;
    private final Excess weekends;
    private final Excess lastDay;

    // By time of day.
    private final int[] seen;
    private final double[] latest;
    private final double[] mean;

    private double last;
    private double highest = Double.NEGATIVE_INFINITY;

    SiteProfile(Timeline timeline, boolean weekly) {
        clock = new WeekClock(timeline);
        weekWeight = weekly ? 1 : 0;
        workingDays = new Excess(DAYS, timeline);
        weekends = new Excess(DAYS, timeline);
        lastDay = new Excess(1, timeline);
        seen = new int[clock.slots()];
        latest = new double[seen.length];
        mean = new double[seen.length];
    }

    /** In order of time. NaN teaches nothing. */
    void learn(int interval, double reading) {
        if (Double.isNaN(reading)) {
            return;
        }
        clock.moveTo(interval);
        int slot = clock.slot();
        if (seen[slot] > 0) {
            lastDay.add(reading, usual(slot));
            kindOfDay().add(reading, mean[slot]);
        }
        mean[slot] += (reading - mean[slot]) / Math.min(++seen[slot], DAYS);
        last = latest[slot] = reading;
        highest = Math.max(highest, reading);
    }

    /** Of the day that the clock shows. */
    private Excess kindOfDay() {
        return clock.isWeekend() ? weekends : workingDays;
    }

    private double usual(int slot) {
        return kindOfDay().applied(mean[slot], weekWeight);
    }

    /** Never over the highest reading so far. A peak that is wrongly foreseen would let a real one pass. */
    double[] expected(int from, int steps) {
        return ahead(from, steps, slot -> Math.min(highest, lastDay.applied(usual(slot), CARRIED_SHARE)));
    }

    /** Just the latest reading at each time of day. */
    double[] repeated(int from, int steps) {
        return ahead(from, steps, slot -> latest[slot]);
    }

    /** A time of day that has not come round yet is like the last reading. */
    private double[] ahead(int from, int steps, IntToDoubleFunction atSlot) {
        double[] values = new double[steps];
        for (int step = 0; step < steps; step++) {
            clock.moveTo(from + step);
            values[step] = seen[clock.slot()] == 0 ? last : atSlot.applyAsDouble(clock.slot());
        }
        return values;
    }
}
