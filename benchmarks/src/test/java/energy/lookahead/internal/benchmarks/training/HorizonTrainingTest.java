package energy.lookahead.internal.benchmarks.training;

import static org.assertj.core.api.Assertions.assertThat;

import energy.lookahead.internal.controller.horizons.HorizonModel;
import energy.lookahead.internal.study.OwnThreads;
import java.util.List;
import org.junit.jupiter.api.Test;

class HorizonTrainingTest {
    private static double meanLoss(List<Case> cases) {
        return HorizonStudy.losses(cases).stream()
                .mapToDouble(losses -> losses[0])
                .average()
                .orElseThrow();
    }

    @Test
    void theSameCasesGiveTheSameCoefficientsOnAnyNumberOfThreads() {
        String text = OwnThreads.run(1, () -> HorizonTraining.train(30, 50).text());
        assertThat(OwnThreads.run(3, () -> HorizonTraining.train(30, 50).text()))
                .isEqualTo(text);
        assertThat(HorizonModel.parse(text).text()).isEqualTo(text);
        assertThat(HorizonModel.parse(text).lowest())
                .hasSameSizeAs(HorizonModel.trained().lowest());
    }

    @Test
    void onThePapersCasesTheShippedModelLosesAtMostFourPoints() {
        assertThat(meanLoss(HorizonStudy.papersCases())).isLessThan(4);
    }
}
