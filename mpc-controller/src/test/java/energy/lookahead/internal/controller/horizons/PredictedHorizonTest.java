package energy.lookahead.internal.controller.horizons;

import static org.assertj.core.api.Assertions.assertThat;

import energy.lookahead.internal.controller.rig.Books;
import energy.lookahead.internal.controller.rig.Rig;
import energy.lookahead.internal.controller.rig.Tactic;
import energy.lookahead.internal.core.assets.Battery;
import energy.lookahead.internal.core.markets.Markets;
import energy.lookahead.internal.core.markets.Tariff;
import energy.lookahead.internal.core.sites.Site;
import energy.lookahead.internal.core.strategies.Horizon;
import energy.lookahead.internal.core.strategies.Plan;
import energy.lookahead.internal.publisher.forecasts.ForecastSettings;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;

class PredictedHorizonTest {
    private static final Tactic PREDICTED = Tactic.mpc().predictedHorizon();

    private static long lastHours(Books books) {
        return books.plans().get(books.plans().size() - 1).horizon().toHours();
    }

    private static Rig noisy(double uncertainty, Battery battery) {
        return Rig.dataSet("da-1", 28).uncertainty(uncertainty).battery(battery);
    }

    @Test
    void theHorizonShrinksWithWorseForecastsAndGrowsWithASlowerBattery() {
        long slow = lastHours(noisy(0.1, Rig.preset("8h")).run(PREDICTED));
        assertThat(slow)
                .isGreaterThanOrEqualTo(32)
                .isGreaterThan(lastHours(noisy(0.1, Rig.preset("1h")).run(PREDICTED)));
        assertThat(lastHours(noisy(6, Rig.preset("8h")).run(PREDICTED))).isLessThanOrEqualTo(8);
    }

    @Test
    void forecastsThatComeOnceADayGetAHorizonThatCoversTheDay() {
        assertThat(lastHours(noisy(0.3, Rig.preset("2h")).every(24).run(PREDICTED)))
                .isGreaterThanOrEqualTo(28);
    }

    @Test
    void afterTheFirstDayTheHorizonChangesOnlyAtMidnight() {
        List<Plan> plans = noisy(2, Rig.preset("4h")).run(PREDICTED).plans();
        assertThat(plans).hasSize(28 * 8);
        for (int plan = 8; plan < plans.size(); plan++) {
            assertThat(plans.get(plan).horizon())
                    .isEqualTo(plans.get(plan / 8 * 8).horizon());
        }
    }

    @Test
    void aChoiceRestsOnlyOnWhatWasPublic() {
        IntToDoubleFunction usual = hour -> 50 + 20 * Math.sin(hour / 4.0) + hour * 37 % 11;
        Function<IntToDoubleFunction, List<Duration>> firstFiveDays = prices -> Rig.hours(24 * 7, prices)
                .forecast(ForecastSettings.Model.PROFILE)
                .battery(Rig.preset("4h"))
                .run(PREDICTED)
                .plans()
                .stream()
                .limit(24 * 5)
                .map(Plan::horizon)
                .toList();
        assertThat(firstFiveDays.apply(hour -> hour < 24 * 5 ? usual.applyAsDouble(hour) : 5_000 * (hour % 2)))
                .isEqualTo(firstFiveDays.apply(usual));
    }

    /** The price never moves, so all that there is to gain lies between the noon's surplus and the night's load. */
    @Test
    void onASiteItLooksFromTheSurplusToTheDeficit() {
        Rig home = Rig.hours(24 * 14, hour -> 100)
                .tariff(new Tariff(1, 200, 1, 20))
                .battery(Battery.plain("home", 8, 4, 0.9, 0))
                .site(Site.OPEN)
                .series(Site.LOAD, hour -> 0.5)
                .series(Site.GENERATION, hour -> Math.max(0, 3 - Math.abs(hour % 24 - 12) * 0.75));
        assertThat(home.run(PREDICTED).profit())
                .isGreaterThan(0.97 * home.run(Tactic.mpc().horizon(72)).profit());
        assertThat(home.run(Tactic.mpc().horizon(8)).profit())
                .isLessThan(0.8 * home.run(PREDICTED).profit());
    }

    @Test
    void aGatePlansAtLeastItsDeliveryDay() {
        Books books = noisy(10, Rig.preset("2h"))
                .tariff(Tariff.SPOT)
                .markets(new Markets(Rig.HOURLY_AUCTION, null, false, List.of()))
                .run(PREDICTED);
        assertThat(books.plans())
                .isNotEmpty()
                .allMatch(plan -> plan.isBid() && plan.horizon().toHours() >= 24);
    }

    @Test
    void aPlanSaysWhereItsRunLiesOutsideTheTraining() {
        Function<Books, List<Horizon.Untrained>> last =
                books -> books.plans().get(books.plans().size() - 1).untrained();
        assertThat(last.apply(noisy(1, Rig.preset("24h")).run(PREDICTED))).isEmpty();
        assertThat(last.apply(
                        noisy(1, Battery.plain("seasonal", 200, 1, 0.9, 0)).run(PREDICTED)))
                .containsExactly(Horizon.Untrained.BATTERY);
        assertThat(last.apply(noisy(1, Rig.preset("4h")).every(48).run(PREDICTED)))
                .contains(Horizon.Untrained.STRIDE);
        assertThat(last.apply(noisy(50, Rig.preset("4h")).run(PREDICTED))).containsExactly(Horizon.Untrained.FORECASTS);
    }
}
