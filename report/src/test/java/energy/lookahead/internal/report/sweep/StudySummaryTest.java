package energy.lookahead.internal.report.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import energy.lookahead.internal.study.ProgressListener;
import energy.lookahead.internal.study.sweep.PublishedStudy;
import energy.lookahead.internal.study.sweep.Sweep;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

class StudySummaryTest {
    @Test
    void horizonsThatAreAllTheSameHaveNoRankCorrelation() {
        Sweep study = PublishedStudy.sweep(Duration.ofHours(3), 1);
        Sweep oneHorizon = new Sweep(study.dataSets().subList(0, 1), List.of(Duration.ofHours(3)), List.of(1.0), 1, 0);

        assertThat(StudySummary.text(oneHorizon.run(1, ProgressListener.NONE)))
                .containsPattern("(?m)^all +6 +- ")
                .doesNotContain("NaN");
    }
}
