package energy.lookahead.internal.controller.trading;

import static org.assertj.core.api.Assertions.assertThat;

import energy.lookahead.internal.controller.rig.Books;
import energy.lookahead.internal.controller.rig.Rig;
import energy.lookahead.internal.controller.rig.Tactic;
import energy.lookahead.internal.core.sites.Site;
import org.junit.jupiter.api.Test;

/** A site's first hour sets a peak of 5 MW. Its one plan charges 1 MW in the cheap third hour, for which 1 MW of load is forecast. */
class PeakTest {
    private static Books run(double peakCharge, double thirdLoadMwh) {
        return Rig.prices(50, 50, 10, 20, 90)
                .site(new Site(null, null, true, true, true, peakCharge))
                .series(Site.LOAD, hour -> hour == 0 ? 5 : hour == 2 ? thirdLoadMwh : 1, hour -> 1)
                .series(Site.GENERATION, hour -> 0)
                .run(Tactic.mpc().triggers());
    }

    private static double[] imports(Books books) {
        return books.entries()
                .mapToDouble(entry -> Math.rint(1e6 * entry.metered().with().gridMwh()) / 1e6)
                .toArray();
    }

    @Test
    void aStepThatWouldRaiseThePeakIsPlannedAgainOnTheMeasuredLoad() {
        Books books = run(10_000, 4.5);
        assertThat(imports(books)).containsExactly(5, 1, 5, 1.5, 0);
        assertThat(books.solvesByReason()).isEqualTo("first_forecast=1 peak=1");
    }

    /** The third hour's price turns out far below its forecast. A curve takes all that it can, up to the month's peak. */
    @Test
    void aCurveChargesNoFurtherThanThePeak() {
        Books books = Rig.prices(50, 50, -900, 50, 50)
                .forecasts(1, (issue, hour) -> 50)
                .site(new Site(null, null, true, true, true, 10_000))
                .series(Site.LOAD, hour -> hour == 2 ? 4.5 : 5)
                .series(Site.GENERATION, hour -> 0)
                .run(Tactic.mpc().bids());

        assertThat(imports(books)).startsWith(5, 5, 5);
    }

    @Test
    void aPeakIsStillRaisedWhereThatPays() {
        assertThat(imports(run(1, 4.5))).containsExactly(5, 1, 5.5, 1, 0);
    }

    @Test
    void aPlanThatRaisesNoPeakOrPaysNoneIsFollowed() {
        assertThat(run(10_000, 4).solvesByReason()).isEqualTo("first_forecast=1");
        assertThat(run(0, 4.5).solvesByReason()).isEqualTo("first_forecast=1");
    }
}
