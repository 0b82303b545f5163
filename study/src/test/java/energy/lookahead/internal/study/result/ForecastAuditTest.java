package energy.lookahead.internal.study.result;

import static org.assertj.core.api.Assertions.assertThat;

import energy.lookahead.internal.core.events.Forecast;
import energy.lookahead.internal.core.markets.Intraday;
import energy.lookahead.internal.publisher.Feed;
import energy.lookahead.internal.study.Runs;
import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class ForecastAuditTest {
    private static ForecastError errorOf(double[] prices, Forecast... forecasts) {
        Feed feed = Runs.feed(Runs.ticks(prices, List.of(forecasts), List.of()));
        ForecastAudit audit = new ForecastAudit(feed.settings());
        feed.observedBy(tick -> tick.tell(feed.shards().get(0), audit::hear, price -> {}))
                .drain();
        return audit.of(Intraday.KEY);
    }

    private static double[] flat(int hours, double price) {
        return DoubleStream.generate(() -> price).limit(hours).toArray();
    }

    @Test
    void eachPriceIsHeldAgainstTheNewestForecastThatCoversIt() {
        // The errors are 8, 1 and 5: the second forecast covers only the second hour.
        ForecastError error = errorOf(flat(3, 10), Runs.forecast(0, 0, 18, 18, 5), Runs.forecast(1, 1, 11));

        assertThat(error.atGate()).isEqualTo(14.0 / 3);
    }

    @Test
    void anIntervalWithNoForecastIsLeftOutOfTheMean() {
        assertThat(errorOf(flat(3, 10), Runs.forecast(1, 1, 14)).atGate()).isEqualTo(4);
    }

    @Test
    void theErrorADayAheadIsThatOfTheForecastThatStoodADayBefore() {
        // The 25th hour was forecast at 16 a day before, and the 26th at 12.
        ForecastError error = errorOf(
                flat(26, 10),
                Runs.forecast(0, 0, flat(26, 16)),
                Runs.forecast(1, 1, flat(25, 12)),
                Runs.forecast(2, 2, flat(24, 10)));

        assertThat(error.dayAhead()).isEqualTo(4);
    }

    @Test
    void aRunOfOneDayHasNoErrorADayAhead() {
        assertThat(errorOf(flat(24, 10), Runs.forecast(0, 0, flat(48, 16))).dayAhead())
                .isNaN();
    }
}
