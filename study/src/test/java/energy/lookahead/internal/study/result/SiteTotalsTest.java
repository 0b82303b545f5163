package energy.lookahead.internal.study.result;

import static org.assertj.core.api.Assertions.assertThat;

import energy.lookahead.internal.core.ledger.Bill;
import energy.lookahead.internal.core.ledger.Metered;
import org.junit.jupiter.api.Test;

class SiteTotalsTest {
    private static SiteTotals oneInterval(
            double loadMwh, double generationMwh, double curtailedMwh, double dischargeMwh) {
        Bill bill = new Bill(loadMwh - generationMwh + curtailedMwh - dischargeMwh, curtailedMwh, false, 0, 0);
        return SiteTotals.ZERO.plus(new Metered(loadMwh, generationMwh, bill, bill), bill, 0, dischargeMwh);
    }

    @Test
    void theSharesOfAnIntervalThatCanBeWorkedByHand() {
        SiteTotals site = oneInterval(2, 8, 1, 0);
        assertThat(site.selfConsumption()).isEqualTo(0.25);
        assertThat(site.selfSufficiency()).isEqualTo(1);
    }

    @Test
    void curtailingThatRoundsToMoreThanTheGenerationServesNoLoad() {
        SiteTotals farm = oneInterval(0, 0.3, Math.nextUp(0.3), 1);
        assertThat(farm.selfSufficiency()).isNaN();
        assertThat(farm.selfConsumption()).isZero();
        assertThat(farm.servedMwh()).isZero();
    }

    @Test
    void aSiteWithNoGenerationHasNoSelfConsumption() {
        assertThat(oneInterval(1, 0, Double.MIN_NORMAL, 1).selfConsumption()).isNaN();
    }
}
