package energy.lookahead.internal.cli.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import energy.lookahead.internal.cli.sandbox.InSandbox;
import energy.lookahead.internal.cli.sandbox.Outcome;
import energy.lookahead.internal.cli.sandbox.Sandbox;
import energy.lookahead.internal.core.text.Notices;
import energy.lookahead.internal.marketdata.SeriesFiles;
import energy.lookahead.internal.marketdata.layout.Purpose;
import energy.lookahead.internal.marketdata.layout.ReadOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The shared downloads and faulty inputs, against readings that were worked out independently. */
class RealFilesTest extends InSandbox {
    private static Outcome inspect(String file, Object... options) {
        return Sandbox.execute("inspect", Sandbox.shared(file), List.of(options));
    }

    private static double[] values(Outcome csv) {
        return csv.succeeded()
                .out()
                .lines()
                .skip(1)
                .mapToDouble(line -> Double.parseDouble(line.substring(line.indexOf(',') + 1)))
                .toArray();
    }

    @Test
    void everyFaultyInputIsReadAsExpected() throws IOException {
        List<NamedCsvRecord> faults =
                CsvReader.builder().ofNamedCsvRecord(Files.readString(Sandbox.shared("faults/expected.csv"))).stream()
                        .toList();
        assertThat(faults).isNotEmpty();
        for (NamedCsvRecord expected : faults) {
            String file = expected.getField("file");
            Outcome csv = inspect(
                    "faults/" + file,
                    Stream.concat(
                                    Stream.of("--csv"),
                                    Stream.of("series", "zone", "date_format")
                                            .filter(key ->
                                                    !expected.getField(key).isEmpty())
                                            .map(key -> "--" + key.replace('_', '-') + "=" + expected.getField(key)))
                            .toArray());
            assertThat(Arrays.stream(values(csv)).sum())
                    .as(file)
                    .isCloseTo(Double.parseDouble(expected.getField("price_sum")), within(0.005));
            assertThat(csv.out().lines().skip(1).map(line -> Instant.parse(line.substring(0, line.indexOf(',')))))
                    .as(file)
                    .containsExactlyElementsOf(Stream.iterate(
                                    Instant.parse(expected.getField("first_start")),
                                    time -> time.plusSeconds(60 * Long.parseLong(expected.getField("minutes"))))
                            .limit(Long.parseLong(expected.getField("intervals")))
                            .toList());
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            outage | 91.67
            odd-horizon | horizon of 90m is not a whole number of 1h intervals
            over-max | stays over max_mwh
            """)
    void nothingIsRoundedInSilence(String scenario, String words) {
        assertThat(Sandbox.execute(
                                "run",
                                Sandbox.shared("faults/" + scenario + ".yaml"),
                                "--in-process",
                                "--out",
                                box.path("out"))
                        .succeeded()
                        .out())
                .contains(words);
    }

    @Test
    void doubtfulUnits() {
        Sandbox.execute("run", Sandbox.shared("faults/two-currencies.yaml"), "--in-process", "--out", box.path("out"))
                .refused("EUR", "DKK");
        Outcome small = inspect("faults/per-kwh-unlabelled.json", "--csv");
        assertThat(values(small)).containsExactly(0.03025, 0.03725, 0.04425, 0.05125);
        assertThat(small.err()).contains("kWh", "set unit");
    }

    /** The sums are of the files' own columns, by pandas. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            markets/de-2024-afrr-regelleistung.csv | series=GERMANY POS | 2023-12-31T23 | 2196 | 28857.110
            markets/de-2025-afrr-regelleistung.csv | series=GERMANY NEG | 2024-12-31T23 | 2190 | 34267.770
            markets/de-2024-id-aep-netztransparenz.csv |  | 2023-12-31T23 | 35136 | 2943742.410
            markets/de-2024-rebap-netztransparenz.csv | series=unterdeckt | 2023-12-31T23 | 35136 | 3013691.770
            markets/de-2025-fcr-regelleistung.xlsx | series=GERMANY | 2024-12-31T23 | 2190 | 133040.930
            markets/de-2026h1-fcr-regelleistung.xlsx | series=GERMANY | 2025-12-31T23 | 1086 | 76597.140
            markets/de-2025-day-ahead.csv |  | 2024-12-31T23 | 6551 | 576682.830
            markets/de-2026h1-day-ahead.csv | unit=EUR/kWh | 2025-12-31T23 | 17372 | 1714106.030
            markets/de-2026h1-id3.csv | unit=EUR/kWh | 2025-12-31T23 | 17372 | 1739151.140
            markets/de-2026h1-rebap.csv | unit=EUR/kWh | 2025-12-29T23 | 17372 | 1767136.890
            markets/de-2026h1-frequency.csv | series=FREQ_DROOP_MEAN | 2025-12-31T23 | 17372 | -64.421
            markets/ercot-2025-08-real-time.csv | series=HB_HOUSTON | 2025-08-01T05 | 2976 | 106293.540
            markets/nyiso-nyc-2018-2019.csv | series=NYC real-time;zone=UTC | 2018-01-01T00 | 17520 | 604523.625
            sites/ausgrid-customer12-2011-2012.csv | series=GC;zone=UTC;unit=kW | 2011-07-01T00 | 17568 | 11876.738
            sites/glasgow-2023.csv | series=solar | 2023-01-01T00 | 17520 | 6774.098
            sites/octopus-smart-meter.csv |  | 2023-01-01T00 | 27888 | 5666.885
            sites/pvgis-glasgow-2023.csv |  | 2023-01-01T00:00 | 8760 | 3387048.840
            sites/steel-plant-2018.csv | zone=UTC | 2018-01-01T00:00 | 35040 | 959636.710
            """)
    void everyFileOfMarketsAndSitesIsReadAsDownloaded(
            String file, String options, String first, int count, double sum) {
        Outcome csv = inspect(
                "data/" + file,
                ("--csv" + (options == null ? "" : ";" + options))
                        .replace(";", ";--")
                        .transform(text -> (Object[]) text.split(";", -1)));
        assertThat(Arrays.stream(values(csv)).sum()).isCloseTo(sum, within(0.005));
        assertThat(csv.out()).hasLineCount(count + 1).containsPattern("^start,\\w+\n" + first);
    }

    @Test
    void powerAndEnergyShowTheirTotalAndPeak() {
        assertThat(inspect("data/sites/steel-plant-2018.csv", "--zone=Asia/Seoul")
                        .succeeded()
                        .out())
                .contains("959636.71 kWh", "628.72 kW");
        assertThat(inspect("data/sites/steel-plant-2018.csv", "--zone=UTC", "--to=1 Feb 2018")
                        .succeeded()
                        .out())
                .contains("612.56 kW");
        assertThat(inspect("data/sites/octopus-smart-meter.csv").succeeded().out())
                .contains("in 2023     3881.428 kWh");
    }

    @Test
    void theHourThatAgileLacksIsNamedAndFilled() {
        String file = "data/sites/octopus-agile-2023.csv";
        inspect(file, "--csv", "--series=import", "--zone=Europe/London")
                .refused("no price from 2023-10-29T01:00:00Z to 2023-10-29T02:00:00Z", "fill");
        assertThat(values(inspect(file, "--csv", "--series=import", "--zone=Europe/London", "--fill=previous")))
                .hasSize(17_520);
    }

    @ParameterizedTest
    @CsvSource({
        "prices/smard-de-2024.csv, Deutschland/Luxemburg, true",
        "prices/elering-2024.csv, NPS Eesti, true",
        "prices/entsoe-fr-2022.csv,, true",
        "prices/entsoe-fi-2025.csv,, true",
        "prices/entsoe-es-2025-09-29.xml,, true",
        "prices/energy-charts-si-2025.csv,, true",
        "prices/energinet-dk2-2024.csv, SpotPriceEUR, true",
        "prices/nordpool-se3-2024-11-05.json, SE3, true",
        "prices/awattar-at-2024-10-27.json,, true",
        "prices/omie-2026-03-29.txt, Spain, true",
        "prices/caiso-2024-04-18.csv, CATALYST_7_N002, true",
        "prices/ercot-2025.xlsx, HB_HOUSTON, true",
        "markets/de-2025-day-ahead.csv,, true",
        "markets/nyiso-nyc-2018-2019.csv, NYC day-ahead, true",
        "markets/nyiso-nyc-2018-2019.csv, NYC real-time, false",
        "markets/ercot-2025-08-real-time.csv, HB_HOUSTON, false",
        "markets/de-2024-id-aep-netztransparenz.csv,, false",
        "prices/aemo-qld-2024-04.csv,, false"
    })
    void dayAheadPricesAreToldFromOthers(String file, String series, boolean dayAhead) {
        ReadOptions options = new ReadOptions(
                Stream.ofNullable(series).toList(),
                file.contains("nyiso") ? ZoneOffset.UTC : null,
                List.of(),
                null,
                null,
                null,
                null,
                null,
                null);
        assertThat(SeriesFiles.read(List.of(Sandbox.shared("data/" + file)), options, Purpose.PRICES, new Notices())
                        .description()
                        .dayAhead())
                .isEqualTo(dayAhead);
    }
}
