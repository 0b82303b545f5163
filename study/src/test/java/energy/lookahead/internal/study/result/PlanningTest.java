package energy.lookahead.internal.study.result;

import static org.assertj.core.api.Assertions.assertThat;

import energy.lookahead.internal.study.Runs;
import java.util.Map;
import org.junit.jupiter.api.Test;

class PlanningTest {
    private final Planning.Tally tally = new Planning.Tally();

    @Test
    void aSolveWithSeveralReasonsCountsUnderEach() {
        tally.add(Runs.hour(0), Runs.plan(24, "dp", true, "forecast"));
        tally.add(Runs.hour(1), Runs.plan(24, "milp", false, "forecast", "every"));
        tally.add(Runs.hour(2), Runs.plan(24, "dp", true, "gate"));

        assertThat(tally.total().solvesByReason()).isEqualTo(Map.of("forecast", 2, "every", 1, "gate", 1));
        assertThat(tally.total())
                .extracting(Planning::solves, Planning::milpSolves, Planning::plansKept)
                .containsExactly(3, 1, 1);
    }

    @Test
    void onlyTheFirstHorizonAndEachChangeOfItAreKept() {
        int[] horizons = {24, 24, 6, 6, 24};
        for (int hour = 0; hour < horizons.length; hour++) {
            tally.add(Runs.hour(hour), Runs.plan(horizons[hour], "dp", true, "every"));
        }

        assertThat(tally.total().choices())
                .map(Planning.Choice::start)
                .containsExactly(Runs.hour(0), Runs.hour(2), Runs.hour(4));
    }
}
