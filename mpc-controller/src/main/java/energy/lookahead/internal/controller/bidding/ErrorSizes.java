package energy.lookahead.internal.controller.bidding;

import energy.lookahead.internal.controller.expectations.Expectations;
import energy.lookahead.internal.core.markets.Timeline;
import java.util.stream.DoubleStream;

/** Learns how large a forecast's errors are, lately and by hour of the day, and which way they have been leaning. */
public final class ErrorSizes {
    private static final double USUAL_DAYS = 28;
    private static final double RECENT_DAYS = 1;
    private static final double RECENT_WEIGHT = 0.5;
    private static final double HOUR_WEIGHT = 0.5;

    /** An hour starts as an ordinary one, as if that had been seen on so many days. */
    private static final double HOUR_PRIOR_DAYS = 5;

    /** Errors are larger where the forecast is dear. */
    private static final double DEARNESS_WEIGHT = 0.5;

    private static final double LEAST_FACTOR = 0.3;
    private static final double MOST_FACTOR = 4;

    /** An error counts as at most about so many usual ones: for the sizes, and for the bias. */
    private static final double LARGEST = 20;

    private static final double LARGEST_FOR_BIAS = 2;

    private static final double BIAS_HOURS = 6;
    private static final double BIAS_WEIGHT = 0.8;
    private static final double BIAS_HALF_LIFE_HOURS = 12;

    /**
     * The stored form, of running means.
     *
     * @param byHour for each local hour, the size of its errors over the usual one
     */
    public record State(long seen, double usual, double recent, double[] byHour, double bias) {
        static final State INITIAL =
                new State(0, 0, 0, DoubleStream.generate(() -> 1).limit(24).toArray(), 0);
    }

    private final Timeline timeline;
    private final double hours;
    private final double fade;
    private final double[] byHour;
    private long seen;
    private double usual;
    private double recent;
    private double bias;

    ErrorSizes(Timeline timeline, State state) {
        this.timeline = timeline;
        hours = timeline.intervalHours();
        fade = StrictMath.pow(0.5, hours / BIAS_HALF_LIFE_HOURS);
        seen = state.seen();
        usual = state.usual();
        recent = state.recent();
        byHour = state.byHour().clone();
        bias = state.bias();
    }

    State state() {
        return new State(seen, usual, recent, byHour.clone(), bias);
    }

    void observe(int interval, double error, Spikes prices) {
        double days = ++seen * hours / 24;
        double size = days <= 1 ? Math.abs(error) : Math.min(Math.abs(error), LARGEST * usual + prices.distance());
        usual += (size - usual) * hours / 24 / Math.min(days, USUAL_DAYS);
        recent += (size - recent) * hours / 24 / Math.min(days, RECENT_DAYS);
        if (usual > 0) {
            int hour = timeline.secondOfDay(interval) / 3600;
            byHour[hour] += (Math.min(LARGEST, size / usual) - byHour[hour])
                    * hours
                    / Math.min(days + HOUR_PRIOR_DAYS, USUAL_DAYS);
        }
        double most = LARGEST_FOR_BIAS * usual;
        bias += (Math.max(-most, Math.min(most, error)) - bias) * hours / BIAS_HOURS;
    }

    /** The forecast, shifted by the bias as that fades. */
    double[] expected(double[] forecast) {
        return Expectations.shifted(forecast, BIAS_WEIGHT * bias, fade);
    }

    /** The size of error to expect in each step of a forecast from {@code now}. A clock change within it is not followed. */
    double[] scales(int now, double[] forecast, Spikes prices) {
        double size = Math.max(0, usual + RECENT_WEIGHT * (recent - usual));
        int first = timeline.secondOfDay(now);
        int seconds = (int) timeline.interval().toSeconds();
        double[] scales = new double[forecast.length];
        for (int step = 0; step < scales.length; step++) {
            int hour = (first + step * seconds) / 3600;
            double thisHour = (byHour[(hour + 23) % 24] + 2 * byHour[hour % 24] + byHour[(hour + 1) % 24]) / 4;
            double factor = 1 + DEARNESS_WEIGHT * prices.dearness(forecast[step]);
            scales[step] = size
                    * (1 + HOUR_WEIGHT * (thisHour - 1))
                    * (factor < LEAST_FACTOR ? LEAST_FACTOR : Math.min(factor, MOST_FACTOR));
        }
        return scales;
    }
}
