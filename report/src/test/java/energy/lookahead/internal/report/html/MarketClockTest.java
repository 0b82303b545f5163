package energy.lookahead.internal.report.html;

import static org.assertj.core.api.Assertions.assertThat;

import energy.lookahead.internal.core.markets.Timeline;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import org.junit.jupiter.api.Test;

class MarketClockTest {
    private static final long HOUR_MILLIS = 3_600_000;
    private static final Instant START = Instant.parse("2024-01-01T00:00:00Z");

    private static List<MarketClock.Offset> offsets(String zone, String end) {
        Timeline timeline = new Timeline(START, null, Duration.ofHours(1), ZoneId.of(zone));
        return MarketClock.of(timeline, START, Instant.parse(end)).offsets();
    }

    @Test
    void aYearInBerlinHasTheOffsetAtItsStartAndTwoChanges() {
        assertThat(offsets("Europe/Berlin", "2025-01-01T00:00:00Z"))
                .containsExactly(
                        new MarketClock.Offset(START, HOUR_MILLIS),
                        new MarketClock.Offset(Instant.parse("2024-03-31T01:00:00Z"), 2 * HOUR_MILLIS),
                        new MarketClock.Offset(Instant.parse("2024-10-27T01:00:00Z"), HOUR_MILLIS));
    }

    @Test
    void aChangeAtTheVeryEndIsLeftOut() {
        assertThat(offsets("Europe/Berlin", "2024-03-31T01:00:00Z")).hasSize(1);
    }

    @Test
    void aZoneThatNeverChangesHasOneOffset() {
        assertThat(offsets("-03:30", "2025-01-01T00:00:00Z"))
                .containsExactly(new MarketClock.Offset(START, -7 * HOUR_MILLIS / 2));
    }
}
