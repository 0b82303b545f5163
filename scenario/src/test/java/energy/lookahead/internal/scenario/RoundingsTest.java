package energy.lookahead.internal.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import energy.lookahead.internal.core.text.Notice;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RoundingsTest {
    private static final String BATTERY = "batteries: [4h]~";

    private static List<String> notices(String rest) {
        return ScenarioFile.parse(
                        Path.of("s.yaml"),
                        (rest.contains("prices:") ? "" : "prices: {synthetic: sine, days: 9}\n")
                                + rest.replace('~', '\n'))
                .settings()
                .notices()
                .stream()
                .map(Notice::text)
                .toList();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            strategies: [{horizon: 90m}] | horizon of 90m is not a whole number of 1h intervals; it counts as 1h
            strategies: [{min_gap: 90m}] | min_gap of 90m is not a whole number of 1h intervals; it counts as 2h
            strategies: [{triggers: [{every: 100m}]}] | trigger every of 100m is not a whole number
            forecast: {every: 30m} | every of 30m is not a whole number
            forecast: {length: 150m} | it counts as 2h
            feed: {late_share: 1, late_by: 5m} | late_by of 5m
            feed: {silences: [{at: 2 March 2024 01:10, for: 1h}]} | counts for the whole of it
            prices: {synthetic: sine, from: 2025/05/12, days: 0.1, zone: Europe/Berlin} | ends at 2025-05-12T02:00:00+02:00
            """)
    void aSpanThatSplitsAnIntervalIsTold(String keys, String notice) {
        assertThat(notices(BATTERY + keys)).singleElement().asString().contains(notice);
    }

    @Test
    void wholeIntervalsAndExactSharesNeedNoWord() {
        assertThat(
                        notices(
                                "batteries: [{preset: 4h, outages: [{at: 2024/03/02, for: 5m}]}]~strategies: [{horizon: 120m, min_gap: 3h}]"))
                .isEmpty();
        assertThat(notices("batteries: [{preset: 4h, export_limit_mw: 1, outages: [{at: 3h, for: 5m}]}]"))
                .singleElement()
                .asString()
                .contains("lesser share");
    }

    @Test
    void aCycleLimitThatKeepsABatteryOverItsBoundIsTold() {
        String battery = "batteries: [{preset: 2h, min_mwh: 3, max_mwh: 4, initial_mwh: 10, max_cycles_per_day: %d}]";
        assertThat(notices(battery.formatted(1)))
                .singleElement()
                .asString()
                .contains("6 MWh over max_mwh", "only 1 MWh a day", "into day 6");
        assertThat(notices(battery.formatted(6))).isEmpty();
    }
}
