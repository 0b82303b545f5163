package energy.lookahead.internal.publisher.inputs;

import energy.lookahead.internal.core.inputs.InputOrigin;
import energy.lookahead.internal.publisher.prices.ArrivingPrices;
import java.util.List;

/** One input of a run that arrives while the run goes on. */
public sealed interface LiveInput {
    /** As the journal, the metrics and the dashboard name it. */
    String name();

    InputOrigin origin();

    /** The values of a series, whose key is the input's name. */
    record OfSeries(String name, InputOrigin origin, ArrivingPrices.Kind kind) implements LiveInput {}

    /** The forecasts of a series. */
    record OfForecasts(String series, InputOrigin origin) implements LiveInput {
        @Override
        public String name() {
            return "forecast/" + series;
        }
    }

    /** The readings of one real battery, or of several that share a file or a topic. */
    record OfTelemetry(List<String> batteries, InputOrigin origin) implements LiveInput {
        @Override
        public String name() {
            return "telemetry/" + batteries.get(0) + (batteries.size() > 1 ? "+" + (batteries.size() - 1) : "");
        }
    }
}
