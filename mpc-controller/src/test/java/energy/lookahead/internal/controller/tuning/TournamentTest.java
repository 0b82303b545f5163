package energy.lookahead.internal.controller.tuning;

import static org.assertj.core.api.Assertions.assertThat;

import energy.lookahead.internal.controller.rig.Books;
import energy.lookahead.internal.controller.rig.Rig;
import energy.lookahead.internal.controller.rig.Tactic;
import energy.lookahead.internal.core.sites.Site;
import energy.lookahead.internal.core.strategies.Plan;
import energy.lookahead.internal.core.strategies.Strategy;
import energy.lookahead.internal.publisher.forecasts.ForecastSettings;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TournamentTest {
    private static Tactic auto() {
        return Tactic.mpc().autoHorizon().correction(Strategy.Correction.AUTO);
    }

    @Test
    void learningClosesPartOfTheGapThatNoHorizonCan() {
        Rig rig = Rig.dataSet("da-1", 56).seed(5).uncertainty(3).battery(Rig.preset("4h"));
        double bestFixed = IntStream.rangeClosed(3, 36)
                .mapToDouble(hours -> rig.run(Tactic.mpc().horizon(hours)).profit())
                .max()
                .orElseThrow();
        Books auto = rig.run(auto());
        assertThat((auto.profit() - bestFixed) / (auto.perfectForesight() - bestFixed))
                .isGreaterThan(0.3);
    }

    @Test
    void autoShortensItsHorizonOnASiteToo() {
        Rig rig = Rig.dataSet("da-1", 90)
                .uncertainty(6)
                .battery(Rig.preset("8h"))
                .site(new Site(null, 2.0, true, true, true, 0))
                .series(Site.LOAD, hour -> 0.3)
                .series(Site.GENERATION, hour -> Math.max(0, 2.5 - Math.abs(hour % 24 - 12) / 2.0));
        Books auto = rig.run(Tactic.mpc().autoHorizon());

        assertThat(auto.plans()).extracting(Plan::horizon).anyMatch(horizon -> horizon.toHours() < 72);
        assertThat(auto.profit())
                .isGreaterThan(rig.run(Tactic.mpc().horizon(72)).profit());
    }

    @Test
    void autoLeavesAPerfectForecastAlone() {
        Rig rig =
                Rig.dataSet("da-1", 56).forecast(ForecastSettings.Model.PERFECT).battery(Rig.preset("4h"));
        assertThat(rig.run(auto()).profit())
                .isEqualTo(rig.run(Tactic.mpc().horizon(72)).profit());
    }

    @Test
    void autoShortensItsHorizonWhereFarForecastsMislead() {
        Rig rig = Rig.dataSet("da-1", 120).uncertainty(6).battery(Rig.preset("8h"));
        Books fixed = rig.run(Tactic.mpc().horizon(72));
        assertThat(rig.run(Tactic.mpc().autoHorizon()).profit())
                .isGreaterThan(fixed.profit() + 0.2 * fixed.perfectForesight());
    }
}
