package energy.lookahead.internal.marketdata.series;

import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.marketdata.text.Origin;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Equal intervals from {@code start}, in seconds since the epoch. */
public record Grid(long start, long stepSeconds, int count) {
    public static Grid of(Timeline timeline) {
        return new Grid(timeline.start().getEpochSecond(), timeline.interval().toSeconds(), timeline.intervals());
    }

    /** One quote for each interval, with these values. */
    List<Quote> quotes(double[] values, Origin origin) {
        return IntStream.range(0, count)
                .mapToObj(i -> new Quote(start + i * stepSeconds, start + (i + 1) * stepSeconds, values[i], origin))
                .toList();
    }

    long end() {
        return start + stepSeconds * count;
    }

    /**
     * The length of the shortest quote whose swing {@link #resample} would average away. It is empty if each interval holds only
     * one value, however many quotes repeat that value.
     */
    public Optional<Duration> averagedLength(List<Quote> quotes) {
        long shortest = stepSeconds;
        for (int i = 1; i < quotes.size(); i++) {
            Quote before = quotes.get(i - 1);
            Quote quote = quotes.get(i);
            boolean withinAnInterval =
                    quote.start() > start && quote.start() < end() && (quote.start() - start) % stepSeconds != 0;
            if (withinAnInterval && before.hasValue() && quote.hasValue() && before.value() != quote.value()) {
                shortest = Math.min(shortest, Math.min(before.seconds(), quote.seconds()));
            }
        }
        return shortest < stepSeconds ? Optional.of(Duration.ofSeconds(shortest)) : Optional.empty();
    }

    /**
     * Each interval's mean price over time, so a longer quote is repeated and shorter ones are averaged. NaN where the
     * quotes, which are in order and do not overlap, leave any part of the interval without a price.
     */
    public double[] resample(List<Quote> quotes) {
        double[] prices = new double[count];
        Arrays.fill(prices, Double.NaN);
        long end = end();
        int current = -1;
        long covered = 0;
        double first = 0;
        double excess = 0;
        for (Quote quote : quotes) {
            long time = Math.max(quote.start(), start);
            while (quote.hasValue() && time < Math.min(quote.end(), end)) {
                int index = (int) ((time - start) / stepSeconds);
                if (index != current) {
                    current = index;
                    covered = 0;
                    first = quote.value();
                    excess = 0;
                }
                long seconds = Math.min(quote.end(), start + (index + 1) * stepSeconds) - time;
                // Summing differences from the first price keeps the mean of equal prices exact.
                excess += (quote.value() - first) * seconds;
                covered += seconds;
                time += seconds;
                if (covered == stepSeconds) {
                    prices[index] = first + excess / stepSeconds;
                }
            }
        }
        return prices;
    }
}
