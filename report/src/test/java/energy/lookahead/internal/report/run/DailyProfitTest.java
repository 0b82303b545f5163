package energy.lookahead.internal.report.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DailyProfitTest {
    private static DailyProfit of(long... amounts) {
        return DailyProfit.of(
                Arrays.stream(amounts).map(amount -> amount * 1_000_000).toArray());
    }

    @Test
    void aDrawdownRunsFromAPeakToTheLowestPointAfterIt() {
        DailyProfit days = of(10, -6, 7, -4, 1, -5, 30, 2, 3, 4, 8);
        assertThat(days.worst()).isEqualTo(1);
        assertThat(days.drawdown()).isEqualTo(8);
        assertThat(List.of(days.drawdownFrom(), days.drawdownTo())).containsExactly(3, 5);
        assertThat(days.bestTenShare()).isEqualTo(56 / 50.0);
    }

    @Test
    void aLossOnTheFirstDayFallsFromNothing() {
        assertThat(of(-3, 5).drawdown()).isEqualTo(3);
        assertThat(of(3, 5).drawdown()).isZero();
        assertThat(of(3, 5).bestTenShare()).isNull();
    }

    @ParameterizedTest(name = "seed {0}")
    @ValueSource(longs = {1, 2, 3, 4, 5})
    void theDrawdownIsTheLargestLossOfAnyRunOfDays(long seed) {
        long[] amounts = new Random(seed).longs(60, -10, 12).toArray();
        long largestLoss = 0;
        for (int from = 0; from < amounts.length; from++) {
            for (int to = from; to <= amounts.length; to++) {
                largestLoss =
                        Math.max(largestLoss, -Arrays.stream(amounts, from, to).sum());
            }
        }

        DailyProfit days = of(amounts);

        assertThat(days.drawdown()).isEqualTo((double) largestLoss);
        assertThat(Arrays.stream(amounts, days.drawdownFrom(), days.drawdownTo() + 1)
                        .sum())
                .isEqualTo(-largestLoss);
    }
}
