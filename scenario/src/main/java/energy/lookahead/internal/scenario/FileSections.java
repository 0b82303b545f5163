package energy.lookahead.internal.scenario;

import energy.lookahead.internal.core.Forecast;
import energy.lookahead.internal.core.PriceSeries;
import energy.lookahead.internal.core.Timeline;
import energy.lookahead.internal.marketdata.Fill;
import energy.lookahead.internal.marketdata.PriceFiles;
import energy.lookahead.internal.marketdata.PriceHistory;
import energy.lookahead.internal.marketdata.Selection;
import energy.lookahead.internal.publisher.HistoricalPrices;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** The {@code prices} and {@code forecast} sections in their {@code file} form. */
final class FileSections {
    static final List<String> PRICE_KEYS = List.of("file", "series", "zone", "from", "to", "resolution", "fill");
    static final List<String> FORECAST_KEYS = List.of("file");

    private FileSections() {}

    static Prices prices(Section prices) {
        Path file = prices.folder().resolve(prices.get("file").text());
        PriceHistory history = PriceFiles.read(
                file.toString(),
                Yaml.text(file),
                prices.find("series").map(Value::text).orElse(null),
                prices.find("zone").map(Value::zone).orElse(null));
        ZoneId zone = history.description().zone();
        Selection selection = new Selection(
                prices.find("from").map(from -> from.instant(zone)).orElse(null),
                prices.find("to").map(to -> to.instant(zone)).orElse(null),
                prices.find("resolution").map(Value::duration).orElse(null),
                prices.oneOf("fill", Fill.NONE));
        List<String> notices = new ArrayList<>();
        PriceSeries series = prices.build(() -> history.series(selection, notices::add));
        return new Prices(
                new HistoricalPrices(series),
                series.timeline(zone),
                history.description().currency(),
                notices,
                false);
    }

    @SuppressWarnings("DoNotCallSuggester")
    static List<Forecast> forecasts(Section forecast, Section prices, Timeline timeline, Consumer<String> notices) {
        throw forecast.self()
                .error("this version reads no forecast files; use the model noisy, perfect or persistence");
    }
}
