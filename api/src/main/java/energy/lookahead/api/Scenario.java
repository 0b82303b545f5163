package energy.lookahead.api;

import energy.lookahead.internal.core.markets.PriceSeries;
import energy.lookahead.internal.core.text.Durations;
import energy.lookahead.internal.report.CsvFile;
import energy.lookahead.internal.scenario.ScenarioFile;
import energy.lookahead.internal.scenario.yaml.Assignment;
import energy.lookahead.internal.study.files.Scratch;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A scenario that is built in code, with the keys of a scenario file. It never changes: each method returns another. Its keys
 * are checked, and its files read, when it is run.
 */
public final class Scenario {
    private final @Nullable Path file;

    /** Each may write a file into the folder that it is given. */
    private final List<Function<Path, Assignment>> changes;

    private final boolean hasSeries;

    private Scenario(@Nullable Path file, List<Function<Path, Assignment>> changes, boolean hasSeries) {
        this.file = file;
        this.changes = changes;
        this.hasSeries = hasSeries;
    }

    /** One battery, whose size is still to be set, and no prices yet. Paths are relative to the working folder. */
    public static Scenario create() {
        return new Scenario(null, List.of(), false);
    }

    /** Starts from a scenario file. */
    public static Scenario of(Path file) {
        return new Scenario(file, List.of(), false);
    }

    /**
     * Like the option {@code --set}, as in {@code set("batteries.capacity_mwh", 40)}.
     *
     * @param value text as that option takes it, or a number, flag, path, time or {@link Duration}; null removes the key
     */
    public Scenario set(String key, @Nullable Object value) {
        Assignment assignment = Assignment.parse(
                "set", key + "=" + (value instanceof Duration duration ? Durations.format(duration) : value));
        return with(folder -> assignment, hasSeries);
    }

    /**
     * Puts values of consecutive intervals in the place of a file, as in {@code series("prices", start, hour, 5, 80, 30)}.
     * Prices are per MWh; for power, also set that block's {@code unit}.
     *
     * @param key that of the block which takes the file
     */
    public Scenario series(String key, Instant start, Duration interval, double... values) {
        PriceSeries series = new PriceSeries(start, interval, values.clone());
        String name = "series-" + changes.size() + ".csv";
        return with(
                folder -> {
                    CsvFile.write(
                            folder.resolve(name),
                            List.of("start", "end", "value"),
                            rows -> IntStream.range(0, series.prices().length)
                                    .forEach(i -> rows.accept(new String[] {
                                        series.startOf(i).toString(),
                                        series.startOf(i + 1).toString(),
                                        BigDecimal.valueOf(series.prices()[i]).toPlainString()
                                    })));
                    return Assignment.parse("series", key + ".file=" + folder.resolve(name));
                },
                true);
    }

    private Scenario with(Function<Path, Assignment> change, boolean series) {
        List<Function<Path, Assignment>> all = new ArrayList<>(changes);
        all.add(change);
        return new Scenario(file, all, series);
    }

    /** With series from code it has no resolved scenario, which could name no file for them. */
    energy.lookahead.internal.study.Scenario read() {
        if (!hasSeries) {
            return read(Path.of(""));
        }
        try (Scratch scratch = Scratch.temporary()) {
            return read(scratch.path()).unresolved();
        }
    }

    private energy.lookahead.internal.study.Scenario read(Path folder) {
        List<Assignment> assignments =
                changes.stream().map(change -> change.apply(folder)).toList();
        return file != null
                ? ScenarioFile.read(file, assignments)
                : ScenarioFile.parse(Path.of("scenario"), "batteries: [{}]", assignments);
    }

    @Override
    public String toString() {
        return file == null ? "the scenario" : file.toString();
    }
}
