package energy.lookahead.internal.publisher.forecasts;

import energy.lookahead.internal.core.text.Durations;
import energy.lookahead.internal.core.text.Require;
import java.time.Duration;
import org.apache.commons.math3.random.RandomGenerator;

/**
 * The error of a noisy forecast: AR(1) along the lead time, scaled to a standard deviation that grows with it.
 *
 * @param base the standard deviation at lead 0, for an uncertainty factor of 1
 * @param perHour its growth: added per hour, or for {@code EXPONENTIAL} a rate per hour
 * @param rho the correlation of errors one hour apart
 * @param bias added to every price, whatever the uncertainty factor
 * @param seasonAmplitude for {@code SEASONAL}, the relative swing around linear growth over {@code seasonPeriod}
 */
public record ErrorModel(
        Growth growth,
        double base,
        double perHour,
        double rho,
        double bias,
        double seasonAmplitude,
        Duration seasonPeriod) {
    public static final ErrorModel DEFAULT = new ErrorModel(Growth.LINEAR, 0.5, 1.6, 0.9, 0, 0.5, Duration.ofHours(24));

    /** How the standard deviation grows with lead time. */
    public enum Growth {
        LINEAR,
        EXPONENTIAL,
        SEASONAL
    }

    public ErrorModel {
        Require.notNegative("base", base);
        Require.notNegative("per_hour", perHour);
        Require.that(rho > -1 && rho < 1, "rho", "must be between -1 and 1");
        Require.price("bias", bias);
        Require.between("season_amplitude", seasonAmplitude, 0, 1);
        Require.positive("season_period", seasonPeriod);
    }

    /** The errors of consecutive steps, at a standard deviation of 1. */
    double[] draw(RandomGenerator random, int steps, double stepHours) {
        double kept = Math.signum(rho) * StrictMath.pow(Math.abs(rho), stepHours);
        double innovation = Math.sqrt(1 - kept * kept);
        double[] errors = new double[steps];
        for (int step = 0; step < steps; step++) {
            errors[step] =
                    step == 0 ? random.nextGaussian() : kept * errors[step - 1] + innovation * random.nextGaussian();
        }
        return errors;
    }

    public double sigma(double leadHours) {
        double linear = base + perHour * leadHours;
        return switch (growth) {
            case LINEAR -> linear;
            case EXPONENTIAL -> base * StrictMath.exp(perHour * leadHours);
            case SEASONAL ->
                linear
                        * (1
                                + seasonAmplitude
                                        * StrictMath.sin(2 * Math.PI * leadHours / Durations.hours(seasonPeriod)));
        };
    }
}
