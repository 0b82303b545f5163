package energy.lookahead.internal.optimiser;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import energy.lookahead.internal.core.markets.BidCurve;
import energy.lookahead.internal.core.markets.Headroom;
import energy.lookahead.internal.core.markets.Tariff;
import energy.lookahead.internal.core.sites.Site;
import energy.lookahead.internal.core.strategies.Strategy;
import energy.lookahead.internal.optimiser.bids.CurveDrawing;
import energy.lookahead.internal.optimiser.bids.Uncertainty;
import energy.lookahead.internal.optimiser.model.BatteryModel;
import energy.lookahead.internal.optimiser.model.CycleLimit;
import energy.lookahead.internal.optimiser.model.Measurement;
import energy.lookahead.internal.optimiser.model.WindowEnd;
import energy.lookahead.internal.optimiser.window.Commitments;
import energy.lookahead.internal.optimiser.window.Opening;
import energy.lookahead.internal.optimiser.window.SiteOutlook;
import energy.lookahead.internal.optimiser.window.Trading;
import energy.lookahead.internal.optimiser.window.Window;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CurveDrawingTest {
    private static final int CLASSES = Uncertainty.CLASSES;

    private static Window free(Window window) {
        return Windows.traded(window, 1, Windows.intervals(window.steps()), 0, Commitments.NONE, List.of());
    }

    /** An error keeps its class with this chance, and is otherwise of any class. */
    private static Uncertainty errors(int steps, double scale, double persistence) {
        double[] transitions = new double[CLASSES * CLASSES];
        Arrays.setAll(transitions, i -> (1 - persistence) / CLASSES + (i / CLASSES == i % CLASSES ? persistence : 0));
        return new Uncertainty(
                DoubleStream.generate(() -> scale).limit(steps).toArray(),
                transitions,
                DoubleStream.generate(() -> 1.0 / CLASSES).limit(CLASSES).toArray());
    }

    private static double planned(Window problem) {
        return new Solvers().solve(problem, Strategy.SolverChoice.DP).netExportMwh()[0];
    }

    private static BidCurve draw(Window problem, Uncertainty errors, boolean trusted) {
        Measurement known = new Measurement(problem.initialMwh(), 1, 0);
        return CurveDrawing.draw(
                problem, problem, errors, new Opening(0, known, known, known), planned(problem), trusted);
    }

    /** It is half full, 0.8 efficient on charging, and wears at 5. The next hour pays 100, for which it can be full. */
    @ParameterizedTest
    @CsvSource({"1, 0, 76, 100", "2, 6, 35, 100"})
    void withNoDoubtItStepsWhereTheTariffsPricesMeetWhatTheEnergyWillEarn(
            double buyFactor, double buyFee, double chargesBelow, double sellsFrom) {
        Window window = new Window(
                new double[] {50, 100},
                new Tariff(buyFactor, buyFee, 1, 0),
                new BatteryModel(0, 1, 1, 1, 0.8, 1, 5),
                0.5,
                WindowEnd.within(0, 1),
                null);
        BidCurve curve = draw(free(window), errors(2, 0, 0), false);
        assertThat(curve.prices()).containsExactly(chargesBelow, sellsFrom);
        assertThat(curve.netExportMwh()).containsExactly(-0.625, 0, 0.5);
    }

    /** Keeping the energy, it gets a later price that is 10 higher. If errors persist, no price now can beat that. */
    @Test
    void aHighPriceIsNoReasonToSellWhereItPromisesHigherOnes() {
        Window full = free(new Window(
                new double[] {100, 110},
                Tariff.SPOT,
                new BatteryModel(0, 1, 1, 1, 1, 1, 0),
                1,
                WindowEnd.within(0, 1),
                null));
        assertThat(draw(full, errors(2, 5, 0), false).clear(150)).isEqualTo(1);
        assertThat(draw(full, errors(2, 5, 1), false).clear(150)).isZero();
    }

    /** At a negative price the sun is curtailed anyway, so storing it now ties with storing it in the next hour. */
    @ParameterizedTest
    @ValueSource(doubles = {-1.2345674, -1.2345676, -1.25})
    void onASiteTheRoundingOfAThresholdDoesNotDecideWhatTheExpectedPriceClears(double expected) {
        Window battery = new Window(
                new double[] {expected, -1000, 1000},
                Tariff.SPOT,
                new BatteryModel(0, 1, 1, 1, 1, 1, 0),
                0,
                WindowEnd.within(0, 1),
                null);
        Site ownSunOnly = new Site(null, null, true, false, true, 0);
        Window farm = battery.with(
                new SiteOutlook(ownSunOnly, new double[0], new double[] {2, 2, 0}, new double[0], new int[0], 0),
                battery.trading());

        BidCurve curve = draw(farm, errors(3, 10, 0), false);

        assertThat(curve.clear(expected)).isEqualTo(-1);
        assertThat(curve.clear(5)).isZero();
    }

    /** The connection takes no export, so the battery holds 0.5 MW upward in the second hour only by charging with that much. */
    @Test
    void noStepTakesTheRoomThatALaterReserveNeedsToChargeInto() {
        Window battery = new Window(
                new double[] {0, 0},
                Tariff.SPOT,
                new BatteryModel(0, 1, 1, 1, 1, 1, 0),
                0,
                WindowEnd.within(0, 1),
                null);
        Site noExport = new Site(null, 0.0, true, true, true, 0);
        Commitments sold = new Commitments(new double[0], 0, List.of(Headroom.NONE, new Headroom(0.5, 0, 0, 0)));
        Window site = battery.with(
                new SiteOutlook(noExport, new double[0], new double[0], new double[0], new int[0], 0),
                new Trading(Trading.EACH_INTERVAL, 0, sold, List.of()));

        assertThat(draw(site, errors(2, 10, 0), false).clear(-1e6)).isEqualTo(-0.5);
    }

    /** The load takes the whole import limit, so the battery holds 0.5 MW downward in the second hour only by discharging. */
    @Test
    void noStepSellsTheEnergyThatALaterReserveNeedsToDischarge() {
        Window battery = new Window(
                new double[] {0, 0},
                Tariff.SPOT,
                new BatteryModel(0, 1, 1, 1, 1, 1, 0),
                1,
                WindowEnd.within(0, 1),
                null);
        Site tight = new Site(2.0, null, true, true, true, 0);
        Commitments sold = new Commitments(new double[0], 0, List.of(Headroom.NONE, new Headroom(0, 0.5, 0, 0)));
        Window site = battery.with(
                new SiteOutlook(tight, new double[] {2, 2}, new double[0], new double[0], new int[0], 0),
                new Trading(Trading.EACH_INTERVAL, 0, sold, List.of()));

        assertThat(draw(site, errors(2, 10, 0), false).clear(1e6)).isEqualTo(0.5);
    }

    /** By trying every move of whole MWh. */
    private static final class Enumeration {
        private final Window window;
        private final Uncertainty errors;
        private final Map<List<Integer>, Double> known = new HashMap<>();

        Enumeration(Window window, Uncertainty errors) {
            this.window = window;
            this.errors = errors;
        }

        double payoff(int step, int errorClass, int level, int budget, int sold) {
            if (level - sold < 0 || level - sold > 10 || sold > budget) {
                return Double.NEGATIVE_INFINITY;
            }
            double price = window.prices()[step] + errors.scales()[step] * Uncertainty.error(errorClass);
            double payoff = sold * (sold > 0 ? price - window.storage().wearCostPerMwh() : price);
            CycleLimit cycles = window.cycles();
            int left = cycles == null
                    ? budget
                    : step + 1 == cycles.dayEnds()[0] ? (int) cycles.budgetsMwh()[1] : budget - Math.max(0, sold);
            for (int next = 0; next < CLASSES && step + 1 < window.steps(); next++) {
                payoff += errors.transitions()[errorClass * CLASSES + next] * best(step + 1, next, level - sold, left);
            }
            return payoff;
        }

        double best(int step, int errorClass, int level, int budget) {
            List<Integer> key = List.of(step, errorClass, level, budget);
            if (!known.containsKey(key)) {
                known.put(
                        key,
                        IntStream.rangeClosed(-2, 2)
                                .mapToDouble(sold -> payoff(step, errorClass, level, budget, sold))
                                .max()
                                .orElseThrow());
            }
            return known.get(key);
        }
    }

    /** Here every move ends on a node, and no step is in a block, so the curve must be the best there is. */
    @Test
    void onItsGridItClearsAtTheBestMoveOfEveryClass() {
        for (int seed = 0; seed < 200; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            int level = random.nextInt(11);
            int budget = seed % 2 == 0 ? 100 : random.nextInt(6);
            Window window = new Window(
                    random.doubles(8, 30, 90).toArray(),
                    Tariff.SPOT,
                    new BatteryModel(0, 10, 2, 2, 1, 1, 3),
                    level,
                    WindowEnd.within(0, 10),
                    seed % 2 == 0
                            ? null
                            : new CycleLimit(
                                    new int[] {1 + random.nextInt(6), 8},
                                    new double[] {budget, 5},
                                    Double.POSITIVE_INFINITY));
            Uncertainty errors = errors(8, random.nextDouble(1, 12), random.nextDouble(0.6));
            BidCurve curve = draw(free(window), errors, false);
            Enumeration all = new Enumeration(window, errors);
            for (int each = 0; each < CLASSES; each++) {
                double sold = curve.clear(window.prices()[0] + errors.scales()[0] * Uncertainty.error(each));
                assertThat(all.payoff(0, each, level, budget, (int) Math.rint(sold)))
                        .as("seed %d, class %d", seed, each)
                        .isCloseTo(all.best(0, each, level, budget), within(1e-4));
            }
        }
    }

    /** Each quantity is fixed as a firm position, and the exact solver must then find a rest that the window admits. */
    @Test
    void everyQuantityLeavesTheRestOfTheWindowFeasible() {
        int stepped = 0;
        for (int seed = 0; seed < 1_500; seed++) {
            RandomWindows windows = new RandomWindows(seed);
            Window unlimited = seed % 5 == 0 ? windows.strained(30) : windows.reachable(30);
            Window window = seed % 2 == 0 ? unlimited : windows.limited(unlimited, 8);
            Window problem = free(window);
            boolean trusted = seed % 3 == 0;
            BidCurve curve = draw(problem, errors(window.steps(), seed % 7 * 3, seed % 4 * 0.3), trusted);
            stepped += curve.prices().length > 1 ? 1 : 0;
            if (trusted) {
                assertThat(curve.clear(window.prices()[0]))
                        .as("seed %d", seed)
                        .isCloseTo(
                                planned(problem), within(1e-9 * window.storage().maxMwh()));
            }
            for (double quantityMwh : curve.netExportMwh()) {
                double[] position = new double[window.steps()];
                position[0] = quantityMwh;
                double[] plan = new Solvers()
                        .solve(
                                Windows.traded(
                                        window,
                                        1,
                                        problem.productEnds(),
                                        0,
                                        new Commitments(position, 1, List.of()),
                                        List.of()),
                                Strategy.SolverChoice.DP)
                        .netExportMwh();
                assertThat(problem.admits(plan))
                        .as("seed %d, %s MWh", seed, quantityMwh)
                        .isTrue();
            }
        }
        assertThat(stepped).isGreaterThan(500);
    }

    /** It is expected at 5 of 10 MWh, and the open curves may leave it anywhere from 1 to 8. */
    @Test
    void withCurvesStillOpenItOffersOnlyWhatAllTheirOutcomesAllow() {
        Window problem = free(new Window(
                new double[] {50, 50, 50},
                Tariff.SPOT,
                new BatteryModel(0, 10, 5, 5, 1, 1, 0),
                5,
                WindowEnd.within(0, 10),
                null));
        BidCurve curve = CurveDrawing.draw(
                problem,
                problem,
                errors(3, 30, 0),
                new Opening(1, new Measurement(5, 1, 0), new Measurement(1, 1, 4), new Measurement(8, 1, 0)),
                0,
                false);
        assertThat(curve.clear(-1_000)).isEqualTo(-2);
        assertThat(curve.clear(1_000)).isEqualTo(1);
    }
}
