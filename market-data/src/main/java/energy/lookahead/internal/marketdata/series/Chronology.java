package energy.lookahead.internal.marketdata.series;

import energy.lookahead.internal.core.text.Decimals;
import energy.lookahead.internal.core.text.Durations;
import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Puts quotes in order, and refuses those that contradict each other. */
public final class Chronology {
    private Chronology() {}

    /** In order of time, each interval once. A row repeated with the same price, as where files overlap, is harmless. */
    public static List<Quote> ordered(List<Quote> quotes, Telling telling) {
        List<Quote> sorted = new ArrayList<>(quotes);
        sorted.sort(Comparator.comparingLong(Quote::start));
        List<Quote> distinct = new ArrayList<>(sorted.size());
        for (Quote quote : sorted) {
            Quote last = distinct.isEmpty() ? null : distinct.get(distinct.size() - 1);
            if (last == null || (quote.start() >= last.end() && quote.start() > last.start())) {
                distinct.add(quote);
            } else if (quote.hasValue() && !last.hasValue()) {
                distinct.set(distinct.size() - 1, quote);
            } else if (quote.hasValue() && (quote.value() != last.value() || quote.end() != last.end())) {
                throw quote.error("two " + telling.noun() + "s for " + telling.time(quote.start()) + ": "
                        + describe(quote) + " here and " + describe(last) + " on "
                        + last.origin().seenFrom(quote.origin())
                        + "; remove one, or check series and zone");
            }
        }
        return distinct;
    }

    private static String describe(Quote quote) {
        return Decimals.plain(quote.value()) + (quote.seconds() == 0 ? "" : " for " + format(quote.seconds()));
    }

    /** Without the quotes at either end that have no price. */
    public static List<Quote> trimmed(List<Quote> quotes) {
        int from = 0;
        int to = quotes.size();
        while (from < to && !quotes.get(from).hasValue()) {
            from++;
        }
        while (from < to && !quotes.get(to - 1).hasValue()) {
            to--;
        }
        return quotes.subList(from, to);
    }

    /**
     * Refuses intervals of a length that a run cannot have, and those that lie off the others' grid. Returns the longest step, in
     * seconds, on which all the quotes start and end.
     */
    public static long requireRegular(List<Quote> quotes, Telling telling) {
        Quote first = quotes.get(0);
        for (Quote quote : quotes) {
            if (quote.seconds() < 60 || quote.seconds() > 3600) {
                throw quote.error("the interval here is " + format(quote.seconds()) + " long; " + telling.noun()
                        + "s must come at intervals of 1m to 1h");
            }
            if (quote.seconds() != first.seconds() && (3600 % quote.seconds() != 0 || 3600 % first.seconds() != 0)) {
                throw quote.error("the step between rows changes from " + format(first.seconds()) + " to "
                        + format(quote.seconds()) + " here; correct the times around this line");
            }
        }
        long finest = quotes.stream()
                .mapToLong(Quote::seconds)
                .reduce(Chronology::commonStep)
                .orElseThrow();
        for (Quote quote : quotes) {
            if ((quote.start() - first.start()) % finest != 0) {
                throw quote.error(telling.time(quote.start()) + " is off the " + format(finest)
                        + " grid of the rows before it; correct the time");
            }
        }
        return finest;
    }

    static long commonStep(long a, long b) {
        return b % a == 0 ? a : BigInteger.valueOf(a).gcd(BigInteger.valueOf(b)).longValueExact();
    }

    public static String format(long seconds) {
        return Durations.format(Duration.ofSeconds(seconds));
    }
}
