package energy.lookahead.internal.controller.trading;

import static org.assertj.core.api.Assertions.assertThat;

import energy.lookahead.internal.controller.rig.Books;
import energy.lookahead.internal.controller.rig.Rig;
import energy.lookahead.internal.controller.rig.Tactic;
import energy.lookahead.internal.core.assets.Battery;
import energy.lookahead.internal.core.assets.Usage;
import energy.lookahead.internal.core.ledger.Action;
import energy.lookahead.internal.core.markets.DayAhead;
import energy.lookahead.internal.core.markets.Intraday;
import energy.lookahead.internal.core.markets.Markets;
import energy.lookahead.internal.core.markets.Reserve;
import energy.lookahead.internal.core.markets.ReserveCatalogue;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** An empty battery of 1 MW and 1 MWh gets one intraday forecast, which covers the first eight hours of its day. */
class ForecastGapTest {
    private static Rig withOneForecast(Map<Integer, Integer> intradayPrices) {
        return Rig.hours(24, hour -> intradayPrices.getOrDefault(hour, 50))
                .every(24)
                .length(8);
    }

    private static Markets markets(DayAhead dayAhead, int gateHours, Reserve... reserves) {
        return new Markets(dayAhead, new Intraday(Duration.ofHours(gateHours), 0), false, List.of(reserves));
    }

    /** The day-ahead position buys at {@code buyHour} and sells at 18:00. The intraday plan buys at 02:00 and sells at 05:00. */
    private static Books retraded(Battery battery, int buyHour, int gateHours, boolean bids) {
        return withOneForecast(Map.of(2, 10, 5, 200))
                .markets(markets(Rig.HOURLY_AUCTION, gateHours))
                .series(DayAhead.KEY, hour -> hour == buyHour ? 10 : hour == 18 ? 90 : 50)
                .battery(battery)
                .run(bids ? Tactic.mpc().bids() : Tactic.mpc());
    }

    @ParameterizedTest
    @CsvSource({"0, false", "1, false", "3, false", "0, true", "1, true"})
    void aSaleWhoseEnergyIsGoneIsBoughtBack(int gateHours, boolean bids) {
        Books books = retraded(Rig.UNIT, 2, gateHours, bids);
        assertThat(books.energies(Action::exportMwh)).isEqualTo(books.energies(Action::committedExportMwh));
        assertThat(books.entries()).allMatch(entry -> entry.violation() == null);
        assertThat(books.profit()).isEqualTo((90 - 10) + (200 - 50));
    }

    @ParameterizedTest
    @CsvSource({"0, false", "1, false", "0, true", "1, true"})
    void aSaleThatWouldPassTheCycleLimitIsBoughtBack(int gateHours, boolean bids) {
        Battery oneCycle = Battery.ideal("b", Rig.UNIT.storage(), Rig.UNIT.power(), new Usage(0, 1.0, null));
        Books books = retraded(oneCycle, 12, gateHours, bids);
        assertThat(Arrays.stream(books.energies(Action::exportMwh)).sum()).isEqualTo(1);
        assertThat(books.imbalanceCost()).isZero();
    }

    @ParameterizedTest
    @CsvSource({"0, false", "1, false", "1, true"})
    void aPositionThatCanBeDeliveredStands(int gateHours, boolean bids) {
        Books books = retraded(Rig.UNIT, 12, gateHours, bids);
        assertThat(books.energies(Action::importMwh)[12]).isEqualTo(1);
        assertThat(books.energies(Action::exportMwh)[18]).isEqualTo(1);
    }

    @ParameterizedTest
    @CsvSource({"0, false", "2, false", "1, true"})
    void theLevelIsBroughtToAReserveThatWasSold(int gateHours, boolean bids) {
        Reserve up = new Reserve("up", ReserveCatalogue.ALL.get("de-afrr-up"), null, 1, false);
        Books books = withOneForecast(Map.of(2, 10, 5, 200))
                .markets(markets(Rig.HOURLY_AUCTION, gateHours, up))
                .series(DayAhead.KEY, hour -> hour == 2 ? 10 : 50)
                .series(up.key(), hour -> hour >= 16 && hour < 20 ? 30 : 0)
                .run(bids ? Tactic.mpc().bids() : Tactic.mpc());
        assertThat(books.levels()[5]).isZero();
        assertThat(books.reserveRevenue()).isEqualTo(4 * 30);
    }
}
