package energy.lookahead.internal.core.events;

import energy.lookahead.internal.core.text.Require;
import java.time.Instant;
import java.util.List;

/** Outages and deratings that start or end at {@code time}. */
public record AvailabilityChanged(Instant time, List<Change> changes) implements MarketEvent, PriceEvent {
    public AvailabilityChanged {
        changes = List.copyOf(changes);
    }

    /** The share of its rated power that a battery has from now on. */
    public record Change(String battery, double availability) {
        public Change {
            Require.between("availability", availability, 0, 1);
        }
    }
}
