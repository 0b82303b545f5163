package energy.lookahead.internal.cli.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import energy.lookahead.internal.cli.sandbox.InSandbox;
import energy.lookahead.internal.cli.sandbox.Sandbox;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class InspectTest extends InSandbox {
    @Test
    void everyRealExportIsReadAsExpected() throws IOException {
        Path folder = Sandbox.shared("data/prices");
        List<NamedCsvRecord> exports =
                CsvReader.builder().ofNamedCsvRecord(Files.readString(folder.resolve("expected.csv"))).stream()
                        .toList();
        assertThat(exports).isNotEmpty();
        for (NamedCsvRecord expected : exports) {
            String file = expected.getField("file");
            List<String> options = Stream.of("series", "zone")
                    .filter(key -> !expected.getField(key).isEmpty())
                    .map(key -> "--" + key + "=" + expected.getField(key))
                    .toList();
            List<String[]> rows = Sandbox.execute("inspect", folder.resolve(file), "--csv", options)
                    .succeeded()
                    .out()
                    .lines()
                    .skip(1)
                    .map(line -> line.split(",", -1))
                    .toList();
            double[] prices =
                    rows.stream().mapToDouble(row -> Double.parseDouble(row[1])).toArray();
            Instant first = Instant.parse(expected.getField("first_start"));
            Duration step = Duration.ofMinutes(Long.parseLong(expected.getField("minutes")));
            assertThat(rows.stream().map(row -> row[0]).toList())
                    .as(file)
                    .isEqualTo(Stream.iterate(first, time -> time.plus(step))
                            .limit(Long.parseLong(expected.getField("intervals")))
                            .map(Instant::toString)
                            .toList());
            assertThat(rows.get(rows.size() - 1)[0]).as(file).isEqualTo(expected.getField("last_start"));
            assertThat(Arrays.stream(prices).sum())
                    .as(file)
                    .isCloseTo(Double.parseDouble(expected.getField("price_sum")), within(0.0051));
            assertThat(IntStream.range(0, prices.length)
                            .mapToDouble(i -> i * prices[i])
                            .average()
                            .orElseThrow())
                    .as(file)
                    .isCloseTo(Double.parseDouble(expected.getField("index_weighted_mean")), within(0.0001));
        }
    }

    @Test
    void showsHowAFileIsReadEvenWithAGap() {
        Path file = box.write(
                "p.csv",
                "Zeit;Nord [€/MWh];Süd [€/MWh]\n13.03.2024 00:00;1,5;7\n13.03.2024 01:00;-2;7\n13.03.2024 03:00;3;7\n");
        assertThat(Sandbox.execute("inspect", file, "--series", "nord", "--zone", "Europe/Berlin")
                        .succeeded()
                        .out())
                .isEqualTo("""
                format      table
                series      Nord (one of 2)
                zone        Europe/Berlin
                resolution  1h
                span        2024-03-13T00:00:00+01:00 to 2024-03-13T04:00:00+01:00
                in UTC      2024-03-12T23:00:00Z to 2024-03-13T03:00:00Z
                prices      3
                unit        EUR/MWh
                gaps        1
                            2024-03-13T02:00:00+01:00 to 2024-03-13T03:00:00+01:00
                minimum     -2
                maximum     3
                """);
        Sandbox.execute("inspect", file).refused("one of 'Nord', 'Süd'");
        Sandbox.execute("inspect", file, "--series", "nord", "--zone", "Berlin").refused("not a time zone");
        Sandbox.execute("inspect", file, "--series", "nord", "--zone", "UTC", "--csv")
                .refused("no price from 2024-03-13T02:00:00Z");
    }

    @Test
    void optionsOverrideEveryGuess() {
        Path file = box.write("p.csv", "d;t;p\n01/02/24;01:00;1.250\n01/02/24;02:00;2\n");
        assertThat(Sandbox.execute(
                                "inspect",
                                file,
                                "--csv",
                                "--zone=UTC",
                                "--time-column=d",
                                "--time-column=t",
                                "--date-format=MM/dd/yy",
                                "--time-marks=end",
                                "--decimal-mark=point",
                                "--unit=ct/kWh",
                                "--scale=2")
                        .succeeded()
                        .out())
                .isEqualTo("start,price\n2024-01-02T00:00:00Z,25\n2024-01-02T01:00:00Z,40\n");
    }
}
