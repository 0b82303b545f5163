package energy.lookahead.internal.publisher.live;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import energy.lookahead.internal.core.events.Forecast;
import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.text.BadInputException;
import energy.lookahead.internal.publisher.Feed;
import energy.lookahead.internal.streaming.Stop;
import java.io.ByteArrayInputStream;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LiveFeedTest {
    private static final Timeline HOURS =
            new Timeline(Instant.parse("2024-03-01T00:00:00Z"), null, Duration.ofHours(1), ZoneOffset.UTC);
    private final List<String> warnings = new CopyOnWriteArrayList<>();

    private PipedForecasts piped(String text, boolean paced) {
        return new PipedForecasts(
                new ByteArrayInputStream(text.getBytes(UTF_8)), HOURS, List.of(), paced, new Stop(), warnings::add);
    }

    @Test
    void latenessNeverAddsUp() {
        AtomicLong millis = new AtomicLong(5);
        Pace pace = new Pace(
                HOURS, 3600.0, false, new Stop(), () -> Instant.ofEpochMilli(millis.get()), () -> Long.MAX_VALUE);
        Feed feed = new Feed(List.of(), () -> null);
        assertThat(pace.isDue(feed, 0)).isTrue();
        for (int interval = 1; interval < 1_000; interval++) {
            millis.set(4 + interval * 1_000L);
            assertThat(pace.isDue(feed, interval)).isFalse();
            millis.addAndGet(interval % 2 == 0 ? 1 : 700);
            assertThat(pace.isDue(feed, interval)).isTrue();
        }
    }

    @Test
    void aRestartKeepsTheFirstOriginAndSoCatchesUp() {
        Pace pace = new Pace(HOURS, 3600.0, false, new Stop(), () -> Instant.ofEpochSecond(100), () -> Long.MAX_VALUE);
        Feed feed = new Feed(List.of(), () -> null);
        pace.fixOrigin(Instant.EPOCH);

        assertThat(pace.isDue(feed, 10)).isTrue();
        assertThat(pace.overdueIntervals()).isEqualTo(90);
        assertThat(pace.isDue(feed, 100)).isTrue();
        assertThat(pace.isDue(feed, 101)).isFalse();
    }

    @Test
    void csvAndJsonForecastsArriveWhenTheyWereIssued() {
        PipedForecasts forecasts = piped("""
                issued,start,price
                2024-03-01T00:00Z,2024-03-01T00:00Z,1
                2024-03-01T00:00Z,2024-03-01T01:00Z,2
                {"issued": "2024-03-01T01:10Z", "start": "2024-03-01T02:00Z", "prices": [3, -4.5]}
                """, false);
        assertThat(forecasts.arrivedBy(0)).extracting(Forecast::prices).containsExactly(new double[] {1, 2});
        assertThat(forecasts.arrivedBy(1)).isEmpty();
        assertThat(forecasts.arrivedBy(2)).extracting(Forecast::prices).containsExactly(new double[] {3, -4.5});
    }

    @Test
    @org.junit.jupiter.api.Timeout(60)
    void aBadLineEndsAFastRunButOnlyWarnsALiveOne() {
        String text =
                "{\"start\": \"2024-03-01T00:00Z\", \"prices\": [\"dear\"]}\n{\"start\": \"2024-03-01T00:00Z\", \"prices\": [5]}\n";
        assertThatThrownBy(() -> piped(text, false).arrivedBy(0))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("line 1");
        PipedForecasts live = piped(text, true);
        assertThat(Stream.generate(() -> live.arrivedBy(0))
                        .flatMap(List::stream)
                        .findFirst()
                        .orElseThrow()
                        .prices())
                .containsExactly(5);
        assertThat(warnings).singleElement().asString().contains("line 1", "left out");
    }

    @Test
    void timesWithNoOffsetAreOnTheScenariosClockThroughARepeatedHour() {
        String text = """
            2024-10-27 01:00,2024-10-27 01:00,1
            2024-10-27 01:00,2024-10-27 02:00,2
            2024-10-27 01:00,2024-10-27 02:00,3
            {"issued": "2024-10-27T02:00", "start": "2024-10-27T02:00", "prices": [4]}
            {"issued": "2024-10-27T02:00", "start": "2024-10-27T02:00", "prices": [5]}
            """;
        Timeline berlin = new Timeline(
                Instant.parse("2024-10-26T23:00:00Z"), null, Duration.ofHours(1), ZoneId.of("Europe/Berlin"));
        PipedForecasts forecasts = new PipedForecasts(
                new ByteArrayInputStream(text.getBytes(UTF_8)), berlin, List.of(), false, new Stop(), warnings::add);
        double[][] expected = {{1, 2, 3}, {4}, {5}};
        for (int now = 0; now < expected.length; now++) {
            assertThat(forecasts.arrivedBy(now))
                    .extracting(Forecast::start, Forecast::prices)
                    .containsExactly(tuple(berlin.startOf(now), expected[now]));
        }
        assertThatThrownBy(() -> piped(text, false).arrivedBy(0)).hasMessageContainingAll("line 1", "need a zone");
    }

    @Test
    void aLineNamesItsMarketWhereSeveralArePiped() {
        String at = HOURS.start().toString();
        String text =
                "market,issued,start,price\nday_ahead,@,@,1\nfcr,@,@,2\n{\"market\":\"fcr\",\"issued\":\"@\",\"start\":\"@\",\"prices\":[3]}\n"
                        .replace("@", at);
        Function<String, PipedForecasts> piped = lines -> new PipedForecasts(
                new ByteArrayInputStream(lines.getBytes(UTF_8)),
                HOURS,
                List.of("day_ahead", "reserve/fcr"),
                false,
                new Stop(),
                warnings::add);
        assertThat(piped.apply(text).arrivedBy(0))
                .extracting(Forecast::series, forecast -> forecast.prices()[0])
                .containsExactly(tuple("day_ahead", 1.0), tuple("reserve/fcr", 2.0), tuple("reserve/fcr", 3.0));
        assertThatThrownBy(() -> piped.apply(at + "," + at + ",1\n").arrivedBy(0))
                .hasMessage("standard input, line 1: market is missing; it must be one of day_ahead, fcr");
    }
}
