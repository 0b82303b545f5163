package energy.lookahead.internal.publisher.forecasts;

import energy.lookahead.internal.core.text.Durations;
import energy.lookahead.internal.core.text.Require;
import java.time.Duration;
import java.util.List;
import org.apache.commons.math3.random.RandomGenerator;

/**
 * The error of a noisy forecast: AR(1) along the lead time, scaled to a standard deviation that grows with it.
 *
 * @param base the standard deviation at lead 0, for an uncertainty factor of 1
 * @param perHour its growth: added per hour, or for {@code EXPONENTIAL} a rate per hour
 * @param rho the correlation of errors one hour apart
 * @param bias added to every price, whatever the uncertainty factor
 * @param seasonAmplitude for {@code SEASONAL}, the relative swing around linear growth over {@code seasonPeriod}
 * @param offsetShare the share of the variance that is one offset for the whole forecast; {@code rho} is of the rest
 * @param byLead for {@code TABLE}, by rising lead from 0
 */
public record ErrorModel(
        Growth growth,
        double base,
        double perHour,
        double rho,
        double bias,
        double seasonAmplitude,
        Duration seasonPeriod,
        double offsetShare,
        List<Band> byLead) {
    public static final ErrorModel DEFAULT = new ErrorModel(Growth.LINEAR, 0.5, 1.6, 0.9, 0, 0.5, Duration.ofHours(24));

    /** How the standard deviation grows with lead time. */
    public enum Growth {
        LINEAR,
        EXPONENTIAL,
        SEASONAL,
        TABLE
    }

    /**
     * The error from one lead up to the next band's.
     *
     * @param sigma the standard deviation of the noise
     * @param shrink the share of the way by which the true price is pulled toward the {@link FortnightProfile}
     */
    public record Band(Duration lead, double sigma, double shrink) {
        public Band {
            Require.between("sigma", sigma, 0, Require.MAX_PRICE);
            Require.between("shrink", shrink, 0, 1);
        }
    }

    public ErrorModel {
        Require.notNegative("base", base);
        Require.notNegative("per_hour", perHour);
        Require.that(rho > -1 && rho < 1, "rho", "must be between -1 and 1");
        Require.price("bias", bias);
        Require.between("season_amplitude", seasonAmplitude, 0, 1);
        Require.positive("season_period", seasonPeriod);
        Require.between("offset_share", offsetShare, 0, 1);
        Require.that(
                byLead.isEmpty() != (growth == Growth.TABLE),
                "by_lead",
                "and 'growth: table' go together; remove growth, or give by_lead");
        for (int i = 0; i < byLead.size(); i++) {
            Duration lead = byLead.get(i).lead();
            Require.that(
                    i == 0 ? lead.isZero() : lead.compareTo(byLead.get(i - 1).lead()) > 0,
                    "by_lead",
                    "must start at a lead of 0, and rise from there");
        }
        byLead = List.copyOf(byLead);
    }

    /** Noise alone, which grows by a formula. */
    public ErrorModel(
            Growth growth,
            double base,
            double perHour,
            double rho,
            double bias,
            double seasonAmplitude,
            Duration seasonPeriod) {
        this(growth, base, perHour, rho, bias, seasonAmplitude, seasonPeriod, 0, List.of());
    }

    public static ErrorModel ofTable(List<Band> byLead, double rho, double offsetShare, double bias) {
        return new ErrorModel(
                Growth.TABLE,
                DEFAULT.base,
                DEFAULT.perHour,
                rho,
                bias,
                DEFAULT.seasonAmplitude,
                DEFAULT.seasonPeriod,
                offsetShare,
                byLead);
    }

    /** The errors of consecutive steps, at a standard deviation of 1. */
    double[] draw(RandomGenerator random, int steps, double stepHours) {
        double kept = Math.signum(rho) * StrictMath.pow(Math.abs(rho), stepHours);
        double innovation = Math.sqrt(1 - kept * kept);
        // With no offset nothing is drawn for one, so that such a model keeps the errors that its seed has always
        // given.
        double offset = offsetShare == 0 ? 0 : Math.sqrt(offsetShare) * random.nextGaussian();
        double restScale = Math.sqrt(1 - offsetShare);
        double[] errors = new double[steps];
        double rest = 0;
        for (int step = 0; step < steps; step++) {
            rest = step == 0 ? random.nextGaussian() : kept * rest + innovation * random.nextGaussian();
            errors[step] = offset + restScale * rest;
        }
        return errors;
    }

    private Band bandAt(double leadHours) {
        int band = 0;
        while (band + 1 < byLead.size() && Durations.hours(byLead.get(band + 1).lead()) <= leadHours + 1e-9) {
            band++;
        }
        return byLead.get(band);
    }

    boolean shrinks() {
        return byLead.stream().anyMatch(band -> band.shrink() > 0);
    }

    double shrink(double leadHours) {
        return byLead.isEmpty() ? 0 : bandAt(leadHours).shrink();
    }

    public double sigma(double leadHours) {
        double linear = base + perHour * leadHours;
        return switch (growth) {
            case LINEAR -> linear;
            case TABLE -> bandAt(leadHours).sigma();
            case EXPONENTIAL -> base * StrictMath.exp(perHour * leadHours);
            case SEASONAL ->
                linear
                        * (1
                                + seasonAmplitude
                                        * StrictMath.sin(2 * Math.PI * leadHours / Durations.hours(seasonPeriod)));
        };
    }
}
