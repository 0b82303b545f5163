package energy.lookahead.internal.publisher.prices;

import energy.lookahead.internal.core.markets.PriceSeries;
import energy.lookahead.internal.core.markets.Timeline;
import java.util.Arrays;
import java.util.function.DoubleSupplier;

/** Given prices, already on the run's timeline. */
public record HistoricalPrices(PriceSeries series, double[] past) implements PriceSource {
    public HistoricalPrices(PriceSeries series) {
        this(series, new double[0]);
    }

    @Override
    public DoubleSupplier open(Timeline timeline, long seed) {
        return Arrays.stream(series.prices()).iterator()::nextDouble;
    }
}
