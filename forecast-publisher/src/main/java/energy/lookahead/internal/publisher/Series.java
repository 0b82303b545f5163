package energy.lookahead.internal.publisher;

import energy.lookahead.internal.publisher.forecasts.ForecastSettings;
import energy.lookahead.internal.publisher.prices.PriceSource;
import org.jspecify.annotations.Nullable;

/**
 * One series of a run: the prices of a market or a tariff, the activation of a reserve, or a site's load or generation.
 *
 * @param forecast null if nobody plans on it
 */
public record Series(
        String key, PriceSource source, @Nullable ForecastSettings forecast) {}
