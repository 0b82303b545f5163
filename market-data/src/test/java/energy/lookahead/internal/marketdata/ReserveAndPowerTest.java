package energy.lookahead.internal.marketdata;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import energy.lookahead.internal.core.text.Decimals;
import energy.lookahead.internal.marketdata.layout.Purpose;
import energy.lookahead.internal.marketdata.series.Chronology;
import energy.lookahead.internal.marketdata.series.Fill;
import energy.lookahead.internal.marketdata.series.History;
import energy.lookahead.internal.marketdata.series.Selection;
import energy.lookahead.internal.marketdata.values.EnergyUnit;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Series that are not prices of energy, with invented values. */
class ReserveAndPowerTest extends WithReading {
    static final String FCR = """
            DATE_FROM;DATE_TO;PRODUCT_TYPE;TENDER_NUMBER;PRODUCTNAME;FRANCE_SETTLEMENTCAPACITY_PRICE_[EUR/MW];GERMANY_DEMAND_[MW];GERMANY_SETTLEMENTCAPACITY_PRICE_[EUR/MW]
            30/03/2030;30/03/2030;FCR;1;NEGPOS_20_24;9;500;1,5
            31/03/2030;31/03/2030;FCR;1;NEGPOS_00_04;9;500;2
            31/03/2030;31/03/2030;FCR;2;NEGPOS_00_04;-;10;900
            31/03/2030;31/03/2030;FCR;1;NEGPOS_04_08;9;500;3
            """;
    static final String AFRR = """
            DATE_FROM;DATE_TO;TYPE_OF_RESERVES;PRODUCT;TOTAL_AVERAGE_CAPACITY_PRICE_[(EUR/MW)/h];GERMANY_AVERAGE_CAPACITY_PRICE_[(EUR/MW)/h];GERMANY_MARGINAL_CAPACITY_PRICE_[(EUR/MW)/h]
            27/10/2030;27/10/2030;aFRR;POS_00_04;9;1;5
            27/10/2030;27/10/2030;aFRR;POS_04_08;9;2;6
            27/10/2030;27/10/2030;aFRR;NEG_00_04;9;3;7
            27/10/2030;27/10/2030;aFRR;NEG_04_08;9;4;8
            """;
    static final String SOLAR = """
            Latitude (decimal degrees):\t50.000
            Longitude (decimal degrees):\t8.000
            Elevation (m):\t100
            time,P,G(i),H_sun,T2m,WS10m,Int
            20300601:1011,1500.0,1,1,1,1,0.0
            20300601:1111,2500.0,1,1,1,1,0.0

            P: PV system power (W)
            T2m: 2-m air temperature (degree Celsius)
            An invented footer, 2001-2030
            """;
    static final String METER =
            "Consumption (kWh), Start, End~0.5, 2030-06-01T10:00:00+01:00, 2030-06-01T10:30:00+01:00~1.5, 2030-06-01T10:30:00+01:00, 2030-06-01T11:00:00+01:00";

    /** Each interval's start in UTC, length and value. */
    private String shown(Purpose purpose, String text, String... options) {
        read.purpose = purpose;
        History history = read.history(text, options);
        return history.description().unit().label()
                + history.selected(Selection.ALL, read.notices::add).quotes().stream()
                        .map(quote -> ", "
                                + Instant.ofEpochSecond(quote.start())
                                        .atZone(ZoneOffset.UTC)
                                        .toLocalTime() + " " + Chronology.format(quote.seconds()) + " "
                                + Decimals.plain(quote.value()))
                        .collect(Collectors.joining());
    }

    @Test
    void blocksFollowTheLocalClockAndOnlyTheFirstTenderCounts() {
        assertThat(shown(Purpose.RESERVE_BOTH, FCR, "series=GERMANY"))
                .isEqualTo("EUR/MW, 19:00 4h 1.5, 23:00 3h 2, 02:00 4h 3");
        assertThat(shown(Purpose.ANY, FCR, "series=germany 2")).isEqualTo("EUR/MW, 23:00 3h 900");
    }

    @ParameterizedTest
    @CsvSource({
        "RESERVE_UP, GERMANY, 1, 2",
        "RESERVE_DOWN, GERMANY, 3, 4",
        "ANY, GERMANY NEG, 3, 4",
        "ANY, POS_GERMANY, 1, 2",
        "ANY, germany up marginal, 5, 6"
    })
    void aCountryIsEnoughAndTheDirectionComesFromTheProductOrTheName(
            Purpose purpose, String series, int first, int second) {
        assertThat(shown(purpose, AFRR, "series=" + series))
                .isEqualTo("EUR/MW/h, 22:00 5h " + first + ", 03:00 4h " + second);
    }

