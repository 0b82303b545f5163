package energy.lookahead.internal.study.result;

import energy.lookahead.internal.core.events.Forecast;
import java.util.List;
import java.util.function.Function;

/**
 * What a run keeps of its forecasts.
 *
 * @param sample evenly spread, of the last energy market's
 * @param errors by the market's key
 */
public record ForecastRecord(List<Forecast> sample, Function<String, ForecastError> errors) {}
