package energy.lookahead.internal.controller.learning;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * What is known, as a forecast arrives, that may tell its error. Most features say by how much some other guess at the
 * price exceeds the forecast; those of nearby hours matter because errors change slowly along the lead time.
 */
final class Features {
    static final int COUNT = 23;

    private final double[] forecast;
    private final double[] profileExcess;
    private final double[] correctedExcess;
    private final double[] earlierExcess;
    private final double[] lastDayExcess;
    private final double[] usualExcess;
    private final double levelShift;
    private final double lastError;
    private final int hourSteps;

    /** {@code earlier} and {@code corrected} are the previous forecast of the same intervals, before and after correction. */
    Features(
            double[] forecast,
            double[] earlier,
            double[] corrected,
            RecentPrices recent,
            int now,
            double lastError,
            int hourSteps) {
        this.forecast = forecast;
        this.lastError = lastError;
        this.hourSteps = hourSteps;
        double usual = recent.usualPrice();
        profileExcess = excess(recent.profileFrom(now, forecast.length));
        correctedExcess = excess(corrected);
        earlierExcess = excess(earlier);
        lastDayExcess = excess(recent.lastDayFrom(now, forecast.length));
        usualExcess =
                excess(DoubleStream.generate(() -> usual).limit(forecast.length).toArray());
        levelShift = Double.isNaN(usual) ? 0 : recent.typicalPrice() - usual;
    }

    /** 0 where there is no guess. */
    private double[] excess(double[] guess) {
        double[] excess = new double[forecast.length];
        Arrays.setAll(
                excess, step -> step < guess.length && !Double.isNaN(guess[step]) ? guess[step] - forecast[step] : 0);
        return excess;
    }

    double[] at(int step) {
        return new double[] {
            profileExcess[step],
            around(profileExcess, step, -1, -1),
            around(profileExcess, step, 1, 1),
            around(profileExcess, step, -5, -2),
            around(profileExcess, step, 2, 5),
            around(profileExcess, step, -12, -6),
            profileExcess[0],
            correctedExcess[step],
            around(correctedExcess, step, -1, -1),
            around(correctedExcess, step, 1, 1),
            around(correctedExcess, step, 2, 2),
            around(correctedExcess, step, -2, -2),
            around(correctedExcess, step, -5, -3),
            around(correctedExcess, step, -12, -6),
            correctedExcess[0],
            earlierExcess[step],
            around(earlierExcess, step, -1, -1),
            around(earlierExcess, step, 1, 1),
            lastDayExcess[step],
            usualExcess[step],
            levelShift,
            lastError,
            1
        };
    }

    /** The mean over a range of hours from this step, with the forecast's ends standing in for what lies beyond. */
    private double around(double[] values, int step, int fromHours, int toHours) {
        double sum = 0;
        for (int hours = fromHours; hours <= toHours; hours++) {
            sum += values[Math.max(0, Math.min(values.length - 1, step + hours * hourSteps))];
        }
        return sum / (toHours - fromHours + 1);
    }
}
