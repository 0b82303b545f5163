package energy.lookahead.internal.marketdata;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import energy.lookahead.internal.marketdata.series.Chronology;
import energy.lookahead.internal.marketdata.series.Fill;
import energy.lookahead.internal.marketdata.series.Gap;
import energy.lookahead.internal.marketdata.series.History;
import energy.lookahead.internal.marketdata.series.Selection;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TimeTest extends WithReading {
    private static final Instant MIDNIGHT = Instant.parse("2024-03-13T00:00:00Z");

    /** Rows at these minutes after midnight, each priced at its minute. */
    private History at(IntStream minutes, String... options) {
        return read.history(
                "time,price"
                        + minutes.mapToObj(minute -> "~" + MIDNIGHT.plusSeconds(60L * minute) + "," + minute)
                                .collect(Collectors.joining()),
                options);
    }

    @ParameterizedTest
    @CsvSource({
        "Europe/Berlin, 2025-10-25T22:00, 60, start, false", "Europe/Berlin, 2025-10-25T22:00, 15, start, true",
                "Europe/Berlin, 2025-10-25T22:00, 15, end, false",
        "Europe/Berlin, 2025-10-25T22:00, 60, end, true", "Europe/Berlin, 2025-03-29T23:00, 15, start, false",
                "Europe/Berlin, 2025-03-29T23:00, 60, end, false",
        "America/Chicago, 2024-11-03T05:00, 5, start, true", "Australia/Adelaide, 2024-04-06T13:30, 30, end, false",
    })
    void localTimesComeBackAsTheyWereWritten(
            ZoneId zone, LocalDateTime start, int minutes, String marks, boolean newestFirst) {
        int count = 26 * 60 / minutes;
        List<String> rows = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            Instant time =
                    start.toInstant(ZoneOffset.UTC).plusSeconds(60L * minutes * (marks.equals("end") ? i + 1 : i));
            rows.add(newestFirst ? 0 : i, LocalDateTime.ofInstant(time, zone) + "," + i);
        }
        assertThat(read.prices("time,price~" + String.join("~", rows), "zone=" + zone, "time_marks=" + marks))
                .isEqualTo(start + " " + Chronology.format(60L * minutes) + " "
                        + Reading.shown(
                                IntStream.range(0, count).asDoubleStream().toArray()));
    }

    @Test
    void anEndAtAClockChangeMayBeNamedByTheOldClock() {
        assertThat(read.prices(
                        "end,price~2025-10-26 02:00,1~2025-10-26 03:00,2~2025-10-26 03:00,3~2025-10-26 04:00,4",
                        "zone=Europe/Berlin"))
                .isEqualTo("2025-10-25T23:00 1h 1 2 3 4");
        assertThat(read.prices(
                        "end,price~2025-03-30 01:00,1~2025-03-30 02:00,2~2025-03-30 04:00,3", "zone=Europe/Berlin"))
                .isEqualTo("2025-03-29T23:00 1h 1 2 3");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        2025-03-30 01:00,1~2025-03-30 02:00,2~2025-03-30 03:00,3 | line 3: 2025-03-30T02:00 does not exist in Europe/Berlin
        2025-10-26 01:00,1~2025-10-26 02:00,2~2025-10-26 03:00,3 | no price from 2025-10-26T02:00:00+01:00 to 2025-10-26T03:00:00+01:00
        2025-10-26 02:00,1~2025-10-26 01:00,2~2025-10-26 03:00,3~2025-10-26 02:00,4 | in no order that tells which is first
        """)
    void aFileThatIgnoresAClockChangeIsRefused(String rows, String message) {
        assertThatThrownBy(() -> read.prices("time,price~" + rows, "zone=Europe/Berlin"))
                .hasMessageContaining(message);
    }

    @Test
    void settlementPeriodsCountThroughALongDay() {
        String rows = IntStream.rangeClosed(1, 50)
                .mapToObj(period -> "~27/10/2024," + period + "," + period)
                .collect(Collectors.joining());
        assertThat(read.prices("Settlement Date,Settlement Period,Price" + rows, "zone=Europe/London"))
                .startsWith("2024-10-26T23:00 30m 1 2 3 4 5 6 ")
                .endsWith(" 49 50");
    }

    @Test
    void missingQuartersAreAGapAndNoChangeOfResolution() {
        assertThat(at(IntStream.of(0, 15, 30, 45, 60, 120, 180, 195, 210)).gaps())
                .extracting(Gap::start)
                .containsExactly(MIDNIGHT.plusSeconds(75 * 60), MIDNIGHT.plusSeconds(135 * 60));
        assertThat(at(IntStream.of(0, 60, 75, 90)).gaps()).hasSize(1);
    }

    @Test
    void aChangeOfResolutionIsReadAndTold() {
        assertThat(read.shown(at(IntStream.of(0, 60, 120, 150, 180)), Selection.ALL))
                .isEqualTo("2024-03-13T00:00 30m 0 0 60 60 120 150 180");
        assertThat(read.notices).singleElement().asString().contains("from 1h to 30m at 2024-03-13T02:00:00Z");
        assertThat(read.shown(at(IntStream.of(60, 120, 180, 210, 240), "time_marks=end"), Selection.ALL))
                .isEqualTo("2024-03-13T00:00 30m 60 60 120 120 180 180 210 240");
    }

    @Test
    void averagingKeepsToWholeHoursOfTheClock() {
        History history = at(IntStream.of(45, 60, 75, 90, 105, 120));
        assertThat(read.shown(history, new Selection(null, null, Duration.ofHours(1), Fill.NONE)))
                .isEqualTo("2024-03-13T01:00 1h 82.5");
        assertThat(read.notices).singleElement().asString().contains("cut to whole intervals of 1h");
    }

    @Test
    void aGridThatDividesNoRowIsWeightedByTime() {
        assertThat(read.shown(at(IntStream.of(0, 30)), new Selection(null, null, Duration.ofMinutes(20), Fill.NONE)))
                .isEqualTo("2024-03-13T00:00 20m 0 15 30");
    }

    @ParameterizedTest
    @CsvSource({"PREVIOUS, 0 60 60 60 240", "LINEAR, 0 60 120 180 240"})
    void aFillIsReported(Fill fill, String prices) {
        assertThat(read.shown(at(IntStream.of(0, 60, 240)), new Selection(null, null, null, fill)))
                .isEqualTo("2024-03-13T00:00 1h " + prices);
        assertThat(read.notices)
                .singleElement()
                .asString()
                .contains("Filled 2 missing intervals", "2024-03-13T02:00:00Z to 2024-03-13T04:00:00Z");
    }

    @Test
    void onlyGapsWithinTheSelectionCount() {
        History history = at(IntStream.of(0, 60, 240, 300));
        assertThat(read.shown(history, new Selection(null, MIDNIGHT.plusSeconds(7200), null, Fill.NONE)))
                .endsWith("1h 0 60");
        assertThat(read.shown(history, new Selection(MIDNIGHT.plusSeconds(14_400), null, null, Fill.NONE)))
                .endsWith("1h 240 300");
        assertThatThrownBy(
                        () -> read.shown(history, new Selection(MIDNIGHT.plusSeconds(10_800), null, null, Fill.NONE)))
                .hasMessageContaining("no price from");
    }
}
