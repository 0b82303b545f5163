package energy.lookahead.internal.controller;

import static org.assertj.core.api.Assertions.assertThat;

import energy.lookahead.internal.controller.rig.Books;
import energy.lookahead.internal.controller.rig.Rig;
import energy.lookahead.internal.controller.rig.Tactic;
import energy.lookahead.internal.core.ledger.Action;
import energy.lookahead.internal.core.markets.DayAhead;
import energy.lookahead.internal.core.markets.Intraday;
import energy.lookahead.internal.core.markets.Markets;
import energy.lookahead.internal.core.sites.Site;
import energy.lookahead.internal.core.strategies.Reply;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * One market and auctions, with a site and without, under a plan, a schedule and a program. The battery is lossless and
 * empty, of 1 MW and 1 MWh. The site makes 3 MWh in the first hour, and may export 2 MW.
 */
class EveryKindOfRunTest {
    private static final double[] PRICES = {10, 100, 20, 60};
    private static final double[] DAY_AHEAD = {12, 90, 50, 40};

    private static Rig rig(boolean auctions, boolean site) {
        Rig rig = Rig.prices(PRICES);
        if (auctions) {
            rig.markets(new Markets(Rig.HOURLY_AUCTION, new Intraday(Duration.ofHours(1), 0), false, List.of()))
                    .series(DayAhead.KEY, hour -> DAY_AHEAD[hour]);
        }
        if (site) {
            rig.site(new Site(null, 2.0, true, true, true, 0))
                    .series(Site.LOAD, hour -> 0)
                    .series(Site.GENERATION, hour -> hour == 0 ? 3 : 0);
        }
        return rig;
    }

    private static void assertDelivers(Books books, double profit, double... netExportMwh) {
        assertThat(books.energies(Action::deliveredMwh)).containsExactly(netExportMwh);
        assertThat(books.energies(Action::committedMwh)).containsExactly(netExportMwh);
        assertThat(books.entries()).allMatch(entry -> entry.violation() == null);
        assertThat(books.profit()).isEqualTo(profit);
    }

    /**
     * The two cycles earn 90 and 40. An auction sells the first for 78 in the place of 90. On the site the first charge is sun
     * that would be curtailed, which saves its price: 10, or 12 at the auction.
     */
    @ParameterizedTest(name = "auctions {0}, site {1}")
    @CsvSource({"false, false, 130", "false, true, 140", "true, false, 118", "true, true, 130"})
    void underAPlan(boolean auctions, boolean site, double profit) {
        assertDelivers(rig(auctions, site).run(Tactic.mpc()), profit, -1, 1, -1, 1);
    }

    /** A schedule is traded in the last market alone. */
    @ParameterizedTest(name = "auctions {0}, site {1}")
    @CsvSource({"false, false, 25", "false, true, 30", "true, false, 25", "true, true, 30"})
    void underASchedule(boolean auctions, boolean site, double profit) {
        double[] schedule = {-0.5, 0, 0, 0.5};

        assertDelivers(rig(auctions, site).follow(hour -> schedule[hour]), profit, schedule);
    }

    /** The program keeps the battery idle in the third hour, as that hour's gate closes. The second cycle's 40 are lost. */
    @ParameterizedTest(name = "auctions {0}, site {1}")
    @CsvSource({"false, false, 90", "false, true, 100", "true, false, 78", "true, true, 90"})
    void underAProgram(boolean auctions, boolean site, double profit) {
        int gate = auctions ? 1 : 2;

        assertDelivers(
                rig(auctions, site).step(Tactic.mpc(), hour -> hour == gate ? Reply.commit(0) : Reply.ACCEPT),
                profit,
                -1,
                1,
                0,
                0);
    }
}
