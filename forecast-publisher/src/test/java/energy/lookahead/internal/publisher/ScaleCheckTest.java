package energy.lookahead.internal.publisher;

import static org.assertj.core.api.Assertions.assertThat;

import energy.lookahead.internal.core.events.Forecast;
import energy.lookahead.internal.core.events.PriceObserved;
import energy.lookahead.internal.core.markets.Intraday;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScaleCheckTest {
    @ParameterizedTest
    @CsvSource({"0.05, 3, 1", "0.05, 100, 1", "5, 100, 0", "50000, 100, 1"})
    void forecastsThatComeAsTheRunGoesAreJudgedOnce(double forecast, int intervals, int expected) {
        List<String> warnings = new ArrayList<>();
        Consumer<Tick> check = ScaleCheck.watching(Intraday.KEY, warnings::add);
        for (int now = 0; now <= intervals; now++) {
            Instant time = Instant.EPOCH.plusSeconds(3600L * now);
            check.accept(new Tick(
                    now,
                    time,
                    now == 0 ? null : new PriceObserved(time.minusSeconds(3600), 50),
                    List.of(),
                    List.of(),
                    List.of(new Forecast(time, time, new double[] {forecast})),
                    now == intervals,
                    Tick.Announcements.NONE));
        }
        assertThat(warnings)
                .hasSize(expected)
                .allMatch(warning -> warning.contains("1000 times smaller") && warning.contains("kWh"));
    }
}
