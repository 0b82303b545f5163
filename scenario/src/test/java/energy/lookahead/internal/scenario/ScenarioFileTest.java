package energy.lookahead.internal.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import energy.lookahead.internal.core.assets.Battery;
import energy.lookahead.internal.core.text.BadInputException;
import energy.lookahead.internal.study.Scenario;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScenarioFileTest {
    private static final String PRICES = "prices: {synthetic: sine, days: 2}\n";

    @TempDir
    Path folder;

    private Scenario read(String text, Charset charset) throws IOException {
        return ScenarioFile.read(Files.writeString(folder.resolve("s.yaml"), text, charset));
    }

    @ParameterizedTest
    @CsvSource({"UTF-8, true, 13 10", "UTF-16LE, true, 13 10", "UTF-16BE, false, 10", "ISO-8859-1, false, 13"})
    void anyCommonEncodingAndLineEnd(Charset charset, boolean mark, String lineEnd) throws IOException {
        String end = Stream.of(lineEnd.split(" ", -1))
                .map(code -> Character.toString(Integer.parseInt(code)))
                .collect(Collectors.joining());
        String text =
                (mark ? "\ufeff" : "") + "```yaml\n" + PRICES + "batteries:\n  - preset: 4h\n    name: Süd\n```\n";
        assertThat(read(text.replace("\n", end), charset).fleet().batteries())
                .extracting(Battery::name)
                .containsExactly("Süd");
    }

    @Test
    void jsonIndentedWithTabs() throws IOException {
        assertThat(read(
                                "{\n\t\"seed\": 7,\n\t\"prices\": {\"synthetic\": \"sine\"},\n\t\"batteries\": [\"4h\"]\n}",
                                StandardCharsets.UTF_8)
                        .seed())
                .isEqualTo(7);
    }

    @Test
    void anUnknownCodePageMattersOnlyOutsideComments() throws IOException {
        Charset cyrillic = Charset.forName("windows-1251");
        assertThat(read(PRICES + "batteries: [4h] # Север", cyrillic).fleet().batteries())
                .hasSize(1);
        assertThatThrownBy(() -> read(PRICES + "batteries: [{preset: 4h, name: Север}]", cyrillic))
                .hasMessageContaining("line 2: the encoding of this text is unknown");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        bateries: [4h] | line 2: unknown key 'bateries' in the scenario; did you mean 'batteries'?
        seed: 1 | the scenario needs the key batteries
        batteries: [4h]~batteries: [2h] | line 3: batteries is given twice, first on line 2
        batteries: [4h | this is not valid YAML
        batteries: [4h]~---~seed: 1 | line 4: a second YAML document
        batteries: [5h] | line 2: preset is '5h' but must be one of
        batteries: [4h, 4h] | the name '4h' is already used on line 2
        batteries: [{name: a}] | line 2: this battery needs capacity_mwh, or a preset
        batteries:~- preset: 4h~  charge_efficiency: 95 | line 4: charge_efficiency is 95 but must be above 0 and at most 1; for 95% write 0.95
        batteries:~- preset: 4h~  charge_efficiency: 0,9 | line 4: charge_efficiency is '0,9'; write decimals with a point, as in 0.9
        batteries:~- preset: 4h~  charge_mw: 2 MWh | line 4: charge_mw is '2 MWh', which is not a power
        batteries:~- preset: 4h~  initial_mwh: 99 | line 4: initial_mwh
        batteries:~- preset: 4h~  charge_mw: | line 4: charge_mw has no value
        batteries: [4h]~seed: 1.5 | line 3: seed is 1.5 but must be a whole number
        batteries: [4h]~tariff: 3 | line 3: tariff must hold keys with values
        batteries: [4h]~forecast: {every: 3} | line 3: every: '3' is not a duration
        batteries: [4h]~forecast: {model: perfekt} | did you mean 'perfect'?
        batteries: [4h]~forecast: {day_ahead_at: noon} | line 3: day_ahead_at is 'noon' but must be a time of day
        batteries: [4h]~strategies:~- horizon: 30m | line 4: horizon
        batteries: [4h]~strategies:~- triggers: [every] | line 4: the trigger every needs a value
        batteries: [4h]~strategies:~- end_target: 1 | line 4: end_target and end_target_penalty go together
        batteries: [4h]~feed: {silences: [{at: 2030-01-01, for: 1h}]} | line 3: at lies outside the run
        """)
    void aFaultIsNamedWithItsFileAndLine(String rest, String message) {
        assertThatThrownBy(() -> read(PRICES + rest.replace('~', '\n'), StandardCharsets.UTF_8))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("s.yaml", message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        "" | is empty
        start,price~2024-03-01T00:00Z,1 | is not a scenario
        prices: {zone: UTC} | prices needs either file, or synthetic
        prices: {synthetic: sine, zone: Europe/Berlim} | did you mean 'Europe/Berlin'?
        prices: {synthetic: sine, from: 01/03/2024} | must be a date or a time
        prices: {file: a.csv, days: 3} | days goes with synthetic prices
        """)
    void aFaultInTheWholeOrItsPricesIsNamed(String text, String message) {
        assertThatThrownBy(() -> read(text.replace('~', '\n'), StandardCharsets.UTF_8))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("s.yaml", message);
    }
}
