package energy.lookahead.internal.core.events;

import energy.lookahead.internal.core.markets.Intraday;
import energy.lookahead.internal.core.text.Require;
import java.time.Instant;

/**
 * Expected prices of consecutive intervals of the run's grid from {@code start}, as known at {@code issued}.
 *
 * @param series the key of the market that they are for, or of another series, whose values then stand in their place
 */
public record Forecast(Instant issued, Instant start, double[] prices, String series) implements MarketEvent {
    /** Keeps a forecast, and a plan made on it, well under Kafka's message size limit. */
    public static final int MAX_INTERVALS = 50_000;

    public Forecast {
        Require.that(
                prices.length > 0 && prices.length <= MAX_INTERVALS,
                "forecast",
                "must cover 1 to " + MAX_INTERVALS + " intervals");
        for (double price : prices) {
            Require.price("forecast price", price);
        }
    }

    /** For the one market of a run, or for the intraday market among several. */
    public Forecast(Instant issued, Instant start, double[] prices) {
        this(issued, start, prices, Intraday.KEY);
    }

    public Forecast of(String otherSeries) {
        return otherSeries.equals(series) ? this : new Forecast(issued, start, prices, otherSeries);
    }
}
