package energy.lookahead.internal.core.events;

import java.time.Instant;
import java.util.List;

/**
 * What the publisher has taken from one live input. These events are the publisher's journal: a publisher that resumes a run takes them
 * again, and so knows exactly what its predecessor knew. They may hold values that are not public yet, and settlement passes over them.
 *
 * @param input the input's name, which for a series is its key
 * @param known when the values arrived, on the run's clock
 */
public record InputsArrived(
        String input, Instant known, List<Values> values, List<Forecast> forecasts, List<BatteryReading> readings)
        implements PriceEvent {
    /** The values of consecutive intervals from {@code start} on. */
    public record Values(Instant start, double[] values) {}
}
