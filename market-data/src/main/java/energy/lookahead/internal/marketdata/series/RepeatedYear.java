package energy.lookahead.internal.marketdata.series;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.Year;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Lets one year of a series stand in for other years, date by date. 29 February is like the 28th if that year has none. */
public final class RepeatedYear {
    private static final long HOUR_SECONDS = 3_600;

    private final History history;
    private final List<Quote> quotes;
    private final long[] starts;
    private final int year;
    private final ZoneId clock;

    private RepeatedYear(History history, int year, ZoneId clock) {
        this.history = history;
        this.year = year;
        this.clock = clock;
        quotes = history.quotes().stream().filter(Quote::hasValue).toList();
        starts = quotes.stream().mapToLong(Quote::start).toArray();
    }

    /** Each value keeps its local time of day, as prices, loads and blocks of reserve follow the clock. */
    public static RepeatedYear byTheClock(History history, int year) {
        return new RepeatedYear(history, year, history.description().zone());
    }

    /** Each value moves by whole days of 24 hours, as the sun ignores summer time. */
    public static RepeatedYear byTheSun(History history, int year) {
        // A file that holds just that year starts at its own midnight.
        long lead = Duration.between(history.start(), Year.of(year).atDay(1).atStartOfDay(ZoneOffset.UTC))
                .toSeconds();
        return new RepeatedYear(
                history,
                year,
                Math.abs(lead) <= ZoneOffset.MAX.getTotalSeconds()
                        ? ZoneOffset.ofTotalSeconds((int) lead)
                        : ZoneOffset.UTC);
    }

    /** The series over this span. It is empty if the file has no value for any of the span's dates. */
    public Optional<History> over(Instant from, Instant to) {
        if (!reachesIntoTheYear()) {
            return Optional.empty();
        }
        List<Quote> moved = new ArrayList<>();
        long time = LocalDate.ofInstant(from, clock).atStartOfDay(clock).toEpochSecond();
        while (time < to.getEpochSecond()) {
            LocalDateTime local = localTime(time);
            LocalDateTime source = sourceOf(local);
            long second = epochSecond(source);
            int found = Arrays.binarySearch(starts, second);
            int index = found >= 0 ? found : -found - 2;
            if (index >= 0 && quotes.get(index).end() > second) {
                Quote quote = quotes.get(index);
                // A block of several hours ends at its local time, also on a day on which the clocks change.
                long end = quote.seconds() <= HOUR_SECONDS
                        ? time + quote.end() - second
                        : Math.max(time + 1, epochSecond(local.plus(Duration.between(source, localTime(quote.end())))));
                moved.add(quote.between(time, end));
                time = end;
            } else {
                time += index + 1 < starts.length ? Math.min(HOUR_SECONDS, starts[index + 1] - second) : HOUR_SECONDS;
            }
        }
        return moved.isEmpty() ? Optional.empty() : Optional.of(new History(moved, history.description()));
    }

    /** A few hours do not count, since a file of another year may have them through its time zone. */
    private boolean reachesIntoTheYear() {
        return history.start()
                        .isBefore(Year.of(year + 1)
                                .atDay(1)
                                .atStartOfDay(clock)
                                .minusDays(1)
                                .toInstant())
                && history.end()
                        .isAfter(Year.of(year).atDay(2).atStartOfDay(clock).toInstant());
    }

    /** A file that starts within the year goes on into the next one, and a file that ends within the year reaches back into the last. */
    private LocalDateTime sourceOf(LocalDateTime local) {
        long second = epochSecond(local.withYear(year));
        return local.withYear(
                second < starts[0] ? year + 1 : second >= history.end().getEpochSecond() ? year - 1 : year);
    }

    private LocalDateTime localTime(long second) {
        return LocalDateTime.ofInstant(Instant.ofEpochSecond(second), clock);
    }

    private long epochSecond(LocalDateTime local) {
        return local.atZone(clock).toEpochSecond();
    }
}
