package energy.lookahead.internal.publisher;

import static java.util.Objects.requireNonNull;

import energy.lookahead.internal.core.markets.Markets;
import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.publisher.faults.FeedFaults;
import energy.lookahead.internal.publisher.forecasts.ForecastSettings;
import energy.lookahead.internal.publisher.inputs.LiveInput;
import energy.lookahead.internal.publisher.inputs.TelemetrySources;
import energy.lookahead.internal.publisher.prices.ArrivingPrices;
import energy.lookahead.internal.publisher.prices.PriceSource;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * All that determines a run's prices and forecasts, given its timeline and seed.
 *
 * @param prices of the last energy market, which alone has shocks and corrections
 * @param telemetry the real batteries, whose readings arrive beside the market's values
 */
public record MarketSettings(
        PriceSource prices,
        ForecastSettings forecast,
        FeedFaults faults,
        Markets markets,
        List<Series> others,
        TelemetrySources telemetry) {
    /** With no real battery. */
    public MarketSettings(
            PriceSource prices, ForecastSettings forecast, FeedFaults faults, Markets markets, List<Series> others) {
        this(prices, forecast, faults, markets, others, TelemetrySources.NONE);
    }

    /** With one market. */
    public MarketSettings(PriceSource prices, ForecastSettings forecast, FeedFaults faults) {
        this(prices, forecast, faults, Markets.ONE, List.of());
    }

    /** The last energy market first. */
    public List<Series> series() {
        return Stream.concat(Stream.of(new Series(markets.last(), prices, forecast)), others.stream())
                .toList();
    }

    /** The inputs that arrive while the run goes on. */
    public List<LiveInput> inputs() {
        List<LiveInput> inputs = new ArrayList<>();
        for (Series series : series()) {
            if (series.source() instanceof ArrivingPrices arriving) {
                inputs.add(new LiveInput.OfSeries(series.key(), arriving.origin(), arriving.kind()));
            }
            Stream.ofNullable(series.forecast())
                    .flatMap(settings -> settings.arriving().stream())
                    .forEach(origin -> inputs.add(new LiveInput.OfForecasts(series.key(), origin)));
        }
        inputs.addAll(telemetry.arriving());
        return inputs;
    }

    /** With what the fleet brings: the schedules that arrive, and the telemetry. */
    public MarketSettings withFleetInputs(List<Series> schedules, TelemetrySources sources) {
        return new MarketSettings(
                prices,
                forecast,
                faults,
                markets,
                Stream.concat(others.stream(), schedules.stream()).toList(),
                sources);
    }

    public Stream<ForecastSettings> forecasts() {
        return series().stream().flatMap(series -> Stream.ofNullable(series.forecast()));
    }

    /** The most intervals that any forecast covers, as far as that is known before the run. */
    public int longestForecastSteps(Timeline timeline) {
        return forecasts().mapToInt(each -> each.longestSteps(timeline)).max().orElseThrow();
    }

    /** That of the first noisy forecast, or else of the first forecast from a file. */
    public double uncertainty() {
        return forecasts()
                .filter(each -> each.model() == ForecastSettings.Model.NOISY)
                .findFirst()
                .or(() -> forecasts().filter(ForecastSettings::hasScalableError).findFirst())
                .orElse(forecast)
                .uncertainty();
    }

    /** The keys of the markets whose forecasts come from standard input. */
    public List<String> piped() {
        return series().stream()
                .filter(series ->
                        series.forecast() != null && series.forecast().model() == ForecastSettings.Model.STDIN)
                .map(Series::key)
                .toList();
    }

    public MarketSettings withForecasts(UnaryOperator<ForecastSettings> change) {
        return withSeries(series -> series.forecast() == null
                ? series
                : new Series(series.key(), series.source(), change.apply(series.forecast())));
    }

    public MarketSettings withSeries(UnaryOperator<Series> change) {
        List<Series> changed = series().stream().map(change).toList();
        Series last = changed.get(0);
        return new MarketSettings(
                last.source(),
                requireNonNull(last.forecast()),
                faults,
                markets,
                changed.subList(1, changed.size()),
                telemetry);
    }

    public MarketSettings withFaults(FeedFaults newFaults) {
        return new MarketSettings(prices, forecast, newFaults, markets, others, telemetry);
    }
}
