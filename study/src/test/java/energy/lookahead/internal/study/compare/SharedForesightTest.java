package energy.lookahead.internal.study.compare;

import static org.assertj.core.api.Assertions.assertThat;

import energy.lookahead.internal.core.assets.Battery;
import energy.lookahead.internal.core.ledger.Money;
import energy.lookahead.internal.study.Runs;
import org.junit.jupiter.api.Test;

class SharedForesightTest {
    private final SharedForesight shared = new SharedForesight();

    private double profit(Battery battery, double... prices) {
        return Money.amount(shared.solve(battery, Runs.settings(prices.length), Runs.settled(prices), share -> {})
                .profitMicros());
    }

    @Test
    void batteriesThatDifferOnlyInTheirNamesShareOneSolve() {
        assertThat(profit(Battery.plain("one", 1, 1, 1, 0), 10, 100)).isEqualTo(90);
        assertThat(profit(Battery.plain("other", 1, 1, 1, 0), 10, 100)).isEqualTo(90);

        assertThat(shared.solved()).isEqualTo(1);
    }

    @Test
    void otherPricesOrAnotherSizeAreSolvedAnew() {
        assertThat(profit(Runs.UNIT, 10, 100)).isEqualTo(90);
        assertThat(profit(Runs.UNIT, 10, 50)).isEqualTo(40);
        assertThat(profit(Battery.plain("double", 2, 2, 1, 0), 10, 100)).isEqualTo(180);
    }
}
