package energy.lookahead.internal.scenario.fleet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import energy.lookahead.internal.core.assets.Battery;
import energy.lookahead.internal.core.text.BadInputException;
import energy.lookahead.internal.scenario.ScenarioFile;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FleetTableTest {
    @TempDir
    Path folder;

    private List<Battery> read(String table, Charset charset) throws IOException {
        Files.writeString(folder.resolve("fleet.csv"), table.replace('~', '\n'), charset);
        return ScenarioFile.parse(
                        folder.resolve("s.yaml"),
                        "prices: {synthetic: sine}\nbatteries: [{file: fleet.csv, discharge_mw: 7}]")
                .fleet()
                .batteries();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "name,capacity_mwh,charge_mw~Süd,1250,0.5",
                "Name,our fleet~~Name,Capacity MWh,Charge MW,Notes~Süd,\"1,250\",0.5,new in 2025~,,,",
                "charge_mw;name;capacity_mwh~0,5;Süd;1.250",
                "name\tcapacity_mwh\tcharge_mw\tdischarge_mw~Süd\t1 250\t0.5\t",
            })
    void theSameBatteryHoweverItIsWritten(String table) throws IOException {
        assertThat(read(table, StandardCharsets.ISO_8859_1))
                .singleElement()
                .extracting(
                        Battery::name,
                        battery -> battery.storage().capacityMwh(),
                        battery -> battery.power().chargeMw(),
                        battery -> battery.power().dischargeMw())
                .containsExactly("Süd", 1250.0, 0.5, 7.0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        name,capacty_mwh~a,1 | line 1: unknown key 'capacty_mwh' in the header; did you mean 'capacity_mwh'?
        name,name~a,b | line 1: the column name is there twice
        name;capacity_mwh;charge_mw~a;1.250;1 | line 2: the mark in '1.250' may set off decimals or thousands; write 1250 or 1.2500
        name,capacity_mwh,charge_mw~a,1,5,1 | line 2: '1' stands in a column with no header
        name,capacity_mwh,charge_mw~a,1,1~b,-1,1 | line 3: capacity_mwh is -1
        name,capacity_mwh,charge_mw~a,1,1~Total,1,1 | line 3: 'Total' looks like a row of totals
        name,capacity_mwh,charge_mw~Север,1,1 | line 2: the encoding of this text is unknown
        name,capacity_mwh | has a header but no batteries
        a,b~1,2 | is not a table with a header of battery keys
        """)
    void aFaultIsNamed(String table, String message) {
        assertThatThrownBy(() -> read(table, Charset.forName("windows-1251")))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("fleet.csv", message);
    }
}
