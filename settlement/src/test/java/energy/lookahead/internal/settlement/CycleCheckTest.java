package energy.lookahead.internal.settlement;

import static org.assertj.core.api.Assertions.assertThat;

import energy.lookahead.internal.core.assets.Battery;
import energy.lookahead.internal.core.assets.Power;
import energy.lookahead.internal.core.assets.Storage;
import energy.lookahead.internal.core.assets.Usage;
import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.runs.Pair;
import energy.lookahead.internal.core.strategies.Strategy;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import org.junit.jupiter.api.Test;

/** One cycle of this battery is 1 MWh of export. Its first market day has 23 hours. */
class CycleCheckTest {
    private static final Timeline HOURS =
            new Timeline(Instant.parse("2024-03-30T23:00:00Z"), null, Duration.ofHours(1), ZoneId.of("Europe/Berlin"));
    private static final Battery ONE_CYCLE =
            Battery.ideal("b", new Storage(3, 0.5, 2.5, 1, 1, 0.5), Power.rated(1, 1), new Usage(0, 1.0, null));

    private final CycleCheck check =
            new CycleCheck(new Pair(ONE_CYCLE, Strategy.fixed("s", Duration.ofDays(1))), HOURS);

    @Test
    void eachExportPastTheLimitIsFlaggedUntilTheMarketsMidnight() {
        assertThat(check.isOver(0, 1, 1)).isFalse();
        assertThat(check.isOver(1, 0.01, 0.01)).isTrue();
        assertThat(check.isOver(2, 0, 0)).isFalse();
        assertThat(check.isOver(22, 0.5, 0.5)).isTrue();
        assertThat(check.isOver(23, 1, 1)).isFalse();
    }

    @Test
    void neitherAnActivationNorAnExportThatFailedCounts() {
        assertThat(check.isOver(0, 0.5, 1)).isFalse();
        assertThat(check.isOver(1, 1, 0.5)).isFalse();
        assertThat(check.isOver(2, 0.01, 0.01)).isTrue();
    }

    @Test
    void aScheduleIsNotHeldToTheLimit() {
        Pair scheduled = new Pair(ONE_CYCLE, Strategy.unplanned("s", Strategy.Policy.SCHEDULE));
        assertThat(new CycleCheck(scheduled, HOURS).isOver(0, 2, 2)).isFalse();
    }
}
