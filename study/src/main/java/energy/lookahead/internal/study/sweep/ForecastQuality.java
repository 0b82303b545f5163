package energy.lookahead.internal.study.sweep;

import energy.lookahead.internal.core.assets.Battery;
import energy.lookahead.internal.core.events.Forecast;
import energy.lookahead.internal.core.markets.Tariff;
import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.text.Durations;
import energy.lookahead.internal.publisher.Tick;
import java.time.Duration;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;

/** The last energy market's forecasts against the truth, by whole hours from the issue time. A call is the verdict on a forecast's first interval
 * and a later one: buying first beats the battery's spread, selling first does, or neither does.
 */
public record ForecastQuality(long[] prices, double[] absoluteError, long[] calls, long[] rightCalls) {
    static ForecastQuality of(Market market, Battery battery, Duration longestLead) {
        int leads = (int) Math.min(24 * 31, Math.ceil(Durations.hours(longestLead)));
        ForecastQuality quality =
                new ForecastQuality(new long[leads], new double[leads], new long[leads], new long[leads]);
        for (Tick tick : market.ticks()) {
            tick.forecasts().stream()
                    .filter(forecast -> forecast.series()
                            .equals(market.scenario().settings().markets().last()))
                    .forEach(forecast -> quality.count(forecast, tick.interval(), market, battery));
        }
        return quality;
    }

    private void count(Forecast forecast, int now, Market market, Battery battery) {
        Timeline timeline = market.timeline();
        Tariff tariff = market.scenario().settings().tariff();
        double[] truth = market.prices().prices();
        int start = timeline.indexOf(forecast.start());
        int first = Math.max(start, now);
        long startLeadSeconds =
                Duration.between(forecast.issued(), forecast.start()).toSeconds();
        for (int interval = first; interval < Math.min(truth.length, start + forecast.prices().length); interval++) {
            int lead = (int) ((startLeadSeconds
                            + (interval - start) * timeline.interval().toSeconds())
                    / 3600);
            if (lead >= prices.length) {
                return;
            }
            double expected = forecast.prices()[interval - start];
            prices[lead]++;
            absoluteError[lead] += Math.abs(expected - truth[interval]);
            if (interval > first) {
                calls[lead]++;
                rightCalls[lead] += call(forecast.prices()[first - start], expected, tariff, battery)
                                == call(truth[first], truth[interval], tariff, battery)
                        ? 1
                        : 0;
            }
        }
    }

    private static int call(double earlier, double later, Tariff tariff, Battery battery) {
        return (pays(earlier, later, tariff, battery) ? 1 : 0) + (pays(later, earlier, tariff, battery) ? 2 : 0);
    }

    private static boolean pays(double buyAt, double sellAt, Tariff tariff, Battery battery) {
        return (tariff.sell(sellAt) - battery.usage().wearCostPerMwh())
                        * battery.storage().chargeEfficiency()
                        * battery.storage().dischargeEfficiency()
                > tariff.buy(buyAt);
    }

    ForecastQuality plus(ForecastQuality other) {
        return new ForecastQuality(
                sum(prices, other.prices),
                MathArrays.ebeAdd(absoluteError, other.absoluteError),
                sum(calls, other.calls),
                sum(rightCalls, other.rightCalls));
    }

    private static long[] sum(long[] one, long[] other) {
        return IntStream.range(0, one.length).mapToLong(i -> one[i] + other[i]).toArray();
    }

    public int leads() {
        return prices.length;
    }

    /** NaN where no forecast has this lead. */
    public double meanAbsoluteError(int lead) {
        return absoluteError[lead] / prices[lead];
    }

    /** NaN where no call has this lead. */
    public double rightCallShare(int lead) {
        return (double) rightCalls[lead] / calls[lead];
    }
}
