package energy.lookahead.internal.controller.trading;

import static org.assertj.core.api.Assertions.assertThat;

import energy.lookahead.internal.controller.rig.Books;
import energy.lookahead.internal.controller.rig.Rig;
import energy.lookahead.internal.controller.rig.Tactic;
import energy.lookahead.internal.core.ledger.Action;
import energy.lookahead.internal.core.markets.Intraday;
import energy.lookahead.internal.core.markets.Markets;
import energy.lookahead.internal.core.strategies.Reply;
import energy.lookahead.internal.core.strategies.Strategy;
import energy.lookahead.internal.core.strategies.TriggerSetting;
import energy.lookahead.internal.publisher.forecasts.ForecastSettings;
import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Unless a test says otherwise, the battery is empty and lossless, of 1 MW and 1 MWh, and has a perfect forecast every hour. */
class LatencyTest {
    private static Markets intraday(int gateMinutes) {
        return new Markets(null, new Intraday(Duration.ofMinutes(gateMinutes), 0), false, List.of());
    }

    @ParameterizedTest
    @CsvSource({"0, 90", "15, 67.5", "45, 22.5", "60, 0"})
    void theFirstPlanHasOnlyTheRestOfItsInterval(int latencyMinutes, double profit) {
        Books books = Rig.prices(10, 100).run(Tactic.mpc().latency(latencyMinutes));
        assertThat(books.profit()).isEqualTo(profit);
        assertThat(books.imbalanceCost()).isZero();
        assertThat(books.plans()).allMatch(plan -> plan.delay().toMinutes() == latencyMinutes);
    }

    @Test
    void aBaselineIsAsLate() {
        assertThat(Rig.prices(10, 50, 50, 100)
                        .run(Tactic.baseline(Strategy.Policy.THRESHOLD).latency(15))
                        .energies(Action::committedMwh))
                .containsExactly(-0.75, 0, 0, 0.75);
    }

    /** The first forecast puts the peak at 02:00. The forecast of 02:00 moves it to 03:00, where it comes. */
    @ParameterizedTest
    @CsvSource({"0, 0, 1", "15, 0, 1", "45, 0.5, 0.5", "60, 1, 0"})
    void theOldPlanRunsUntilTheNewOneTakesEffect(int latencyMinutes, double atTwoMwh, double atThreeMwh) {
        Books books = Rig.prices(50, 10, 20, 100)
                .forecasts(3, (issue, hour) -> hour < 2 ? 50 - 40 * hour : (hour == 2) == (issue < 2) ? 100 : 20)
                .run(Tactic.mpc().latency(latencyMinutes));
        // With 45 minutes, the old plan sells 0.75 MWh, and the new plan buys 0.25 MWh back in the last quarter of an
        // hour.
        assertThat(books.energies(Action::committedMwh)).containsExactly(0, -1, atTwoMwh, atThreeMwh);
        assertThat(books.energies(Action::missedMwh)).containsOnly(0);
    }

    @ParameterizedTest
    @CsvSource({"0, 12", "1, 12", "60, 11", "61, 6", "180, 3"})
    void aTriggerWaitsForThePlanThatIsUnderWay(int latencyMinutes, int solves) {
        assertThat(Rig.hours(12, hour -> hour % 5)
                        .run(Tactic.mpc().latency(latencyMinutes))
                        .plans())
                .hasSize(solves);
    }

    @Test
    void aTriggerThatWaitsIsNotLost() {
        Books books = Rig.hours(12, hour -> hour % 5)
                .battery(Rig.UNIT, Rig.at(1, 20, 0.5))
                .run(Tactic.mpc()
                        .triggers(new TriggerSetting("availability", 0))
                        .latency(180));
        assertThat(books.solvesByReason()).isEqualTo("availability=1 first_forecast=1");
        assertThat(books.plans().get(1).netExportMwh()).as("the plan of 03:00").hasSize(9);
    }

    @Test
    void aProgramsRequestWaitsToo() {
        Books books = Rig.hours(12, hour -> hour % 5)
                .step(Tactic.mpc().triggers().minGap(6).latency(120), hour -> hour == 1 ? Reply.PLAN : Reply.ACCEPT);
        assertThat(books.solvesByReason()).isEqualTo("asked=1 first_forecast=1");
        assertThat(books.plans().get(1).netExportMwh()).as("the plan of 02:00").hasSize(10);
    }

    @Test
    void theOldPlanCommitsToItsShareInAnOutage() {
        Books books = Rig.prices(50, 10, 100, 0)
                .battery(Rig.UNIT, Rig.at(2, 1, 0))
                .run(Tactic.mpc().latency(15));
        assertThat(books.energies(Action::missedMwh)).containsExactly(0, 0, 0.25, 0);
    }

    /** The forecast of 01:00 is the first to show that 02:00 is cheap. */
    @ParameterizedTest
    @CsvSource({"60, 0, 90", "60, 1, 0", "30, 30, 90", "30, 31, 0"})
    void aPlanThatMissesTheIntradayGateCannotTradeThatInterval(int gateMinutes, int latencyMinutes, double profit) {
        Books books = Rig.prices(100, 100, 10, 100)
                .forecasts(2, (issue, hour) -> issue == 1 && hour == 2 ? 10 : 100)
                .markets(intraday(gateMinutes))
                .run(Tactic.mpc().latency(latencyMinutes));
        assertThat(books.profit()).isEqualTo(profit);
        assertThat(books.entries()).allMatch(entry -> entry.violation() == null);
    }

    /** The forecast of 11:00 is the first to show tomorrow's peak, and the gate is at noon. */
    @ParameterizedTest
    @CsvSource({"0, 90", "60, 90", "61, 0"})
    void aForecastThatComesTooLateMissesTheAuction(int latencyMinutes, double profit) {
        Books books = Rig.hours(48, hour -> hour == 42 ? 100 : 10)
                .forecasts(13, (issue, hour) -> issue >= 11 && hour == 42 ? 100 : 10)
                .markets(new Markets(Rig.HOURLY_AUCTION, null, false, List.of()))
                .run(Tactic.mpc().horizon(24).latency(latencyMinutes));
        assertThat(books.profit()).isEqualTo(profit);
        assertThat(books.solvesByReason()).isEqualTo("gate=2");
        assertThat(books.entries()).allMatch(entry -> entry.violation() == null);
    }

    @Test
    void curvesAreDrawnAsEarlyAsUnderALongerGate() {
        // The first hours are dear, so that the empty battery has no use for the gates that are held at the start.
        Supplier<Rig> rig = () -> Rig.hours(96, hour -> hour < 4 ? 200 - hour : 50 + 30 * Math.sin(hour / 2.0))
                .forecast(ForecastSettings.Model.NOISY);
        Books late = rig.get().run(Tactic.mpc().bids().latency(90));
        assertThat(late.profit()).isPositive();
        assertThat(late.energies(Action::committedMwh))
                .containsExactly(rig.get()
                        .markets(intraday(120))
                        .run(Tactic.mpc().bids())
                        .energies(Action::committedMwh));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 20, 50, 60, 100, 1440})
    void aFaultlessBatteryHasNoImbalance(int latencyMinutes) {
        Books books = Rig.dataSet("da-1", 10)
                .battery(Rig.preset("2h"))
                .uncertainty(2)
                .run(Tactic.mpc().latency(latencyMinutes));
        assertThat(books.energies(Action::exportMwh)).isNotEqualTo(new double[240]);
        assertThat(books.energies(Action::missedMwh)).containsOnly(0);
        assertThat(books.entries()).allMatch(entry -> entry.violation() == null);
    }
}
