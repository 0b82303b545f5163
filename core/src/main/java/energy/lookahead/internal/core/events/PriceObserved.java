package energy.lookahead.internal.core.events;

import energy.lookahead.internal.core.markets.Reading;
import energy.lookahead.internal.core.text.Require;
import java.time.Instant;
import java.util.List;

/**
 * The true price of an interval that has ended. The controller gets it as the next interval opens. Settlement gets it with the
 * interval's other values, which in a live run may be later.
 *
 * @param readings its values in the run's other series; only settlement gets them, like {@code assumed} and {@code telemetry}
 * @param missing the keys of the values that have not come, and for which the event holds stand-ins; {@link #PRICE} is the price
 * @param assumed what the controller had where that was another value: a site's values, and the price under {@link #PRICE} or {@link #STAND_IN}
 * @param telemetry for each real battery, the newest reading as the interval opened, and a reading at its end if the flow was measured
 */
public record PriceObserved(
        Instant start,
        double price,
        List<Reading> readings,
        List<String> missing,
        List<Reading> assumed,
        List<BatteryReading> telemetry)
        implements MarketEvent, PriceEvent {
    /** Stands for the price of the last energy market, where a series' key is asked for. */
    public static final String PRICE = "price";

    /** Among the assumed values, the stand-in for a price that came too late for the controller. */
    public static final String STAND_IN = "stand_in";

    public PriceObserved {
        Require.price("price", price);
    }

    /** With every value on time. */
    public PriceObserved(Instant start, double price, List<Reading> readings) {
        this(start, price, readings, List.of(), List.of(), List.of());
    }

    public PriceObserved(Instant start, double price) {
        this(start, price, List.of());
    }

    public boolean lacksPrice() {
        return missing.contains(PRICE);
    }

    public PriceObserved withReadings(List<Reading> others) {
        return new PriceObserved(start, price, others, missing, assumed, telemetry);
    }

    /** Without what only settlement gets. */
    public PriceObserved forController() {
        return new PriceObserved(
                start, price, List.of(), lacksPrice() ? List.of(PRICE) : List.of(), List.of(), List.of());
    }
}
