package energy.lookahead.internal.controller.bidding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import energy.lookahead.internal.controller.ShardController;
import energy.lookahead.internal.controller.rig.Books;
import energy.lookahead.internal.controller.rig.Rig;
import energy.lookahead.internal.controller.rig.Tactic;
import energy.lookahead.internal.core.assets.Battery;
import energy.lookahead.internal.core.assets.Losses;
import energy.lookahead.internal.core.assets.Usage;
import energy.lookahead.internal.core.events.Forecast;
import energy.lookahead.internal.core.events.IntervalActions;
import energy.lookahead.internal.core.events.IntervalOpened;
import energy.lookahead.internal.core.events.IntervalPlans;
import energy.lookahead.internal.core.events.PriceObserved;
import energy.lookahead.internal.core.events.RunStarted;
import energy.lookahead.internal.core.markets.SettlementTerms;
import energy.lookahead.internal.core.markets.Tariff;
import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.runs.Pair;
import energy.lookahead.internal.core.runs.RunSettings;
import energy.lookahead.internal.optimiser.Solvers;
import energy.lookahead.internal.publisher.forecasts.ForecastSettings;
import java.time.Duration;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BidderTest {
    private static double dailyWave(int hour) {
        return 50 + 20 * Math.sin(2 * Math.PI * hour / 24);
    }

    private static Rig waves(int days, IntToDoubleFunction price, IntToDoubleFunction forecast) {
        return Rig.prices(IntStream.range(0, 24 * days).mapToDouble(price).toArray())
                .forecasts(1, (issue, hour) -> forecast.applyAsDouble(hour));
    }

    @Test
    void aCurveThatClearsAtThePlanButForRoundingLeavesThePlanInForce() {
        for (int seed = 0; seed < 300; seed++) {
            Rig rig = Rig.prices(new SplittableRandom(seed).doubles(8, 20, 100).toArray())
                    .forecast(ForecastSettings.Model.NOISY)
                    .every(3)
                    .seed(seed);
            assertThat(leakyProfit(rig, 1000) / 1000).as("seed %d", seed).isCloseTo(leakyProfit(rig, 1), within(1e-3));
        }
    }

    /** A leak makes a plan that stays in force differ from a new one. */
    private static double leakyProfit(Rig rig, double size) {
        Battery plain = Battery.plain("b", 2 * size, 2 * size, 0.8, size);
        return rig.battery(new Battery("b", plain.storage(), plain.power(), plain.usage(), new Losses(1, 0.85, 0.3)))
                .run(Tactic.mpc().triggers().bids())
                .profit();
    }

    @Test
    void aSpikeThatNoForecastSawIsSoldInto() {
        Rig rig = Rig.prices(10, 900, 50, 40).forecasts(1, (issue, hour) -> new double[] {10, 30, 50, 40}[hour]);
        assertThat(rig.run(Tactic.mpc()).revenues()).containsExactly(-10, 0, 50, 0);
        assertThat(rig.run(Tactic.mpc().bids()).revenues()).startsWith(-10, 900);
    }

    @ParameterizedTest
    @CsvSource({
        "1h, sine-mfrr, 24",
        "2h, da-1, 24",
        "4h, mfrr-1, 6",
        "8h, da-1, 24",
        "8h, sine-da, 48",
        "24h, mfrr-0.5, 72"
    })
    void onAPerfectForecastBidsClearAtTheQuantitiesThatWouldHaveBeenCommitted(
            String preset, String prices, int horizon) {
        for (Usage usage : List.of(Usage.unlimited(0), new Usage(3, 0.6, 7.0))) {
            Battery plain = Rig.preset(preset);
            Rig rig = Rig.dataSet(prices, 14)
                    .forecast(ForecastSettings.Model.PERFECT)
                    .battery(Battery.ideal(preset, plain.storage(), plain.power(), usage));
            for (int stride : List.of(3, 24)) {
                assertThat(rig.every(stride)
                                .length(36)
                                .run(Tactic.mpc().horizon(horizon).bids())
                                .revenues())
                        .containsExactly(rig.run(Tactic.mpc().horizon(horizon)).revenues(), within(2e-6));
            }
        }
    }

    /** Each evening the forecast promises 5,000. A battery that believes it holds its energy through the true peak. */
    @Test
    void aSpikeThatNeverComesTrueIsSoonIgnored() {
        Rig rig = waves(10, BidderTest::dailyWave, hour -> hour % 24 == 20 ? 5_000 : dailyWave(hour))
                .battery(Battery.plain("slow", 4, 1, 0.9, 0));
        Books books = rig.run(Tactic.mpc().bids());
        assertThat(books.profitFrom(5 * 24))
                .isGreaterThan(1.05 * rig.run(Tactic.mpc()).profitFrom(5 * 24));
    }

    @Test
    void aForecastThatEndsEarlyIsContinuedByTheDailyProfileButNoneMeansNoBid() {
        Books books = Rig.dataSet("da-1", 4)
                .uncertainty(5)
                .length(6)
                .faults(List.of(Rig.at(60, 20, 0)), List.of())
                .run(Tactic.mpc().horizon(30).bids());
        assertThat(books.plans().get(6).netExportMwh()).hasSize(6);
        assertThat(books.plans().get(30).netExportMwh()).hasSize(30);
        assertThat(books.entries().skip(63).limit(17))
                .allMatch(entry -> entry.clearing() == null && !entry.action().covered());
        assertThat(books.entries().skip(81)).allMatch(entry -> entry.clearing() != null);
    }

    @Test
    void anOutageIsNotBidFor() {
        Books books = Rig.dataSet("mfrr-1", 3)
                .battery(Rig.preset("2h"), Rig.at(30, 10, 0.2))
                .run(Tactic.mpc().bids());
        assertThat(books.entries()
                        .skip(30)
                        .limit(10)
                        .flatMapToDouble(
                                entry -> Arrays.stream(entry.clearing().curve().netExportMwh()))
                        .map(Math::abs)
                        .max())
                .hasValue(1);
        assertThat(books.imbalanceCost()).isZero();
    }

    @Test
    void theCurveIsOnThePlanBeforeThePriceAndTheActionWaitsForIt() {
        Timeline hours = new Timeline(Rig.hour(0), Rig.hour(2), Duration.ofHours(1), ZoneOffset.UTC);
        RunStarted run = new RunStarted(
                new RunSettings("", hours, Tariff.SPOT, SettlementTerms.DEFAULT, "", List.of()),
                1,
                1,
                0,
                List.of(new Pair(Rig.UNIT, Tactic.mpc().bids().strategy())));
        ShardController controller = new ShardController(run, new Solvers(), () -> 0);
        List<Object> sent = new ArrayList<>();
        controller.apply(new Forecast(Rig.hour(0), Rig.hour(0), new double[] {70, 60}), sent::add, sent::add);
        controller.apply(new IntervalOpened(Rig.hour(0)), sent::add, sent::add);
        assertThat(sent).singleElement().isInstanceOf(IntervalPlans.class);
        assertThatThrownBy(() -> controller.apply(new IntervalOpened(Rig.hour(1)), sent::add, sent::add))
                .hasMessageContaining("never came");
        controller.apply(new PriceObserved(Rig.hour(0), 20), sent::add, sent::add);
        IntervalActions actions = (IntervalActions) sent.get(1);
        assertThat(actions.actions().get(0).importMwh()).isEqualTo(1);
        assertThat(actions.positions().get(0).curve())
                .isSameAs(((IntervalPlans) sent.get(0)).plans().get(0).curve());
    }
}
