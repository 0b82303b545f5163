package energy.lookahead.internal.publisher;

import energy.lookahead.internal.core.markets.PriceSeries;
import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.strategies.Strategy;
import energy.lookahead.internal.publisher.forecasts.ForecastSettings;
import energy.lookahead.internal.publisher.prices.HistoricalPrices;
import energy.lookahead.internal.publisher.prices.PriceSource;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * One series of a run: the prices of a market or a tariff, the activation of a reserve, a site's load or generation, or a schedule that arrives.
 *
 * @param forecast null if nobody plans on it
 */
public record Series(
        String key, PriceSource source, @Nullable ForecastSettings forecast) {
    /** A finished series over a part of its run. What came before that part becomes its past, for forecasts to learn from. */
    public Series between(Timeline run, long seed, int from, int to) {
        if (source.isKnownAhead()) {
            return this;
        }
        double[] values = DoubleStream.concat(
                        Arrays.stream(source.past()),
                        DoubleStream.generate(source.open(run, seed)).limit(to))
                .toArray();
        int first = source.past().length + from;
        return new Series(
                key,
                new HistoricalPrices(
                        new PriceSeries(
                                run.startOf(from), run.interval(), Arrays.copyOfRange(values, first, values.length)),
                        Arrays.copyOfRange(values, Math.max(0, first - run.steps(PriceSource.PAST)), first)),
                forecast == null ? null : forecast.startingAfter(run.start(), run.startOf(from)));
    }

    boolean isSchedule() {
        return key.startsWith(Strategy.SCHEDULES);
    }
}
