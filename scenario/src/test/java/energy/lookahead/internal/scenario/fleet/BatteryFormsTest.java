package energy.lookahead.internal.scenario.fleet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import energy.lookahead.internal.core.assets.Battery;
import energy.lookahead.internal.scenario.ScenarioFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BatteryFormsTest {
    private static final String PRICES = "prices: {synthetic: sine, days: 2}\n";

    @TempDir
    Path folder;

    private List<Battery> read(String entries) {
        return ScenarioFile.parse(folder.resolve("s.yaml"), PRICES + "batteries: [" + entries + "]")
                .fleet()
                .batteries();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            capacity_mwh: 10 kWh, power_mw: 5kW                    | capacity_mwh: 0.01, charge_mw: 0.005, discharge_mw: 0.005
            capacity_kwh: 13.5, power_kw: 5, charge_kw: 3          | capacity_mwh: 0.0135, charge_mw: 0.003, discharge_mw: 0.005
            capacity_kwh: 2 MWh, hours: 4                          | capacity_mwh: 2, charge_mw: 0.5, discharge_mw: 0.5
            power_mw: 0.1, hours: 3                                | capacity_mwh: 0.3, charge_mw: 0.1, discharge_mw: 0.1
            power_mw: 2, hours: 90m, capacity_mwh: 3               | capacity_mwh: 3, charge_mw: 2, discharge_mw: 2
            preset: 2h, capacity_mwh: 100, hours: 2                | preset: 2h, capacity_mwh: 100, charge_mw: 50, discharge_mw: 50
            preset: 2h, hours: 4                                   | preset: 2h, capacity_mwh: 20
            preset: 2h, round_trip_efficiency: 81%                 | preset: 2h, charge_efficiency: 0.9, discharge_efficiency: 0.9
            preset: 2h, charge_efficiency: 88 %                    | preset: 2h, charge_efficiency: 0.88
            preset: 2h, wear_cost_per_kwh: 0.008                   | preset: 2h, wear_cost_per_mwh: 8
            preset: 2h, wear_cost_per_mwh: 32 ct/kWh               | preset: 2h, wear_cost_per_mwh: 320
            preset: 2h, wear_cost_per_kwh: €8/MWh                  | preset: 2h, wear_cost_per_mwh: 8
            preset: 2h, min_mwh: 10%, max_kwh: 90%, final_kwh: 3e3 | preset: 2h, min_mwh: 1, max_mwh: 9, final_mwh: 3
            preset: 2h, import_limit_kw: 7, export_limit_mw: 1 GW  | preset: 2h, import_limit_mw: 0.007, export_limit_mw: 1000
            """)
    void aFormIsTheVeryBatteryThatItStandsFor(String form, String plain) {
        assertThat(read("{" + form + "}")).isEqualTo(read("{" + plain + "}"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            capacity_mwh: 1, capacity_kwh: 1, power_mw: 1              | capacity_kwh cannot be combined with capacity_mwh
            capacity_mwh: 3, power_mw: 1, hours: 2                     | capacity_mwh over power_mw is 3; keep two
            hours: 2                                                   | needs capacity_mwh
            capacity_mwh: 1, hours: 0                                  | hours is 0 but must be above 0
            preset: 2h, power_mw: 1, charge_mw: 2, discharge_kw: 3     | power_mw would be ignored
            preset: 2h, round_trip_efficiency: 0.9, charge_efficiency: 1 | cannot be combined
            preset: 2h, round_trip_efficiency: 88                      | for 88% write 0.88
            preset: 2h, capacity_mwh: 5 MW                             | '5 MW', which is not an energy
            preset: 2h, power_mw: 5 kWh                                | '5 kWh', which is not a power
            preset: 2h, wear_cost_per_mwh: 8 EUR                       | which is not a price
            preset: 2h, wear_cost_per_mwh: 8 USD/MWh                   | is in USD but the prices are in EUR
            preset: 2h, max_cycles_per_day: 1 MW                       | with no unit
            preset: 2h, initial_kwh: 11000                             | it is given as initial_kwh
            preset: 2h, charge_efficiency: 0,9                         | charge_efficiency is '0,9'; write decimals with a point, as in 0.9
            preset: 2h, capacity_kwh: '1,500'                          | as in 1.500, and thousands with no mark, as in 1500
            preset: 2h, power_mw: 2,5 MW                               | as in 2.5 MW
            """)
    void whatContradictsItselfOrHasTheWrongUnitIsRefused(String keys, String message) {
        assertThatThrownBy(() -> read("{" + keys + "}")).hasMessageContainingAll("s.yaml, line 2", message);
    }

    @Test
    void aTablesRowDisplacesTheDefaultsThatSayTheSameThing() throws IOException {
        Files.writeString(
                folder.resolve("fleet.csv"),
                "name;capacity_kwh;hours;charge_efficiency\na;2.500,5;;\nb;;4;80,5%\nc;1.500 kWh;;\n");
        assertThat(read("{file: fleet.csv, capacity_mwh: 9, power_mw: 2, round_trip_efficiency: 0.81}"))
                .isEqualTo(read("""
                        {name: a, capacity_mwh: 2.5005, power_mw: 2, round_trip_efficiency: 0.81},
                        {name: b, capacity_mwh: 8, power_mw: 2, charge_efficiency: 0.805, discharge_efficiency: 0.9},
                        {name: c, capacity_mwh: 1.5, power_mw: 2, round_trip_efficiency: 0.81}"""));
    }
}
