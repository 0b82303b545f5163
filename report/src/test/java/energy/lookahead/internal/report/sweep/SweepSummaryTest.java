package energy.lookahead.internal.report.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import energy.lookahead.internal.core.ledger.Money;
import energy.lookahead.internal.core.text.Notice;
import energy.lookahead.internal.report.WithScenarios;
import energy.lookahead.internal.report.run.RunSummary;
import energy.lookahead.internal.study.ProgressListener;
import energy.lookahead.internal.study.Scenario;
import energy.lookahead.internal.study.sweep.Sweep;
import energy.lookahead.internal.study.sweep.SweepResult;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SweepSummaryTest extends WithScenarios {
    private static final String DAILY = """
            prices: prices.csv
            forecast: {model: perfect, every: 1h}
            batteries: [{name: b, power_mw: 1, hours: 1, round_trip_efficiency: 81%}]
            """;

    private static final String SPACING = "also sets how often the battery plans";
    private static final String OPEN_END = "only a lower bound";

    @BeforeEach
    void writePrices() {
        hourly("prices.csv", "price", 96, hour -> hour % 24 < 12 ? 10 : 90);
    }

    private static SweepResult sweep(Scenario scenario, int... hours) {
        List<Duration> horizons =
                IntStream.of(hours).mapToObj(Duration::ofHours).toList();
        return new Sweep(List.of(scenario), horizons, List.of(1.0), 1, Sweep.DEFAULT_TOLERANCE)
                .run(1, ProgressListener.NONE);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            forecast.every=24h                                 | 24h
            strategies=[{triggers: [{every: 12h}, availability]}] | 12h
            strategies=[{min_gap: 8h}]                         | 8h
            """)
    void aHorizonShorterThanTheTimeBetweenPlansIsToldOf(String change, String spacing) {
        assertThat(SweepSummary.text(sweep(scenario(DAILY, change), 6, 24, 36)))
                .containsPattern("(?m)^plans +every " + spacing)
                .contains("Plans are due only every " + spacing, SPACING);
    }

    @Test
    void theTimeBetweenPlansOnAFileIsThatBetweenItsIssues() {
        // Each day's forecast comes out two seconds later than the one before.
        write(
                "issues.csv",
                IntStream.range(0, 96)
                        .mapToObj(hour -> Instant.parse("2025-01-05T12:00:00Z").plusSeconds(hour / 24 * 86_402L) + ","
                                + Instant.parse("2025-01-06T00:00:00Z").plusSeconds(3600L * hour) + ",50")
                        .collect(Collectors.joining("\n", "issued,start,price\n", "\n")));

        assertThat(SweepSummary.text(sweep(scenario(DAILY, "forecast={file: issues.csv}"), 6, 36)))
                .contains("Plans are due only every 24h,");
    }

    @Test
    void withNoTriggerEveryHorizonIsTheTimeBetweenPlans() {
        assertThat(SweepSummary.text(sweep(scenario(DAILY, "strategies=[{triggers: []}]"), 6, 36)))
                .contains("only when the last plan runs out", SPACING);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "strategies.triggers.every=1h",
                "forecast.every=6h",
                "strategies.triggers.when=hour >= 0",
                "strategies.bids=true"
            })
    void plansThatComeOftenEnoughNeedNoRemark(String change) {
        assertThat(SweepSummary.text(sweep(scenario(DAILY, "forecast.every=24h", change), 6, 24)))
                .doesNotContain(SPACING);
    }

    @Test
    void anEffectiveHorizonAtTheEndOfTheRangeIsALowerBound() throws IOException {
        // A slow battery gains from each further hour that it sees.
        Scenario slow = scenario(DAILY, "batteries.hours=12");

        SweepResult cutShort = sweep(slow, 2, 4, 6);
        SweepFiles.write(cutShort, false, folder);
        assertThat(SweepSummary.text(cutShort)).contains(">= 6 h", OPEN_END);
        assertThat(Files.readString(folder.resolve("report.html"))).contains("\"effectiveIsLowerBound\":true");
        assertThat(table("horizons.csv").get(0))
                .containsEntry("effective_horizon_h", "6")
                .containsEntry("effective_horizon_kind", "lower_bound");

        SweepResult whole = sweep(slow, 6, 24);
        SweepFiles.write(whole, false, folder);
        assertThat(SweepSummary.text(whole)).doesNotContain(">=", OPEN_END);
        assertThat(table("horizons.csv").get(0))
                .containsEntry("effective_horizon_h", "24")
                .containsEntry("effective_horizon_kind", "found");
    }

    @Test
    void aCurveThatHasLevelledOffHasItsEffectiveHorizonThoughItFallsShortOfPerfectForesight() {
        assertThat(SweepSummary.text(sweep(scenario(DAILY, "batteries.outages=[{at: 12h, for: 12h}]"), 24, 48)))
                .doesNotContain(OPEN_END);
        assertThat(SweepSummary.text(sweep(scenario(DAILY, "batteries.hours=12", "forecast.length=6h"), 2, 6)))
                .doesNotContain(OPEN_END);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1  | {model: perfect, every: 1h}             | 24 | battery         | The battery sets the horizon: it needs no more than 4 h
            12 | {model: perfect, every: 1h, length: 6h} | 24 | forecast_length | the forecast reaches no further
            12 | {model: perfect, every: 1h}             | 8  | range           | try horizons longer than 8 h
            """)
    void aSweepSaysWhatSetsTheHorizon(int batteryHours, String forecast, int longest, String key, String sentence)
            throws IOException {
        SweepResult result = sweep(
                scenario(DAILY.replace("{model: perfect, every: 1h}", forecast), "batteries.hours=" + batteryHours),
                2,
                4,
                6,
                longest);
        SweepFiles.write(result, false, folder);
        assertThat(SweepSummary.text(result)).contains(sentence);
        assertThat(Files.readString(folder.resolve("report.html"))).contains(sentence);
        assertThat(table("horizons.csv").get(0)).containsEntry("horizon_set_by", key);
    }

    @Test
    void aForecastThatIsWrongFarAheadSetsTheHorizon() throws IOException {
        SweepResult result =
                sweep(scenario("prices: {synthetic: da-1}\nforecast: {error: {per_hour: 10}}\nbatteries: [8h]"), 4, 24);
        SweepFiles.write(result, false, folder);
        assertThat(SweepSummary.text(result))
                .contains(
                        "The forecast sets the horizon: it is no good beyond 4 h, although true prices would add profit up to at least 24 h.");
        assertThat(table("horizons.csv").get(0)).containsEntry("horizon_set_by", "forecast_error");
    }

    /** Whether to charge or to sell now is settled by the next change of the price, which is 12 hours away at most. */
    @Test
    void theProvenHorizonStandsBesideTheEffectiveOneAndIsEmptyOnAShortForecast() throws IOException {
        SweepFiles.write(sweep(scenario(DAILY), 2, 24), false, folder);
        Map<String, String> row = table("horizons.csv").get(0);
        assertThat(Double.parseDouble(row.get("proven_horizon_h"))).isBetween(2.0, 13.0);
        assertThat(Double.parseDouble(row.get("proven_horizon_p90_h")))
                .isBetween(Double.parseDouble(row.get("proven_horizon_h")), 13.0);
        assertThat(Double.parseDouble(row.get("proven_share"))).isBetween(0.85, 1.0);

        SweepFiles.write(sweep(scenario(DAILY, "forecast.length=1h"), 2, 24), false, folder);
        assertThat(table("horizons.csv").get(0))
                .containsEntry("proven_horizon_h", "")
                .containsEntry("proven_horizon_p90_h", "")
                .containsEntry("proven_share", "0");
    }

    @Test
    void thePredictedProfitIsThatOfARunAndBothSayWhereTheModelWasNotTrained() throws IOException {
        Scenario slow = scenario(DAILY, "batteries.hours=100", "strategies.horizon=predicted");
        SweepResult result = sweep(slow, 6);
        assertThat(result.cells().get(0).predictedProfit())
                .isPositive()
                .isEqualTo(run(
                        slow.feed(),
                        ran -> Money.amount(ran.pairs().get(0).totals().profitMicros())));
        assertThat(SweepSummary.text(result))
                .contains("outside the range that its model was trained on", "0.5 to 24 hours");
        assertThat((String) run(slow.feed(), ran -> Notice.lines(RunSummary.remarks(ran))))
                .contains("Warning: the predicted horizon is outside the range");
    }

    @Test
    void aSweepWarnsOfItsTriggers() {
        assertThat(SweepSummary.text(sweep(scenario(DAILY, "strategies.triggers.when=price > 0.05"), 6)))
                .contains("write 50.");
    }
}
