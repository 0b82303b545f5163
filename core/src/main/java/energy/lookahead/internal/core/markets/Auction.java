package energy.lookahead.internal.core.markets;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;

/** A market that sells each delivery day's products at one gate, on the day before. */
public sealed interface Auction permits DayAhead, Reserve {
    /** Names its prices, forecasts and positions in events. */
    String key();

    /** If the gate names a zone, the delivery days are that zone's days. */
    TimeOfDay gate();

    DeliveryDays days(Timeline timeline);

    /** The interval after the product or block that holds {@code interval}. It is never past the end of the delivery day. */
    int productEnd(Timeline timeline, int interval);

    /** When the prices of that delivery day become public; always after its gate. */
    Instant publication(Timeline timeline, LocalDate day);

    default Instant closing(Timeline timeline, LocalDate day) {
        return gate().before(day, timeline.zone()).toInstant();
    }

    /** The last boundary at which a position for the delivery day of {@code interval} can be placed. A gate before the run is held at its start. */
    default int gateInterval(Timeline timeline, int interval) {
        return gateInterval(timeline, interval, Duration.ZERO);
    }

    /** The last boundary at which a bid that takes this long can be started, and still make that gate. */
    default int gateInterval(Timeline timeline, int interval, Duration latency) {
        return Math.max(
                0,
                timeline.indexOf(
                        closing(timeline, days(timeline).dayOf(interval)).minus(latency)));
    }

    /** The interval after the delivery day that holds {@code interval}, or the run's end if that comes first. */
    default int dayEnd(Timeline timeline, int interval) {
        return Math.min(timeline.intervals(), days(timeline).nextDay(interval));
    }

    /** The least time from the gate to the start of its delivery day, as the clock counts it. */
    default Duration lead(Timeline timeline) {
        DeliveryDays days = days(timeline);
        return timeline.leastGap(gate(), TimeOfDay.MIDNIGHT.in(days.zone()))
                .plusDays(1)
                .plusSeconds(days.startSeconds());
    }
}
