package energy.lookahead.internal.report.run;

import static org.assertj.core.api.Assertions.assertThat;

import energy.lookahead.internal.core.markets.Timeline;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;

class CostlyDayTest {
    /** From 22:00 on the first day to the end of the eighth. */
    private static final Timeline TIMELINE = new Timeline(
            Instant.parse("2024-03-01T21:00:00Z"),
            Instant.parse("2024-03-08T23:00:00Z"),
            Duration.ofHours(1),
            ZoneId.of("Europe/Berlin"));

    private static double[] running(Map<Integer, Integer> profitByInterval) {
        double[] running = new double[TIMELINE.intervals()];
        Arrays.setAll(running, i -> profitByInterval.getOrDefault(i, 0));
        Arrays.parallelPrefix(running, Double::sum);
        return running;
    }

    @Test
    void theFiveLargestShortfallsComeFirstEachWithItsWorstInterval() {
        double[] perfect = running(Map.of(1, 30, 10, 50, 11, 20, 30, 5, 60, 6, 80, 7, 100, 8));
        double[] profit = running(Map.of(10, 45, 12, -15));
        assertThat(CostlyDay.worstOf(TIMELINE, profit, perfect))
                .containsExactly(
                        new CostlyDay(1, 30, 70, "2024-03-02T09:00:00+01:00"),
                        new CostlyDay(0, 0, 30, "2024-03-01T23:00:00+01:00"),
                        new CostlyDay(5, 0, 8, "2024-03-06T02:00:00+01:00"),
                        new CostlyDay(4, 0, 7, "2024-03-05T06:00:00+01:00"),
                        new CostlyDay(3, 0, 6, "2024-03-04T10:00:00+01:00"));
    }

    @Test
    void aDayThatEarnsAsMuchOrMoreIsNotListed() {
        assertThat(CostlyDay.worstOf(TIMELINE, running(Map.of(5, 10, 40, 9)), running(Map.of(6, 10, 40, 3))))
                .isEmpty();
    }
}
