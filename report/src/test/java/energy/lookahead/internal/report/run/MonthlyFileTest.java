package energy.lookahead.internal.report.run;

import static org.assertj.core.api.Assertions.assertThat;

import energy.lookahead.internal.core.markets.Timeline;
import java.time.Duration;
import java.time.Instant;
import java.time.YearMonth;
import java.time.ZoneId;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MonthlyFileTest {
    /** The run goes from noon on 28 February to 06:00 on 2 April in Berlin, whose clocks go forward on 31 March. */
    @ParameterizedTest
    @CsvSource({"2024-02, 1.5", "2024-03, 31", "2024-04, 1.25"})
    void aMonthsDaysAreCountedOnTheMarketsClock(YearMonth month, double days) {
        Timeline timeline = new Timeline(
                Instant.parse("2024-02-28T11:00:00Z"),
                Instant.parse("2024-04-02T04:00:00Z"),
                Duration.ofHours(1),
                ZoneId.of("Europe/Berlin"));

        assertThat(MonthlyFile.days(month, timeline)).isEqualTo(days);
    }
}
