package energy.lookahead.internal.cli.sandbox;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import energy.lookahead.internal.cli.Main;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A folder in which a test writes files and runs commands inside its own JVM. */
public record Sandbox(Path folder) {
    public static final Path ROOT = Path.of(System.getProperty("lookahead.root"));
    public static final Instant START = Instant.parse("2024-03-01T00:00:00Z");

    /** The keys of a lossless, empty battery of 1 MW and 1 MWh. */
    public static final String UNIT = "capacity_mwh: 1, charge_mw: 1, discharge_mw: 1";

    /** Skips the test where the shared files are absent, except in CI. */
    public static Path shared(String name) {
        Path file = ROOT.resolve("../shared").resolve(name).normalize();
        assumeTrue(Files.exists(file) || System.getenv("CI") != null, "skipped: ../shared is absent");
        return file;
    }

    public static Outcome execute(Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int code = Main.execute(
                new PrintWriter(out), new PrintWriter(err), flatten(arguments).toArray(String[]::new));
        return new Outcome(code, out.toString(), err.toString());
    }

    public static List<String> flatten(Object... arguments) {
        return Arrays.stream(arguments)
                .flatMap(argument -> argument instanceof List<?> list ? list.stream() : Stream.of(argument))
                .map(String::valueOf)
                .toList();
    }

    public static Instant hour(int hour) {
        return START.plusSeconds(3600L * hour);
    }

    public Path path(String name) {
        return folder.resolve(name);
    }

    public Path write(String name, String text) {
        try {
            return Files.writeString(path(name), text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public String read(String name) {
        try {
            return Files.readString(path(name));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Writes hourly prices, and returns the scenario line that names them. */
    public String prices(double... prices) {
        write(
                "prices.csv",
                "start,price\n"
                        + IntStream.range(0, prices.length)
                                .mapToObj(i -> hour(i) + "," + prices[i] + "\n")
                                .collect(Collectors.joining()));
        return "prices: {file: prices.csv}\n";
    }

    /** Runs a scenario in process, into the folder {@code out}. */
    public Outcome run(String scenario) {
        return execute("run", write("scenario.yaml", scenario), "--in-process", "--out", path("out"));
    }

    /** Likewise, and records it as {@code run.avro}. */
    public Outcome runRecorded(String scenario) {
        return execute(
                "run",
                write("scenario.yaml", scenario),
                "--in-process",
                "--record",
                path("run.avro"),
                "--out",
                path("out"));
    }

    public List<Map<String, String>> table(String name) {
        return CsvReader.builder().ofNamedCsvRecord(read(name)).stream()
                .map(NamedCsvRecord::getFieldsAsMap)
                .toList();
    }

    public double[] column(String name, String column) {
        return table(name).stream()
                .mapToDouble(row -> Double.parseDouble(row.get(column)))
                .toArray();
    }

    public double[] ledger(String column) {
        return column("out/ledger.csv", column);
    }

    public double[] summary(String column) {
        return column("out/summary.csv", column);
    }

    public void assertSameResults(String one, String other) {
        for (String file : List.of("ledger.csv", "summary.csv", "monthly.csv", "corrections.csv")) {
            assertThat(path(one).resolve(file))
                    .hasSameBinaryContentAs(path(other).resolve(file));
        }
        if (Files.exists(path(other).resolve("bids.csv"))) {
            assertThat(path(one).resolve("bids.csv"))
                    .hasSameBinaryContentAs(path(other).resolve("bids.csv"));
        }
    }
}
