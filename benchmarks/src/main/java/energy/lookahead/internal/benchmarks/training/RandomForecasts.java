package energy.lookahead.internal.benchmarks.training;

import energy.lookahead.internal.core.markets.TimeOfDay;
import energy.lookahead.internal.publisher.forecasts.ErrorModel;
import energy.lookahead.internal.publisher.forecasts.ForecastSettings;
import energy.lookahead.internal.publisher.forecasts.ForecastSettings.Model;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;

/** Draws how a case is forecast: how often, how far ahead, and with which kind and size of error. */
final class RandomForecasts {
    private static final ErrorModel USUAL = ErrorModel.DEFAULT;

    private RandomForecasts() {}

    static ForecastSettings draw(Draws draw) {
        int strideHours = draw.chance(0.5) ? 3 : draw.oneOf(1, 1, 2, 4, 6, 6, 8, 12, 24, 24, 24);
        int lengthHours = draw.chance(0.65) ? 72 : Math.max(strideHours, draw.oneOf(12, 24, 36, 36, 48, 96));
        double kind = draw.uniform(0, 1);
        Model model = kind < 0.03
                ? Model.PERFECT
                : kind < 0.08 ? Model.PROFILE : kind < 0.11 ? Model.PERSISTENCE : Model.NOISY;
        return new ForecastSettings(
                model,
                Duration.ofHours(strideHours),
                draw.chance(0.3) ? TimeOfDay.of(draw.below(strideHours), 0) : null,
                Duration.ofHours(lengthHours),
                1,
                error(draw, draw.logUniform(0.05, 14)),
                List.of(),
                List.of(),
                draw.chance(0.06) ? TimeOfDay.of(13, 0) : null,
                List.of());
    }

    private static ErrorModel error(Draws draw, double size) {
        double rho = draw.chance(0.5) ? USUAL.rho() : draw.uniform(0.4, 0.98);
        double kind = draw.uniform(0, 1);
        if (kind < 0.35) {
            return levellingOff(draw, size, rho);
        }
        ErrorModel.Growth growth = kind < 0.4
                ? ErrorModel.Growth.EXPONENTIAL
                : kind < 0.45 ? ErrorModel.Growth.SEASONAL : ErrorModel.Growth.LINEAR;
        return new ErrorModel(
                growth,
                size * (draw.chance(0.7) ? USUAL.base() : draw.logUniform(0.2, 10)),
                growth == ErrorModel.Growth.EXPONENTIAL ? draw.uniform(0.03, 0.1) : size * USUAL.perHour(),
                rho,
                0,
                USUAL.seasonAmplitude(),
                USUAL.seasonPeriod());
    }

    private static ErrorModel levellingOff(Draws draw, double size, double rho) {
        double hours = draw.logUniform(1.5, 36);
        double first = draw.chance(0.6) ? draw.uniform(0, 0.1) : draw.uniform(0, 1);
        double sigma = size * draw.logUniform(3, 40);
        double shrink = draw.chance(0.5) ? 0 : draw.uniform(0, 0.9);
        List<ErrorModel.Band> byLead = IntStream.range(0, 48)
                .mapToObj(lead -> {
                    double share = 1 - (1 - first) * StrictMath.exp(-lead / hours);
                    return new ErrorModel.Band(Duration.ofHours(lead), sigma * share, shrink * share);
                })
                .toList();
        return ErrorModel.ofTable(byLead, rho, draw.chance(0.7) ? 0 : draw.uniform(0, 0.6), 0);
    }
}
