package energy.lookahead.internal.publisher;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;

/** Notices forecasts and prices that are about a thousand times apart, as when only one of them is per kWh. */
public final class ScaleCheck {
    /** Enough to know the size of either. */
    public static final int SAMPLE = 5_000;

    /** No forecast is wrong by this factor in its median, and a slip of units leaves at least this. */
    private static final double SUSPICIOUS = 100;

    private static final int FIRST_PRICES = 24;

    private ScaleCheck() {}

    /** {@code remedy} says how the forecasts' unit is set. */
    public static Optional<String> warning(DoubleStream forecasts, DoubleStream prices, String remedy) {
        double ratio = size(prices) / size(forecasts);
        if (ratio > SUSPICIOUS) {
            return Optional.of("the forecasts are about " + rounded(ratio)
                    + " times smaller than the prices, as if they were per kWh. They are used as they are; " + remedy);
        }
        return ratio < 1 / SUSPICIOUS
                ? Optional.of(
                        "the prices are about " + rounded(1 / ratio)
                                + " times smaller than the forecasts, as if they were per kWh. They are used as they are; set unit under prices, such as EUR/kWh")
                : Optional.empty();
    }

    /** For forecasts that come as the run goes: it judges once, when it has seen enough prices beside them. */
    public static Consumer<Tick> watching(String series, Consumer<String> warnings) {
        List<Double> forecasts = new ArrayList<>();
        List<Double> prices = new ArrayList<>();
        return tick -> {
            if (prices.size() > FIRST_PRICES) {
                return;
            }
            tick.forecasts().stream()
                    .filter(forecast -> forecast.series().equals(series))
                    .forEach(forecast -> Arrays.stream(forecast.prices())
                            .limit(Math.max(0, SAMPLE - forecasts.size()))
                            .forEach(forecasts::add));
            if (tick.observed() != null && !forecasts.isEmpty()) {
                prices.add(tick.observed().price());
            }
            if (prices.size() > FIRST_PRICES || tick.last()) {
                warning(
                                forecasts.stream().mapToDouble(price -> price),
                                prices.stream().mapToDouble(price -> price),
                                "send them in the unit per MWh")
                        .ifPresent(warnings);
            }
        };
    }

    /** NaN if all are 0. */
    private static double size(DoubleStream values) {
        double[] sizes = values.limit(SAMPLE)
                .map(Math::abs)
                .filter(size -> size > 0)
                .sorted()
                .toArray();
        return sizes.length == 0 ? Double.NaN : sizes[sizes.length / 2];
    }

    private static String rounded(double ratio) {
        return Double.isInfinite(ratio) ? "countless" : new BigDecimal(ratio, new MathContext(1)).toPlainString();
    }
}
