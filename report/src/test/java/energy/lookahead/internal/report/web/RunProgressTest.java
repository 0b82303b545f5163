package energy.lookahead.internal.report.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.api.Test;

class RunProgressTest {
    private long nanos;

    /** Two shards, and a minute for each interval. */
    private final RunProgress progress = new RunProgress(2, 60, () -> nanos);

    private void pass(int seconds) {
        nanos += Duration.ofSeconds(seconds).toNanos();
    }

    @Test
    void aPublisherMayBeSilentForAnIntervalAndTenSeconds() {
        progress.opened();
        progress.acted(0);
        progress.acted(1);
        pass(70);
        assertThat(progress.standstill(false)).isEmpty();
        pass(1);
        assertThat(progress.standstill(false)).isEqualTo("The publisher has not moved for 71 s.");
        progress.feedEnded();
        assertThat(progress.standstill(false)).isEmpty();
    }

    @Test
    void aControllerStandsStillIfOneOfItsShardsDoes() {
        for (int interval = 0; interval < 3; interval++) {
            pass(30);
            progress.opened();
            progress.acted(0);
        }
        assertThat(progress.lag(false).controller()).isEqualTo(3);
        assertThat(progress.standstill(false)).isEqualTo("The controller has not moved for 90 s.");
        progress.acted(1);
        assertThat(progress.lag(false).controller()).isEqualTo(2);
        assertThat(progress.standstill(false)).isEmpty();
    }

    @Test
    void aControllerThatBidsOwesNothingBeforeThePrice() {
        pass(100);
        progress.opened();
        assertThat(progress.standstill(true)).isEmpty();
        progress.priced();
        assertThat(progress.standstill(true)).startsWith("The controller");
    }

    @Test
    void settlementOwesNothingForTheTimeThatARowWaitsForItsPrice() {
        progress.rowsReleased(0);
        for (int interval = 0; interval < 3; interval++) {
            pass(60);
            progress.opened();
            progress.acted(0);
            progress.acted(1);
            progress.priced();
        }
        progress.rowsReleased(1);
        assertThat(progress.standstill(false)).isEmpty();
        pass(40);
        progress.rowsReleased(2);
        pass(31);
        assertThat(progress.standstill(false)).isEqualTo("Settlement has not moved for 71 s.");
    }

    @Test
    void settlementIsNamedBeforeThePublisherThatWaitsForIt() {
        progress.opened();
        progress.acted(0);
        progress.acted(1);
        progress.priced();
        pass(100);
        assertThat(progress.standstill(false)).isEqualTo("Settlement has not moved for 100 s.");
    }
}
