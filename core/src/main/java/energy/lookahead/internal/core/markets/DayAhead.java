package energy.lookahead.internal.core.markets;

import energy.lookahead.internal.core.text.Require;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.List;

/**
 * The day-ahead auction for energy.
 *
 * @param products how long its products are, in order of time; the first entry also holds before its own start
 */
public record DayAhead(LocalTime gate, LocalTime published, double feePerMwh, List<Products> products)
        implements Auction {
    public static final String KEY = "day_ahead";
    public static final LocalTime USUAL_GATE = LocalTime.NOON;
    public static final LocalTime USUAL_PUBLICATION = LocalTime.of(13, 0);

    /** The length of the products, for the days that start at {@code from} or later. */
    public record Products(Instant from, Duration length) {}

    public DayAhead {
        products = List.copyOf(products);
        Require.that(
                gate.isBefore(published),
                "gate",
                "is " + gate + " but must be before published, which is " + published
                        + ": a bid cannot know its own price");
        Require.between("fee_per_mwh", feePerMwh, 0, Require.MAX_PRICE);
        Require.that(!products.isEmpty(), "products", "must not be empty");
    }

    @Override
    public String key() {
        return KEY;
    }

    @Override
    public int productEnd(Timeline timeline, int interval) {
        Instant start = timeline.startOf(interval);
        Duration length = products.get(0).length();
        for (Products change : products) {
            length = change.from().isAfter(start) ? length : change.length();
        }
        return timeline.endOfPart(interval, length);
    }

    @Override
    public Instant publication(Timeline timeline, LocalDate day) {
        Instant time = day.minusDays(1)
                .atTime(published)
                .atZone(timeline.zone())
                .withLaterOffsetAtOverlap()
                .toInstant();
        // A gate in the hour that the clocks skip moves by an hour, and may pass it.
        return time.isAfter(closing(timeline, day))
                ? time
                : closing(timeline, day).plusSeconds(1);
    }
}