    @Test
    void blocksNamedByTheirStartAlone() {
        assertThat(shown(
                        Purpose.RESERVE_UP,
                        "start,price~2030-03-30 16:00,1~2030-03-30 20:00,2~2030-03-31 00:00,3~2030-03-31 04:00,4",
                        "zone=Europe/Berlin"))
                .isEqualTo("per MW, 15:00 4h 1, 19:00 4h 2, 23:00 3h 3, 02:00 4h 4");
    }

    @Test
    void theWrongKindOrDirectionIsRefused() {
        assertThatThrownBy(() -> shown(Purpose.ANY, AFRR, "series=GERMANY"))
                .hasMessageContaining("one of 'POS GERMANY_AVERAGE_CAPACITY_PRICE', 'NEG GERMANY_AVERAGE");
        assertThatThrownBy(() -> shown(Purpose.RESERVE_BOTH, AFRR, "series=GERMANY"))
                .hasMessageContaining("in this product's direction");
        assertThatThrownBy(() -> shown(Purpose.PRICES, FCR, "series=GERMANY"))
                .hasMessageContaining("holds prices of reserve");
        assertThatThrownBy(() -> shown(Purpose.PRICES, SOLAR, "series=P")).hasMessageContaining("holds power");
        assertThatThrownBy(() -> shown(Purpose.ENERGY, "start,load~2030-06-01T10:00Z,1~2030-06-01T11:00Z,2"))
                .hasMessageContaining("set unit to W, kW or MW");
    }

    @ParameterizedTest
    @CsvSource({
        "load (W), 2000000",
        "load_kW, 2000",
        "Load [MW], 2",
        "Wh, 500000",
        "UsageKWh, 500",
        "Usage K Wh, 500",
        "load, 500 kWh",
        "energy (kWh/15min), 500",
        "MWH, 0.5"
    })
    void everyUnitBecomesMegawatts(String header, String value) {
        assertThat(shown(
                        Purpose.ENERGY,
                        "start,price (EUR/MWh),sun (W/m2)," + header + "~2030-06-01T10:00Z,7,7," + value
                                + "~2030-06-01T10:15Z,7,7,0"))
                .endsWith(", 10:00 15m 2, 10:15 15m 0");
    }

    @ParameterizedTest
    @ValueSource(ints = {5, 15, 20, 30, 60})
    void energyIsKeptOnAnyGrid(int minutes) {
        read.purpose = Purpose.ANY;
        History history = read.history(METER)
                .selected(new Selection(null, null, Duration.ofMinutes(minutes), Fill.NONE), read.notices::add);
        assertThat(history.quotes().stream()
                        .mapToDouble(quote -> EnergyUnit.KWH.fromMw(quote.value(), quote.seconds()))
                        .sum())
                .isCloseTo(2, within(1e-12));
    }

    @Test
    void energyBetweenGridPointsAddsUp() {
        assertThat(
                        shown(
                                Purpose.ANY,
                                "start,MWh~2030-06-01T10:00Z,1~2030-06-01T11:00Z,2~2030-06-01T11:15Z,3~2030-06-01T12:00Z,4~2030-06-01T13:00Z,5"))
                .isEqualTo("MWh, 10:00 1h 1, 11:00 1h 5, 12:00 1h 4, 13:00 1h 5");
    }

    @ParameterizedTest
    @ValueSource(strings = {"11,", "30,", "41,"})
    void pvgisIsInWattsAndUtcAndNamesAMomentOfEachHour(String minute) {
        assertThat(shown(Purpose.ANY, SOLAR.replace("11,", minute), "zone=Europe/Berlin", "scale=2"))
                .isEqualTo("W, 10:00 1h 0.003, 11:00 1h 0.005");
    }

    @Test
    void aMetersRunningCountIsNotSummed() {
        assertThatThrownBy(() -> shown(
                        Purpose.ANY,
                        "time,Zählerstand (kWh)~2030-06-01T10:00Z,900~2030-06-01T11:00Z,901~2030-06-01T12:00Z,903"))
                .hasMessageContaining("running count");
    }

    @Test
    void aTitleMayGiveTheUnitAndDatesWithPointsTheDecimalMark() {
        assertThat(shown(
                        Purpose.ENERGY,
                        "Werte in MW~Zeit;Last~13.06.2030 10:00;1,250~13.06.2030 11:00;2,500",
                        "zone=UTC"))
                .isEqualTo("MW, 10:00 1h 1.25, 11:00 1h 2.5");
    }
}
