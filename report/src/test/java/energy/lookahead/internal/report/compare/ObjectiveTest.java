package energy.lookahead.internal.report.compare;

import static org.assertj.core.api.Assertions.assertThat;

import energy.lookahead.internal.study.compare.PairedDifference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ObjectiveTest {
    private static PairedDifference difference(double mean, double low, double high) {
        return new PairedDifference(mean, low, high, PairedDifference.Method.SEEDS);
    }

    @Test
    void aLowerCostIsAGainAndTheEndsOfItsIntervalChangePlaces() {
        assertThat(Objective.COST.gain(difference(-5, -8, -1))).isEqualTo(difference(5, 1, 8));
        assertThat(Objective.PROFIT.gain(difference(-5, -8, -1))).isEqualTo(difference(-5, -8, -1));
    }

    @Test
    void anEqualCostIsNotWrittenAsMinusZero() {
        assertThat(String.valueOf(Objective.COST.gain(0))).isEqualTo("0.0");
    }

    @ParameterizedTest
    @CsvSource({"1, 3, higher, dearer", "-3, -1, lower, cheaper", "-1, 3, within the noise, within the noise"})
    void aVerdictIsInTheWordsOfItsObjective(double low, double high, String ofProfit, String ofCost) {
        PairedDifference difference = difference((low + high) / 2, low, high);

        assertThat(Objective.PROFIT.verdict(difference)).isEqualTo(ofProfit);
        assertThat(Objective.COST.verdict(difference)).isEqualTo(ofCost);
    }
}
