package energy.lookahead.internal.core.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.time.ZoneId;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TimesTest {
    private static final ZoneId BERLIN = ZoneId.of("Europe/Berlin");

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2025-05-12",
                "2025/05/12",
                "2025/5/12",
                "2025.05.12",
                "12.05.2025",
                "12 May 2025",
                "12 MAY 2025",
                "12-May-2025",
                "May 12, 2025",
                "2025/05/12 0:00",
                "12 May 2025, 00:00:00",
                "2025-05-11T22:00Z",
                "11 May 2025 23:00 +01:00"
            })
    void oneMidnightHoweverItIsTyped(String text) {
        assertThat(Times.parse("from", text, BERLIN)).isEqualTo("2025-05-11T22:00:00Z");
    }

    @Test
    void monthsAreShortOrLong() {
        assertThat(Times.parse("from", "1 October 2025", BERLIN))
                .isEqualTo(Times.parse("from", "Oct 1 2025", BERLIN))
                .isEqualTo("2025-09-30T22:00:00Z");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "05/12/2025",
                "12/05/25",
                "12.05.25",
                "25-05-12",
                "31 April 2025",
                "2025/02/30",
                "12 May",
                "2025-05-12 25:00",
                ""
            })
    void doubtfulAndImpossibleDatesAreRefused(String text) {
        assertThatThrownBy(() -> Times.parse("from", text, BERLIN)).hasMessageContaining("must be a date or a time");
    }

    @Test
    void messagesUseTheMarketsClock() {
        assertThat(Times.shown(Instant.parse("2025-05-11T22:00:00Z"), BERLIN)).isEqualTo("2025-05-12T00:00:00+02:00");
    }
}
