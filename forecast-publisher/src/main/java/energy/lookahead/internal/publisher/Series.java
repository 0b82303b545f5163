package energy.lookahead.internal.publisher;

import energy.lookahead.internal.core.strategies.Strategy;
import energy.lookahead.internal.publisher.forecasts.ForecastSettings;
import energy.lookahead.internal.publisher.prices.PriceSource;
import org.jspecify.annotations.Nullable;

/**
 * One series of a run: the prices of a market or a tariff, the activation of a reserve, a site's load or generation, or a schedule that arrives.
 *
 * @param forecast null if nobody plans on it
 */
public record Series(
        String key, PriceSource source, @Nullable ForecastSettings forecast) {
    boolean isSchedule() {
        return key.startsWith(Strategy.SCHEDULES);
    }
}
