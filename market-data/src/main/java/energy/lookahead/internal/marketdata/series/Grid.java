package energy.lookahead.internal.marketdata.series;

import java.util.Arrays;
import java.util.List;

/** Equal intervals from {@code start}, in seconds since the epoch. */
public record Grid(long start, long stepSeconds, int count) {
    long end() {
        return start + stepSeconds * count;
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
