package energy.lookahead.internal.marketdata;

import energy.lookahead.internal.core.markets.PriceSeries;
import energy.lookahead.internal.core.text.Decimals;
import energy.lookahead.internal.core.text.Durations;
import energy.lookahead.internal.core.text.Notices;
import energy.lookahead.internal.marketdata.layout.Purpose;
import energy.lookahead.internal.marketdata.layout.ReadOptions;
import energy.lookahead.internal.marketdata.series.History;
import energy.lookahead.internal.marketdata.series.Selection;
import energy.lookahead.internal.marketdata.time.DateOrder;
import energy.lookahead.internal.marketdata.time.TimeMarks;
import energy.lookahead.internal.marketdata.values.DecimalMark;
import energy.lookahead.internal.marketdata.values.Unit;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes a test's file and reads it back, with options written as {@code key=value}. */
final class Reading {
    final List<String> notices = new ArrayList<>();
    Purpose purpose = Purpose.PRICES;
    private final Path folder;

    Reading(Path folder) {
        this.folder = folder;
    }

    static ReadOptions options(String... pairs) {
        Map<String, List<String>> given = new HashMap<>();
        Stream.of(pairs)
                .filter(Objects::nonNull)
                .map(pair -> pair.split("=", 2))
                .forEach(pair ->
                        given.computeIfAbsent(pair[0], key -> new ArrayList<>()).add(pair[1]));
        Function<String, Optional<String>> one =
                key -> given.getOrDefault(key, List.of()).stream().findFirst();
        return new ReadOptions(
                given.getOrDefault("series", List.of()),
                one.apply("zone").map(ZoneId::of).orElse(null),
                given.getOrDefault("time_column", List.of()),
                one.apply("issued_column").orElse(null),
                one.apply("date_format").map(DateOrder::ofFormat).orElse(null),
                one.apply("time_marks").map(TimeMarks::of).orElse(null),
                one.apply("decimal_mark").map(DecimalMark::of).orElse(null),
                one.apply("unit").map(Unit::parse).orElse(null),
                one.apply("scale").map(Double::valueOf).orElse(null));
    }

    Path write(String name, byte[] bytes) {
        try {
            return Files.write(folder.resolve(name), bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A tilde ends a line, so that a whole file fits into a row of test cases. */
    Path write(String name, String text) {
        return write(name, text.replace('~', '\n').getBytes(StandardCharsets.UTF_8));
    }

    History history(List<Path> files, String... options) {
        Notices told = new Notices();
        History history = SeriesFiles.read(files, options(options), purpose, told);
        told.all().forEach(notice -> notices.add(notice.text()));
        return history;
    }

    History history(String text, String... options) {
        return history(List.of(write("file", text)), options);
    }

    String prices(String text, String... options) {
        return shown(history(text, options), Selection.ALL);
    }

    String prices(byte[] bytes, String... options) {
        return shown(history(List.of(write("file", bytes)), options), Selection.ALL);
    }

    /** The start, the resolution and the prices, such as {@code 2024-03-13T00:00 1h 1.5 2}. */
    String shown(History history, Selection selection) {
        PriceSeries series = history.series(selection, notices::add);
        return shown(series.start()) + " " + Durations.format(series.interval()) + " " + shown(series.prices());
    }

    static String shown(Instant time) {
        return LocalDateTime.ofInstant(time, ZoneOffset.UTC).toString();
    }

    static String shown(double[] prices) {
        return Arrays.stream(prices).mapToObj(Decimals::plain).collect(Collectors.joining(" "));
    }
}
