package energy.lookahead.internal.scenario.market;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import energy.lookahead.internal.core.events.Forecast;
import energy.lookahead.internal.core.markets.PriceSeries;
import energy.lookahead.internal.core.text.BadInputException;
import energy.lookahead.internal.core.text.Notice;
import energy.lookahead.internal.publisher.prices.HistoricalPrices;
import energy.lookahead.internal.scenario.ScenarioFile;
import energy.lookahead.internal.study.Scenario;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FileSectionsTest {
    @TempDir
    Path folder;

    @BeforeEach
    void writeFiles() throws IOException {
        Files.writeString(
                folder.resolve("a.csv"), "when;true;guess\n01/02/2024 23:00;1.000;5\n02/02/2024 00:00;2.000;6\n");
        Files.writeString(
                folder.resolve("b.csv"), "when;true;guess\n02/02/2024 01:00;3.000;7\n02/02/2024 02:00;4.000;8\n");
        Files.writeString(
                folder.resolve("f.txt"),
                "made;for;price\n2024-02-01 23:30;2024-02-02 01:00;1,5\n2024-02-01 23:30;2024-02-02 02:00;2,5\n");
    }

    private Scenario read(String file, String moreKeys, String forecast) {
        return ScenarioFile.parse(
                folder.resolve("s.yaml"),
                "batteries: [4h]\nprices: {file: " + file
                        + ", series: 'true', zone: Europe/Berlin, date_format: dd/MM/yyyy, decimal_mark: comma"
                        + moreKeys + "}\nforecast: {" + forecast + "}");
    }

    private static PriceSeries prices(Scenario scenario) {
        return ((HistoricalPrices) scenario.market().prices()).series();
    }

    @ParameterizedTest
    @ValueSource(strings = {"'*.csv'", "[b.csv, a.csv]"})
    void severalFilesMakeOneSeries(String files) {
        assertThat(prices(read(files, "", "")).prices()).containsExactly(1000, 2000, 3000, 4000);
    }

    @Test
    void fromAndToAreLocalAndTheOtherKeysApply() {
        Scenario scenario = read(
                "'*.csv'",
                ", time_column: when, time_marks: end, from: 2024-02-02, to: 2024-02-02T01:00, resolution: 30m, unit: p/kWh, scale: 0.5",
                "");
        assertThat(prices(scenario).start()).isEqualTo("2024-02-01T23:00:00Z");
        assertThat(prices(scenario).prices()).containsExactly(15_000, 15_000);
        assertThat(scenario.settings().currency()).isEqualTo("GBP");
    }

    @Test
    void aColumnBesideThePricesIsReadAsTheyAre() {
        List<Forecast> given = read("'*.csv'", ", scale: 2", "series: guess, issued_at: '12:00'")
                .market()
                .forecast()
                .given();
        assertThat(given)
                .extracting(Forecast::issued)
                .containsExactly(Instant.parse("2024-01-31T11:00:00Z"), Instant.parse("2024-02-01T11:00:00Z"));
        assertThat(given.get(1).prices()).containsExactly(12, 14, 16);
    }

    @Test
    void aForecastFileSharesOnlyTheZone() {
        Forecast forecast = read("'*.csv'", ", scale: 2", "file: f.txt, issued_column: made")
                .market()
                .forecast()
                .given()
                .get(0);
        assertThat(forecast.issued()).isEqualTo("2024-02-01T22:30:00Z");
        assertThat(forecast.prices()).containsExactly(1.5, 2.5);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        c.csv | "" | "" | c.csv does not exist
        '*.tsv' | "" | "" | line 2: file: no file matches *.tsv
        [] | "" | "" | line 2: file must be a single value
        a.csv | , from: 2024-01-01 | "" | line 2: from is 2024-01-01T00:00:00+01:00, but the prices go from 2024-02-01T23:00:00+01:00
        a.csv | , to: 2024-03-01 | "" | line 2: to is 2024-03-01T00:00:00+01:00, but the prices go
        a.csv | , resolution: 2h | "" | line 2: resolution is 2h but must be from 1m to 1h
        a.csv | , scale: 0 | "" | line 2: scale is 0 but must be above 0
        a.csv | , unit: MW | "" | line 2: unit is MW, which is not a unit of price
        a.csv | , fill: zero | "" | must be one of none, previous, linear
        a.csv | , time_column: then | "" | set time_column to one of when, true, guess
        a.csv | "" | model: file | line 3: the model file needs the key file
        a.csv | "" | series: guess | set issued_at
        a.csv | "" | model: noisy, file: f.txt | line 3: file would be ignored
        """)
    void aBadKeyIsNamed(String file, String moreKeys, String forecast, String message) {
        assertThatThrownBy(() -> read(file, moreKeys, forecast))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    private List<String> notices(String priceHeader, double price, String forecastHeader, double forecast, String keys)
            throws IOException {
        Files.writeString(
                folder.resolve("p"),
                "start,%s\n2024-01-01T00:00Z,%s\n2024-01-01T01:00Z,%2$s\n".formatted(priceHeader, price));
        Files.writeString(
                folder.resolve("f"),
                "issued,start,%s\n2024-01-01T00:00Z,2024-01-01T01:00Z,%s\n".formatted(forecastHeader, forecast));
        return ScenarioFile.parse(
                        folder.resolve("s.yaml"), "batteries: [4h]\nprices: {file: p}\nforecast: {file: f" + keys + "}")
                .settings()
                .notices()
                .stream()
                .map(Notice::text)
                .toList();
    }

    @Test
    void twoStatedCurrenciesAreRefusedUnlessOneIsConverted() throws IOException {
        assertThatThrownBy(() -> notices("EUR/MWh", 40, "DKK/MWh", 300, ""))
                .hasMessageContainingAll("line 3", "in DKK", "in EUR");
        assertThatThrownBy(() -> notices("EUR/MWh", 40, "DKK/kWh", 0.3, ", scale: 1000"))
                .hasMessageContaining("in DKK");
        assertThat(notices("EUR/MWh", 40, "DKK/MWh", 300, ", unit: DKK/MWh, scale: 0.134"))
                .isEmpty();
        assertThat(notices("USD/MWh", 40, "$/MWh", 40, "")).isEmpty();
        assertThat(notices("EUR/MWh", 40, "price", 40, "")).isEmpty();
    }

    @Test
    void aForecastAThousandTimesTooSmallIsTold() throws IOException {
        assertThat(notices("price", 40, "price", 0.042, ""))
                .singleElement()
                .asString()
                .contains("1000 times smaller", "kWh", "set unit under forecast");
        assertThat(notices("price", 40, "price", 0.042, ", unit: EUR/kWh")).isEmpty();
    }
}
