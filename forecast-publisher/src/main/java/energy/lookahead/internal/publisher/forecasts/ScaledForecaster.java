package energy.lookahead.internal.publisher.forecasts;

import energy.lookahead.internal.core.events.Forecast;
import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.text.Require;
import energy.lookahead.internal.publisher.prices.Truth;
import java.util.List;

/** Multiplies the errors of real forecasts by a factor. That takes the true prices before they are public, so the result is an invented forecast. */
public record ScaledForecaster(Forecaster source, double factor, Timeline timeline, Truth truth) implements Forecaster {
    @Override
    public List<Forecast> arrivedBy(int now) {
        return source.arrivedBy(now).stream()
                .map(forecast -> scaled(forecast, now))
                .toList();
    }

    /** A value stays as it is if its interval is over, or if its true price has not arrived in a live run. */
    private Forecast scaled(Forecast forecast, int now) {
        int start = timeline.indexOf(forecast.start());
        double[] prices = forecast.prices().clone();
        for (int step = Math.max(0, now - start);
                step < Math.min(prices.length, timeline.intervals() - start);
                step++) {
            double price = truth.foreseen(start + step, now);
            if (!Double.isNaN(price)) {
                prices[step] = Math.max(
                        -Require.MAX_PRICE, Math.min(Require.MAX_PRICE, price + factor * (prices[step] - price)));
            }
        }
        return new Forecast(forecast.issued(), forecast.start(), prices, forecast.series());
    }
}
