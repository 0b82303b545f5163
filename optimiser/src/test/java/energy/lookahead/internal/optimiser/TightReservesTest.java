package energy.lookahead.internal.optimiser;

import static org.assertj.core.api.Assertions.assertThat;

import energy.lookahead.internal.core.markets.Headroom;
import energy.lookahead.internal.core.markets.Tariff;
import energy.lookahead.internal.core.strategies.Strategy;
import energy.lookahead.internal.optimiser.model.BatteryModel;
import energy.lookahead.internal.optimiser.model.CycleLimit;
import energy.lookahead.internal.optimiser.model.WindowEnd;
import energy.lookahead.internal.optimiser.window.Commitments;
import energy.lookahead.internal.optimiser.window.Offer;
import energy.lookahead.internal.optimiser.window.Solution;
import energy.lookahead.internal.optimiser.window.Window;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TightReservesTest {
    /** The battery may not discharge, and is short of full by about as much as the back ends take for nothing. */
    @ParameterizedTest
    @ValueSource(doubles = {1e-8, 1e-7, 1.4e-6, 5e-6, 1e-5, 3e-5, 1e-4})
    void aSliverOfRoomIsNotTakenForAWindowWithNoSolution(double roomMwh) {
        for (int seed = 0; seed < 10; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            Window window = new Window(
                    random.doubles(30, -60, 80).toArray(),
                    Tariff.SPOT,
                    new BatteryModel(8, 72, 10, 10, 1, 0.95, 0),
                    72 - roomMwh,
                    WindowEnd.within(8, 72),
                    new CycleLimit(new int[] {24, 30}, new double[2], Double.POSITIVE_INFINITY));
            List<Offer> offers =
                    new ArrayList<>(List.of(new Offer(0, 0, 24, new Headroom(1.25, 1.25, 0.415, 0.415), 3, 10, 2.5)));
            for (int hour = 0; hour < 30; hour++) {
                offers.add(
                        new Offer(1, hour, hour + 1, new Headroom(0.2, 1, 0, 1.0 / 3), 10, 10, hour <= 24 ? 2.5 : 0));
            }
            Window problem = Windows.traded(window, 1, Windows.intervals(30), 0, Commitments.NONE, offers);
            Solution trade = new Solvers().solve(problem, Strategy.SolverChoice.AUTO);
            assertThat(Arrays.stream(trade.soldMw())).as("seed %d", seed).allMatch(mw -> mw < 1e-3);
            assertThat(Arrays.stream(trade.netExportMwh())).allMatch(mwh -> Math.abs(mwh) < 1e-3);
        }
    }

    /** A firm position keeps it empty, under the 0.6 MWh that a sold reserve needs. Going down by all its room would overlap that. */
    @Test
    void whereASoldReserveCannotBeHeldNoMoreIsSoldTheOtherWay() {
        Window window = new Window(
                new double[] {50, 50},
                Tariff.SPOT,
                new BatteryModel(0, 1, 1, 1, 1, 1, 0),
                0,
                WindowEnd.within(0, 1),
                null);
        Window problem = Windows.traded(
                window,
                1,
                Windows.intervals(2),
                0,
                new Commitments(new double[2], 2, Collections.nCopies(2, new Headroom(0.6, 0, 0.6, 0))),
                List.of(new Offer(0, 0, 2, new Headroom(0, 1, 0, 1), 10, 1, 0)));
        assertThat(new Solvers().solve(problem, Strategy.SolverChoice.AUTO).soldMw())
                .containsExactly(0);
    }
}
