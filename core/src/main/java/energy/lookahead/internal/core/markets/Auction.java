package energy.lookahead.internal.core.markets;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;

/** A market that sells each day's products at one gate, on the day before. */
public sealed interface Auction permits DayAhead, Reserve {
    /** Names its prices, forecasts and positions in events. */
    String key();

    /** On the market's clock. */
    LocalTime gate();

    /** The interval after the product or block that holds {@code interval}. It is never past midnight. */
    int productEnd(Timeline timeline, int interval);

    /** When the prices of that delivery day become public; always after its gate. */
    Instant publication(Timeline timeline, LocalDate day);

    default Instant closing(Timeline timeline, LocalDate day) {
        return day.minusDays(1).atTime(gate()).atZone(timeline.zone()).toInstant();
    }

    /** The last boundary at which a position for that day can be placed. A gate before the run is held at its start. */
    default int gateInterval(Timeline timeline, LocalDate day) {
        return Math.max(0, timeline.indexOf(closing(timeline, day)));
    }
}
