package energy.lookahead.internal.controller.trading;

import static org.assertj.core.api.Assertions.assertThat;

import energy.lookahead.internal.controller.rig.Books;
import energy.lookahead.internal.controller.rig.Rig;
import energy.lookahead.internal.controller.rig.Tactic;
import energy.lookahead.internal.core.ledger.Action;
import energy.lookahead.internal.core.sites.Site;
import energy.lookahead.internal.core.strategies.Strategy;
import energy.lookahead.internal.core.strategies.TriggerSetting;
import org.junit.jupiter.api.Test;

/** The battery may charge only from the sun. 1 MWh of sun is forecast for the second hour, and a quarter of that comes. */
class SiteRestrictionTest {
    private static Books run(Tactic tactic) {
        return Rig.prices(50, 10, 50, 90)
                .site(new Site(null, null, true, false, true, 0))
                .series(Site.LOAD, hour -> 0)
                .series(Site.GENERATION, hour -> hour == 1 ? 0.25 : 0, hour -> hour == 1 ? 1 : 0)
                .run(tactic);
    }

    private static void assertCommitsToWhatItDelivers(Books books) {
        assertThat(books.energies(Action::committedImportMwh)).containsExactly(0, 0.25, 0, 0);
        assertThat(books.energies(Action::committedExportMwh)).containsExactly(0, 0, 0, 0.25);
        assertThat(books.levels()).containsExactly(0, 0.25, 0.25, 0);
    }

    @Test
    void aFollowedPlanIsCutToWhatTheSiteAllowsAndToTheLevelThatLeaves() {
        assertCommitsToWhatItDelivers(run(Tactic.mpc().triggers()));
    }

    @Test
    void soIsTheThresholdRuleWhichKnowsNothingOfTheSite() {
        assertCommitsToWhatItDelivers(run(Tactic.baseline(Strategy.Policy.THRESHOLD)));
    }

    @Test
    void aStepThatWasCutCountsAsDriftFromThePlan() {
        Books books = run(Tactic.mpc().triggers(new TriggerSetting("soc_drift_mwh", 0.5)));
        assertThat(books.solvesByReason()).isEqualTo("first_forecast=1 soc_drift_mwh=1");
    }
}
