package energy.lookahead.internal.report;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import energy.lookahead.internal.publisher.Feed;
import energy.lookahead.internal.report.run.RunSummary;
import energy.lookahead.internal.scenario.ScenarioFile;
import energy.lookahead.internal.scenario.yaml.Assignment;
import energy.lookahead.internal.study.InProcessRun;
import energy.lookahead.internal.study.ProgressListener;
import energy.lookahead.internal.study.Scenario;
import energy.lookahead.internal.study.result.ResultCollector;
import energy.lookahead.internal.study.result.RunResult;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test a folder, in which it writes small inputs and runs scenarios in process. */
public abstract class WithScenarios {
    @TempDir
    protected Path folder;

    protected void write(String name, String text) {
        try {
            Files.writeString(folder.resolve(name), text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Writes a table of one column, with a row for each hour from 6 January 2025. */
    protected void hourly(String name, String column, int hours, IntToDoubleFunction value) {
        write(
                name,
                IntStream.range(0, hours)
                        .mapToObj(hour -> Instant.parse("2025-01-06T00:00:00Z").plusSeconds(3600L * hour) + ","
                                + value.applyAsDouble(hour))
                        .collect(Collectors.joining("\n", "start," + column + "\n", "\n")));
    }

    protected List<Map<String, String>> table(String name) throws IOException {
        return CsvReader.builder().ofNamedCsvRecord(Files.readString(folder.resolve(name))).stream()
                .map(NamedCsvRecord::getFieldsAsMap)
                .toList();
    }

    protected Scenario scenario(String text, String... assignments) {
        return ScenarioFile.parse(
                folder.resolve("s.yaml"),
                text,
                Stream.of(assignments)
                        .map(assignment -> Assignment.parse("--set", assignment))
                        .toList());
    }

    protected static <T> T run(Feed feed, Function<RunResult, T> keep) {
        try (ResultCollector collector = new ResultCollector(ProgressListener.NONE)) {
            InProcessRun.run(feed, collector, () -> 0);
            return keep.apply(collector.result());
        }
    }

    /** What the command {@code run} prints. */
    protected String summary(String text, String... assignments) {
        Scenario scenario = scenario(text, assignments);
        return run(scenario.feed().describedBy(scenario.grounds()), RunSummary::text);
    }
}
