package energy.lookahead.internal.study;

import static org.assertj.core.api.Assertions.assertThat;

import energy.lookahead.internal.core.events.PriceCorrected;
import energy.lookahead.internal.publisher.Tick;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SettledPricesTest {
    @ParameterizedTest
    @CsvSource({"0, 15", "1, 10"})
    void aCorrectionCountsUpToTheLastHourOfTheRestatementWindow(int hoursLate, double settled) {
        int known = 1 + (int) Runs.settings(1).terms().restatementWindow().toHours() + hoursLate;
        double[] prices = new double[known + 1];
        Arrays.fill(prices, 10);
        List<Tick> ticks =
                Runs.ticks(prices, List.of(), List.of(new PriceCorrected(Runs.hour(0), 15, Runs.hour(known))));

        assertThat(SettledPrices.of(Runs.settings(prices.length), ticks.iterator()::next)
                        .prices())
                .startsWith(settled, 10);
    }

    @Test
    void ofTwoCorrectionsTheLaterOneHolds() {
        List<Tick> ticks = Runs.ticks(
                new double[] {1, 2, 3},
                List.of(),
                List.of(
                        new PriceCorrected(Runs.hour(0), 7, Runs.hour(2)),
                        new PriceCorrected(Runs.hour(0), 5, Runs.hour(3))));

        assertThat(SettledPrices.of(Runs.settings(3), ticks.iterator()::next).prices())
                .containsExactly(5, 2, 3);
    }
}
