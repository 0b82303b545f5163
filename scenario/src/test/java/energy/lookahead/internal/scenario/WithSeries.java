package energy.lookahead.internal.scenario;

import energy.lookahead.internal.core.text.Notice;
import energy.lookahead.internal.study.Scenario;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test a folder for small files of series, and reads scenarios beside them. */
public abstract class WithSeries {
    protected static final Instant START = Instant.parse("2025-01-06T00:00:00Z");
    private static final int DAYS = 2;

    @TempDir
    protected Path folder;

    /** Writes two days of one column, whose values repeat. */
    protected void series(String name, String column, int minutes, double... values) {
        write(
                name,
                IntStream.range(0, DAYS * 24 * 60 / minutes)
                        .mapToObj(i -> START.plusSeconds(60L * minutes * i) + "," + values[i % values.length])
                        .collect(Collectors.joining("\n", "start," + column + "\n", "\n")));
    }

    protected void write(String name, String text) {
        try {
            Files.writeString(folder.resolve(name), text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A tilde ends a line. A small battery is added if the text has none. */
    protected Scenario read(String text) {
        String battery = "\nbatteries: [{capacity_kwh: 4, power_kw: 2, round_trip_efficiency: 90%}]";
        return ScenarioFile.parse(
                folder.resolve("s.yaml"), text.replace('~', '\n') + (text.contains("batteries:") ? "" : battery));
    }

    /** All that a run of the scenario is told before it starts, a line each. */
    protected String notices(String text) {
        Scenario scenario = read(text);
        return Stream.concat(
                        scenario.settings().notices().stream().map(Notice::text),
                        scenario.grounds().notices().stream().map(Notice::text))
                .collect(Collectors.joining("\n"));
    }
}
