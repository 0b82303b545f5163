package energy.lookahead.internal.report.run;

import static org.assertj.core.api.Assertions.assertThat;

import energy.lookahead.internal.core.markets.Timeline;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import org.junit.jupiter.api.Test;

class StepsTest {
    @Test
    void aStepOfTheRunningProfitIsAWholeNumberOfOtherSteps() {
        Timeline timeline =
                new Timeline(Instant.EPOCH, null, Duration.ofMinutes(5), ZoneOffset.UTC).endingAfter(40_000);

        assertThat(Steps.of(timeline).length()).isEqualTo(2);
        assertThat(Steps.ofTotals(timeline).length()).isEqualTo(10);
    }

    @Test
    void theLastStepHoldsOnlyTheIntervalsThatAreLeft() {
        Steps steps = new Steps(5, 2);
        double[] values = {1, 3, 5, 9, 4};

        assertThat(steps.means(values)).containsExactly(2.0, 7.0, 4.0);
        assertThat(steps.atEnds(values)).containsExactly(3.0, 9.0, 4.0);
    }
}
