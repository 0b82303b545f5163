package energy.lookahead.internal.publisher.inputs;

import energy.lookahead.internal.core.events.BatteryReading;
import java.util.List;

/**
 * Where the readings of a run's real batteries come from.
 *
 * @param finished the readings of files that are read once
 */
public record TelemetrySources(List<BatteryReading> finished, List<LiveInput.OfTelemetry> arriving) {
    public static final TelemetrySources NONE = new TelemetrySources(List.of(), List.of());
}
