package energy.lookahead.internal.publisher.inbox;

import static org.assertj.core.api.Assertions.assertThat;

import energy.lookahead.internal.core.events.Forecast;
import energy.lookahead.internal.core.inputs.InputOrigin;
import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.publisher.inputs.Knowledge;
import energy.lookahead.internal.publisher.inputs.LiveInput;
import energy.lookahead.internal.publisher.prices.ArrivingPrices;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class InboxTest {
    private static final Timeline HOURS =
            new Timeline(Instant.EPOCH, Instant.EPOCH.plus(Duration.ofDays(400)), Duration.ofHours(1), ZoneOffset.UTC);
    private static final InputOrigin TOPIC = new InputOrigin.Records("t", () -> null);
    private static final LiveInput PRICES = new LiveInput.OfSeries("p", TOPIC, ArrivingPrices.Kind.PRICE);
    private static final LiveInput FORECASTS = new LiveInput.OfForecasts("p", TOPIC);

    private final List<String> warnings = new ArrayList<>();
    private final Knowledge knowledge =
            new Knowledge(HOURS, Duration.ZERO, List.of(PRICES, FORECASTS), List.of(), (series, interval) -> {});
    private final Inbox prices = Inbox.of(PRICES, HOURS, knowledge, warnings::add);

    private static void offer(Inbox inbox, int hour, Consumer<Batch> content) {
        Batch batch = new Batch(HOURS.startOf(hour), false);
        content.accept(batch);
        inbox.offer(batch, hour);
    }

    private static Look at(int hour) {
        return new Look(hour, HOURS.startOf(hour), HOURS.startOf(hour), UnaryOperator.identity());
    }

    private double heldAt(int hour, int interval) {
        prices.hand(at(hour), knowledge::take);
        return knowledge.values().get("p").held(interval);
    }

    @Test
    void aBoundaryThatIsCaughtUpSeesEachValueAsItThenWas() {
        offer(prices, 2, batch -> batch.value(0, 10));
        offer(prices, 5, batch -> batch.value(0, 11));

        assertThat(heldAt(1, 0)).isNaN();
        assertThat(heldAt(2, 0)).isEqualTo(10);
        assertThat(heldAt(4, 0)).isEqualTo(10);
        assertThat(heldAt(5, 0)).isEqualTo(11);
    }

    @Test
    void aYearOfRowsIsNoLeapButOneRowMonthsAheadIs() {
        offer(prices, 0, batch -> IntStream.range(0, 8_760).forEach(hour -> batch.value(8_759 - hour, 50)));
        assertThat(warnings).isEmpty();

        offer(prices, 0, batch -> batch.value(8_760 + 32 * 24, 50));
        assertThat(warnings)
                .singleElement()
                .asString()
                .contains("the topic t", "1971-02-02", "more than 31 days ahead");
    }

    @Test
    void aSpikeIsTakenButAValueOfTheWrongSizeIsNot() {
        offer(prices, 0, batch -> IntStream.range(0, 24).forEach(hour -> batch.value(hour, 20)));
        offer(prices, 0, batch -> batch.value(24, 999_999));
        offer(prices, 0, batch -> batch.value(25, 17_500));

        assertThat(heldAt(0, 24)).isNaN();
        assertThat(heldAt(0, 25)).isEqualTo(17_500);
        assertThat(warnings).singleElement().asString().contains("999999", "wrong size");
    }

    @Test
    void aFloodIsCountedAndItsWarningsThinOut() {
        IntStream.range(0, 5_101).forEach(i -> offer(prices, 0, batch -> batch.value(0, i)));

        assertThat(heldAt(0, 0)).isEqualTo(100);
        assertThat(prices.status().leftOut()).isEqualTo(5_000);
        assertThat(warnings).hasSize(8).last().asString().startsWith("1,000 rows of the input p");
    }

    @Test
    void aSilenceIsToldOnceAndEndsWithTheNextRow() {
        offer(prices, 1, batch -> batch.value(0, 10));
        prices.judge(at(3));
        assertThat(prices.status().silent()).isFalse();

        prices.judge(at(5));
        prices.judge(at(6));
        assertThat(prices.status().silent()).isTrue();
        assertThat(warnings).singleElement().asString().contains("the input p", "is silent");
        offer(prices, 6, batch -> batch.value(5, 10));
        prices.judge(at(6));
        assertThat(prices.status().silent()).isFalse();
    }

    @Test
    void withNoClockOnlyALaterForecastOrTheRunsLastOneEndsTheWait() {
        Inbox forecasts = Inbox.of(FORECASTS, HOURS.endingAfter(6), knowledge, warnings::add);
        IntConsumer issue = hour -> offer(
                forecasts,
                0,
                batch -> batch.forecast(
                        new Forecast(HOURS.startOf(hour), HOURS.startOf(hour), new double[6 - hour]), false));

        issue.accept(0);
        assertThat(forecasts.isReadyFor(0, HOURS.startOf(1))).isFalse();
        issue.accept(2);
        assertThat(forecasts.isReadyFor(1, HOURS.startOf(1))).isTrue();
        assertThat(forecasts.isReadyFor(2, HOURS.startOf(1))).isFalse();
        issue.accept(4);
        assertThat(forecasts.isReadyFor(5, HOURS.startOf(0).plusSeconds(4))).isFalse();
        assertThat(forecasts.isReadyFor(5, HOURS.startOf(1))).isTrue();
        assertThat(warnings).singleElement().asString().contains("taken to be the last");
    }
}
